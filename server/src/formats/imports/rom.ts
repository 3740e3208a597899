import { counted } from "../../logic/wording";
import { failAt, type Imported } from "./imported";
import { binary } from "./numbers";
import type { ReadOptions } from "./options";
import { tableOfWords } from "./words";

/** A word takes whole bytes, the lowest first, and lies in their low bits. */
export function readRom(bytes: Uint8Array, { wordBits = 8, inputs }: ReadOptions): Imported {
  const wordBytes = Math.ceil(wordBits / 8);
  if (bytes.length === 0) failAt(1, "This ROM image is empty.");
  if (bytes.length % wordBytes !== 0) {
    const size = counted(bytes.length, "bytes");
    failAt(1, `A word of ${wordBits} bits takes ${wordBytes} bytes, so this image of ${size} ends inside one.`);
  }
  const count = bytes.length / wordBytes;
  const byteBits = Array.from({ length: 256 }, (_, byte) => binary(byte, 8));
  const wordAt = (address: number): string => {
    let bits = "";
    for (let byte = 0; byte < wordBytes; byte++) bits = byteBits[bytes[address * wordBytes + byte]] + bits;
    return bits.slice(-wordBits);
  };
  const table = tableOfWords({ count, width: wordBits, wordAt, names: ["a", "d"] }, inputs);
  const inTopByte = wordBits - 8 * (wordBytes - 1);
  const cut = bytes.findIndex((byte, at) => at % wordBytes === wordBytes - 1 && byte >> inTopByte !== 0);
  if (cut < 0) return table;
  const address = Math.floor(cut / wordBytes);
  return {
    ...table,
    warnings: [`Bits above the low ${wordBits} are left out, and some are 1, as at address ${address}.`],
  };
}
