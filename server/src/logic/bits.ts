export function popCount(word: number): number {
  word = (word - ((word >>> 1) & 0x55555555)) | 0;
  word = ((word & 0x33333333) + ((word >>> 2) & 0x33333333)) | 0;
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The position of the lowest set bit of a word that is not 0. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** Bit `position` of the bit string that starts at word `at`. */
export function hasBit(words: Int32Array, at: number, position: number): boolean {
  return ((words[at + (position >> 5)] >>> (position & 31)) & 1) !== 0;
}

export function setBit(words: Int32Array, at: number, position: number): void {
  words[at + (position >> 5)] |= 1 << (position & 31);
}

export function clearBit(words: Int32Array, at: number, position: number): void {
  words[at + (position >> 5)] &= ~(1 << (position & 31));
}

/** A longer copy, which ends in zeros. */
export function lengthened(words: Int32Array, length: number): Int32Array<ArrayBuffer> {
  const longer = new Int32Array(length);
  longer.set(words);
  return longer;
}
