import { counted } from "../../logic/wording";
import { newFile } from "../write/new-file";
import { failAt, type ImportedPla } from "./imported";
import { binary, bitsToCount, productsOfRange } from "./numbers";
import { busNames, checkTableSize } from "./result-text";

export interface Words {
  readonly count: number;
  readonly width: number;
  /** The bits of a word, the highest first. */
  readonly wordAt: (address: number) => string;
  /** Of the address and of the word. */
  readonly names: readonly [string, string];
  readonly remarks?: readonly string[];
}

/** The table of a memory: each address gives its word, and those past the end are don't-cares. */
export function tableOfWords(
  { count, width, wordAt, names, remarks = [] }: Words,
  inputs = bitsToCount(count),
): ImportedPla {
  if (inputs < bitsToCount(count))
    failAt(1, `${counted(count, "words")} need ${bitsToCount(count)} inputs, not ${inputs}.`);
  checkTableSize(1, { inputs });
  const rest = productsOfRange(BigInt(count), 1n << BigInt(inputs), inputs);
  checkTableSize(1, { inputs, outputs: width, rows: count + rest.length });
  const rows = Array.from({ length: count }, (_, address) => `${binary(address, inputs)} ${wordAt(address)}`);
  const ports = { inputs: busNames(names[0], inputs), outputs: busNames(names[1], width) };
  return {
    kind: "pla",
    text: newFile(remarks, ports, rows.concat(rest.map((product) => `${product} ${"-".repeat(width)}`))),
    notes: [
      `It has ${counted(count, "words")} of ${counted(width, "bits")}.`,
      ...(rest.length > 0 ? [`The inputs from ${count} up are don't-cares.`] : []),
    ],
  };
}
