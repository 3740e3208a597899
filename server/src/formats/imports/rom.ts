import { counted } from "../../logic/wording";
import { failAt, type Imported } from "./imported";
import { binary } from "./numbers";
import type { ReadOptions } from "./options";
import { tableOfWords } from "./words";

/** Enough to tell text from an image. */
const SAMPLED_BYTES = 1024;

/** A word takes whole bytes, the lowest first, and lies in their low bits. */
export function readRom(bytes: Uint8Array, { wordBits = 8, inputs }: ReadOptions): Imported {
  const wordBytes = Math.ceil(wordBits / 8);
  if (bytes.length === 0) failAt(1, "This ROM image is empty.");
  const start = new TextDecoder().decode(bytes.subarray(0, SAMPLED_BYTES));
  refuseHexRecords(start);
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
  const warnings = [
    cut >= 0 &&
      `Bits above the low ${wordBits} are left out, and some are 1, as at address ${Math.floor(cut / wordBytes)}.`,
    /^[\da-fx\s,:]{4,}$/i.test(start) &&
      "This image looks like numbers as text, and is read as the codes of their characters. The format of such a list is values.",
  ];
  return { ...table, warnings: warnings.filter((warning) => typeof warning === "string") };
}

/** Those of Intel and of Motorola. */
export function refuseHexRecords(text: string): void {
  if (/^(?::[\da-f]{10,}|S[0-3][\da-f]{8,}) *$/im.test(text))
    failAt(1, "This is a ROM in hexadecimal records. Turn it into a .bin file first, as objcopy -O binary does.");
}
