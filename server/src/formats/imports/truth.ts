import { counted, grouped } from "../../logic/wording";
import { quoted } from "../report";
import { newFile } from "../write/new-file";
import { askAt, failAt, type Imported } from "./imported";
import { binary } from "./numbers";
import { checkTableSize, defaultNames } from "./result-text";
import { contentLines, withoutCodeComments, type SourceLine } from "./source-text";

export function isTruth(sample: string): boolean {
  const lines = bitLines(sample, []);
  const { length } = lines[0]?.text ?? "";
  // The sample of a large file may end inside a line.
  const isCut = length > 1000;
  return length >= 4 && lines.every(({ text }) => /^[01]+$/.test(text)) && (isCut || isPowerOfTwo(length));
}

/** A line for each output, from the highest minterm down, with input 0 as the lowest bit. */
export function readTruth(text: string, { isGuessed }: { isGuessed: boolean }): Imported {
  const remarks: string[] = [];
  const lines = bitLines(text, remarks);
  if (lines.length === 0) failAt(1, "This file holds no line of bits.");
  const { length } = lines[0].text;
  if (isGuessed && lines.length >= length) {
    askAt(lines[0].line, `These ${grouped(lines.length)} lines of bits may be outputs or words.`, [
      { title: "as a line for each output", options: { from: "truth" } },
      { title: "as a word for each address", options: { from: "values" } },
    ]);
  }
  for (const { line, text: bits } of lines) {
    const bad = /[^01xX-]/u.exec(bits);
    if (bad) failAt(line, `Bit ${bad.index + 1} is ${quoted(bad[0])}. A bit is 0, 1, or - for don't care.`);
    if (!isPowerOfTwo(bits.length))
      failAt(
        line,
        `This line has ${counted(bits.length, "bits")}. With one for each minterm, it has 2, 4, 8 and so on.`,
      );
    if (bits.length !== length)
      failAt(line, `This line has ${grouped(bits.length)} bits, and the first has ${grouped(length)}.`);
  }
  const [inputs, outputs] = [Math.log2(length), lines.length];
  checkTableSize(lines[0].line, { inputs, outputs, rows: length });
  const rows = Array.from({ length }, (_, minterm) => {
    const cells = lines.map(({ text: bits }) => bits[length - 1 - minterm]).join("");
    return `${[...binary(minterm, inputs)].reverse().join("")} ${cells.replace(/x/gi, "-")}`;
  });
  const ports = { inputs: defaultNames("x", inputs), outputs: defaultNames("f", outputs) };
  const notes = isGuessed ? ["Each line is an output, from the highest minterm down, with x0 as the lowest bit."] : [];
  return { kind: "pla", text: newFile(remarks, ports, rows), notes };
}

/** Words above the first line of bits are a title. */
function bitLines(text: string, remarks: string[]): SourceLine[] {
  const lines = contentLines(withoutCodeComments(text), remarks);
  const first = lines.findIndex((line) => !/\p{L}{3}/u.test(line.text.replace(/x/gi, "")));
  for (const title of lines.slice(0, Math.max(0, first))) remarks.push(title.text);
  return lines.slice(Math.max(0, first));
}

function isPowerOfTwo(length: number): boolean {
  return length >= 2 && (length & (length - 1)) === 0;
}
