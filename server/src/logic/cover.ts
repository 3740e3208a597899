import { clearBit, hasBit, popCount, setBit } from "./bits";
import { firstBit, LOW_BITS, valueCount, withOutputs, type Space } from "./space";

/** A list of cubes. Cube `row` is the words of `data` from `row * space.words`; `data` may have room to spare. */
export interface Cover {
  readonly space: Space;
  data: Int32Array;
  count: number;
}

/** What a cube allows of a binary input. */
export const ONLY_ZERO = 1;
export const ONLY_ONE = 2;
export const EITHER = 3;

export function createCover(space: Space, capacity = 8): Cover {
  return { space, data: new Int32Array(capacity * space.words), count: 0 };
}

export function cloneCover(cover: Cover): Cover {
  return { space: cover.space, data: cover.data.slice(0, cover.count * cover.space.words), count: cover.count };
}

/** Makes room for more cubes. It may replace `cover.data`. */
export function reserve(cover: Cover, moreCubes: number): void {
  const needed = (cover.count + moreCubes) * cover.space.words;
  if (needed <= cover.data.length) return;
  const grown = new Int32Array(Math.max(needed, 2 * cover.data.length));
  grown.set(cover.data);
  cover.data = grown;
}

/** Appends the cube at word `at` of `source`, and returns its row. */
export function pushCube(cover: Cover, source: Int32Array, at = 0): number {
  reserve(cover, 1);
  const { words } = cover.space;
  const { data } = cover;
  for (let word = 0, to = cover.count * words; word < words; word++) data[to + word] = source[at + word];
  return cover.count++;
}

/** Appends a product with no literals that feeds no output yet, and returns its row. */
export function pushBlankProduct(cover: Cover): number {
  const { full, words, outputWord } = cover.space;
  const row = pushCube(cover, full);
  for (let word = outputWord; word < words; word++) cover.data[row * words + word] = 0;
  return row;
}

export function concatCovers(first: Cover, ...others: Cover[]): Cover {
  const { space } = first;
  const covers = [first, ...others];
  const joined = createCover(
    space,
    covers.reduce((sum, cover) => sum + cover.count, 0),
  );
  for (const cover of covers) {
    joined.data.set(cover.data.subarray(0, cover.count * space.words), joined.count * space.words);
    joined.count += cover.count;
  }
  return joined;
}

export function filterCover(cover: Cover, keep: (row: number) => boolean): Cover {
  const kept = createCover(cover.space);
  for (let row = 0; row < cover.count; row++) if (keep(row)) pushCube(kept, cover.data, row * cover.space.words);
  return kept;
}

/** ONLY_ZERO, ONLY_ONE or EITHER. */
export function binaryLiteral(cover: Cover, row: number, input: number): number {
  return (cover.data[row * cover.space.words + (input >> 4)] >>> ((input & 15) << 1)) & 3;
}

export function setBinaryLiteral(cover: Cover, row: number, input: number, literal: number): void {
  const word = row * cover.space.words + (input >> 4);
  const shift = (input & 15) << 1;
  cover.data[word] = (cover.data[word] & ~(3 << shift)) | (literal << shift);
}

export function allowsValue(cover: Cover, row: number, variable: number, value: number): boolean {
  return hasBit(cover.data, row * cover.space.words, firstBit(cover.space, variable) + value);
}

export function setAllowsValue(cover: Cover, row: number, variable: number, value: number, allowed: boolean): void {
  (allowed ? setBit : clearBit)(cover.data, row * cover.space.words, firstBit(cover.space, variable) + value);
}

export function feedsOutput(cover: Cover, row: number, output: number): boolean {
  return hasBit(cover.data, row * cover.space.words + cover.space.outputWord, output);
}

export function setFeedsOutput(cover: Cover, row: number, output: number, feeds = true): void {
  (feeds ? setBit : clearBit)(cover.data, row * cover.space.words + cover.space.outputWord, output);
}

/** The inputs that a cube restricts. */
export function literalCount(cover: Cover, row: number): number {
  const { words, binaryWords, fields, full } = cover.space;
  const { data } = cover;
  const at = row * words;
  let literals = 0;
  for (let word = 0; word < binaryWords; word++) {
    literals += popCount(~(data[at + word] & (data[at + word] >>> 1)) & LOW_BITS);
  }
  for (let field = 0; field < fields.length - 1; field++) {
    let word = fields[field].firstWord;
    while (word < fields[field].endWord && data[at + word] === full[word]) word++;
    if (word < fields[field].endWord) literals++;
  }
  return literals;
}

/** Equal for two cubes exactly when their inputs are equal. */
export function productKey(cover: Cover, row: number): string {
  const at = row * cover.space.words;
  return cover.data.subarray(at, at + cover.space.outputWord).join();
}

/** Copies the inputs of a cube into a cover that may have other outputs. The copy feeds none yet. */
export function pushProduct(target: Cover, source: Cover, row: number): number {
  const copy = pushBlankProduct(target);
  const { words, outputWord } = source.space;
  for (let word = 0; word < outputWord; word++) {
    target.data[copy * target.space.words + word] = source.data[row * words + word];
  }
  return copy;
}

/** The cubes that feed the given outputs, in a space that has only those outputs. */
export function selectOutputs(
  cover: Cover,
  outputs: readonly number[],
  space = withOutputs(cover.space, outputs.length),
): Cover {
  const selected = createCover(space);
  for (let row = 0; row < cover.count; row++) {
    let copy = -1;
    for (let column = 0; column < outputs.length; column++) {
      if (!feedsOutput(cover, row, outputs[column])) continue;
      if (copy < 0) copy = pushProduct(selected, cover, row);
      setFeedsOutput(selected, copy, column);
    }
  }
  return selected;
}

/** The reverse of `selectOutputs`: appends the cubes of `part`, whose output k is `outputs[k]` of the target. */
export function appendOutputs(target: Cover, part: Cover, outputs: readonly number[]): void {
  for (let row = 0; row < part.count; row++) {
    const copy = pushProduct(target, part, row);
    for (let column = 0; column < outputs.length; column++) {
      if (feedsOutput(part, row, column)) setFeedsOutput(target, copy, outputs[column]);
    }
  }
}

/** Joins the cubes that have equal inputs, as a sum or as an XOR, and drops those that then feed nothing. */
export function mergeEqualProducts(cover: Cover, operator: "or" | "xor" = "or"): Cover {
  const { words, outputWord } = cover.space;
  const merged = createCover(cover.space, cover.count);
  const [from, to] = [cover.data, merged.data];
  // Open addressing, at most half full. A slot holds the end of a merged cube.
  const shift = Math.clz32(2 * cover.count + 1);
  const slots = new Int32Array(1 << (32 - shift));
  for (let at = 0; at < cover.count * words; at += words) {
    let hash = 0;
    for (let word = 0; word < outputWord; word++) hash = Math.imul(hash ^ (hash >>> 15) ^ from[at + word], 0x9e3779b1);
    let slot = hash >>> shift;
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      let same = 0;
      while (same < outputWord && to[slots[slot] - words + same] === from[at + same]) same++;
      if (same === outputWord) break;
    }
    slots[slot] ||= (pushProduct(merged, cover, at / words) + 1) * words;
    for (let word = outputWord, target = slots[slot] - words; word < words; word++) {
      if (operator === "or") to[target + word] |= from[at + word];
      else to[target + word] ^= from[at + word];
    }
  }
  return filterCover(merged, (row) => {
    for (let word = outputWord; word < words; word++) if (to[row * words + word] !== 0) return true;
    return false;
  });
}

/** A product's inputs as a PLA row has them: `01-`, then a blank and a bit vector for each multiple-valued input. */
export function productText(cover: Cover, row: number): string {
  const { space } = cover;
  let text = "";
  for (let input = 0; input < space.binaryInputs; input++) text += "?01-"[binaryLiteral(cover, row, input)];
  for (let input = space.binaryInputs; input < space.inputs; input++) {
    if (text) text += " ";
    for (let value = 0; value < valueCount(space, input); value++)
      text += allowsValue(cover, row, input, value) ? "1" : "0";
  }
  return text;
}
