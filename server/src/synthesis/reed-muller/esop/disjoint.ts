import { OutOfSteps, type Budget } from "../../../logic/budget";
import { createCover, literalCount, pushCube, type Cover } from "../../../logic/cover";
import { rowsByKey } from "../../../logic/cover-algebra/containment";
import { fieldsMeet, productsMeet } from "../../../logic/cover-algebra/cubes";
import { mostRows } from "../../core/size-limit";

/** Appends disjoint cubes for the part of `piece` outside a row that it meets. It overwrites `piece`. */
function pushOutside(target: Cover, piece: Int32Array, cover: Cover, row: number): void {
  const { binaryWords, fields, words } = cover.space;
  const split = (firstWord: number, endWord: number, mask: number): void => {
    let outside = 0;
    for (let word = firstWord; word < endWord; word++) outside |= piece[word] & ~cover.data[row * words + word] & mask;
    if (outside === 0) return;
    const at = pushCube(target, piece) * words;
    for (let word = firstWord; word < endWord; word++) {
      target.data[at + word] &= ~(cover.data[row * words + word] & mask);
      piece[word] &= cover.data[row * words + word] | ~mask;
    }
  };
  for (const { firstWord, endWord } of fields.toReversed()) split(firstWord, endWord, -1);
  for (let word = 0; word < binaryWords; word++) {
    const outside = piece[word] & ~cover.data[row * words + word];
    for (let mask = 3; mask !== 0; mask <<= 2) if (outside & mask) split(word, word + 1, mask);
  }
}

/** The same sum with no two cubes overlapping, so that it is an XOR too. Each cube gives way to the larger ones. */
export function makeDisjoint(cover: Cover, budget: Budget): Cover {
  const { space } = cover;
  const { words } = space;
  const outputs = space.fields[space.fields.length - 1];
  const meets = (data: Int32Array, at: number, row: number): boolean =>
    fieldsMeet(outputs, data, at, cover.data, row * words) && productsMeet(space, data, at, cover.data, row * words);
  const rows = rowsByKey(cover.count, (row) => literalCount(cover, row));
  const disjoint = createCover(space);
  let [pieces, next] = [createCover(space), createCover(space)];
  rows.forEach((row, rank) => {
    pieces.count = 0;
    pushCube(pieces, cover.data, row * words);
    for (let earlier = 0; earlier < rank; earlier++) {
      if (!meets(cover.data, row * words, rows[earlier])) continue;
      next.count = 0;
      for (let at = 0; at < pieces.count * words; at += words) {
        if (meets(pieces.data, at, rows[earlier]))
          pushOutside(next, pieces.data.slice(at, at + words), cover, rows[earlier]);
        else pushCube(next, pieces.data, at);
      }
      [pieces, next] = [next, pieces];
      budget.charge(0.1 * pieces.count);
      if (disjoint.count + pieces.count > mostRows(space)) throw new OutOfSteps();
    }
    for (let piece = 0; piece < pieces.count; piece++) pushCube(disjoint, pieces.data, piece * words);
    budget.charge(rank / 80);
  });
  return disjoint;
}
