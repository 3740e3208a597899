import { lowestBit } from "../../logic/bits";
import { concatCovers, createCover, pushCube, type Cover } from "../../logic/cover";
import { CubeIndex } from "../../logic/cover-algebra/cube-index";
import { contains, fieldsMeet } from "../../logic/cover-algebra/cubes";
import { RegionWalk } from "../../logic/cover-algebra/region-walk";
import { LOW_BITS } from "../../logic/space";
import type { CareSet } from "./coverage";

/** With more neighbours, the test costs more than setting the prime aside saves. */
const MOST_NEIGHBOURS = 96;

/**
 * Flags primes of a cover that hold a point which no other prime does. After Sasao (1984): a prime is essential
 * unless its consensus with the other cubes covers it. Needs every don't-care to be listed in `care.free`.
 */
export function findEssentials(primes: Cover, { free, meter }: CareSet): Uint8Array {
  const { words, outputWord } = primes.space;
  const cubes = concatCovers(primes, free);
  const index = new CubeIndex(cubes, meter);
  const shared = createCover(primes.space);
  const search = new RegionWalk(shared, meter);
  const everyRow = Int32Array.from({ length: MOST_NEIGHBOURS }, (_, row) => row);
  const isEssential = new Uint8Array(primes.count);
  for (let row = 0; row < primes.count; row++) {
    const near = index.findMeeting(cubes.data, row * words, 1);
    if (near > MOST_NEIGHBOURS) continue;
    shared.count = 0;
    for (let next = 0; next < near; next++) {
      const other = index.found[next];
      if (other !== row) pushSharedPart(shared, cubes, row * words, other * words);
    }
    meter.count(near * (8 + 4 * words));
    for (let word = outputWord; word < words; word++) {
      for (let outputs = cubes.data[row * words + word]; outputs && !isEssential[row]; outputs &= outputs - 1) {
        const end = search.listFeeding(everyRow, shared.count, ((word - outputWord) << 5) + lowestBit(outputs));
        search.enter(cubes.data, row * words);
        isEssential[row] = Number(search.hasGap(0, end, 0));
      }
    }
  }
  return isEssential;
}

/** Appends a part of a prime that some other prime holds too, as a cube at most one variable away shows. */
function pushSharedPart(shared: Cover, { data, space }: Cover, prime: number, other: number): void {
  const to = pushCube(shared, data, other) * space.words;
  let isApart = false;
  for (let word = 0; word < space.binaryWords; word++) {
    const both = data[prime + word] & data[other + word];
    const apart = ~(both | (both >>> 1)) & LOW_BITS;
    shared.data[to + word] |= apart | (apart << 1);
    isApart ||= apart !== 0;
  }
  if (isApart) return;
  const widened =
    space.fields.find((field) => !fieldsMeet(field, data, prime, data, other)) ??
    space.fields.find(
      ({ firstWord, endWord }) => !contains(endWord - firstWord, data, prime + firstWord, data, other + firstWord),
    );
  for (let word = widened?.firstWord ?? 0; word < (widened?.endWord ?? 0); word++)
    shared.data[to + word] = space.full[word];
}
