// Finds the numbers of an S-box among what code or a paper prints around them.
import { LIMITS } from "../../logic/limits";
import { counted } from "../../logic/wording";
import { quoted } from "../report";
import { askAt, failAt } from "./imported";
import { bitsToCount, numeralOf, type Numeral } from "./numbers";
import type { ReadOptions } from "./options";
import { checkTableSize } from "./result-text";
import { contentLines, lineAt, withoutCodeComments } from "./source-text";

export interface Listed {
  readonly line: number;
  readonly text: string;
  readonly numeral: Numeral;
}

interface ValueList {
  readonly values: readonly Listed[];
  readonly remarks: readonly string[];
  readonly notes: readonly string[];
  /** There a zero in front may mean octal. */
  readonly isCode?: boolean;
}

/** A line of numbers, perhaps after a label such as `S(x)`. */
interface Row {
  readonly line: number;
  readonly isLabelled: boolean;
  /** Whether a colon or a bar sets its first number apart. */
  readonly hasHeading?: boolean;
  readonly words: readonly string[];
}

/** A bracket, a number, and a comma. */
const LIST_START = /[{[(]\s*(?:\$|\d)[\w']*\s*,/;
const ASSIGNED_LIST = new RegExp(String.raw`=[^\n={[(]{0,40}[\s{[(]{0,200}${LIST_START.source}`);
const STARTS_WITH_VALUES = /^[ \t|"]*(?:\d\w*|[x-]+)[ \t,;|"]+(?:\d|[x-]+(?!\w))/im;
/** The end of a statement, perhaps after the rest of a call such as `array([…], dtype=int)`. */
const ENDS_LIST = /^(?: *, *\w+ *=[^()\n]*)?[ \t),.]*(?:;|$|\n(?!\s*[+*[]))/;
/** What an assembler puts before its data. */
const DATA_DIRECTIVE = /^[ \t]*(?:\w+:[ \t]*)?\.?(?:d[bwd]|def[bw]|byte|word|fcb)[ \t]+(?=[\w$%]+ *,)/gim;
const WORD = /[^\s,;|&:]+/g;
/** Past the number of any address, and of a heading beside each line. */
const MOST_WORDS = 2 * LIMITS.rows + 1000;

export function isValueList(sample: string): boolean {
  const text = plainCode(sample);
  if (findArray(text) >= 0) return true;
  // Names such as a and b1 are hexadecimal numbers too.
  if (/=(?!>)[^=\n]*[&|]/.test(text.replace(/^=+/gm, "")) || !/\b\d|^\W*[\da-f]{16}\W*$/im.test(text)) return false;
  const { rows, titles, rest } = rowsOf(text);
  if (rows.length === 0 || rest.length > rows.length / 2) return false;
  const words = rows.flatMap((row) => row.words);
  if (words.length === 1) return isDigitString(words[0]);
  const width = rows[0].words.length;
  if (rows.every((row) => row.words.length === 1) || (rows[0].isLabelled && countsUp(rows[0].words))) return true;
  if (namesColumns(rows)) return false;
  const hasHeader = titles.some((title) => wordsOf(title).length === width + Number(rows[0].isLabelled));
  if (hasHeader || /,\s*,/.test(text)) return false;
  if (words.every((word) => /^[01]+$/.test(word)))
    return (
      rows.length === 1 && width >= 4 && words.every(({ length }) => length === words[0].length) && !text.includes("|")
    );
  if (areAddressed(rows) && (width > 2 || text.includes(":"))) return true;
  const firsts = rows.map((row) => row.words[0]);
  return (width > 2 && countsUp(rows[0].words)) || rows.length <= 2 || !countsUp(firsts);
}

export function findValues(source: string, options: ReadOptions): ValueList {
  const text = plainCode(source);
  const start = findArray(text);
  const list = start >= 0 ? inBrackets(text, start) : inLines(text, options);
  if (list.values.length < 2) failAt(list.values[0]?.line ?? 1, "This file holds no list of two or more numbers.");
  return list;
}

/** Without comments, and without the markup of a table in LaTeX. */
function plainCode(text: string): string {
  return withoutCodeComments(text)
    .replace(DATA_DIRECTIVE, "")
    .replace(/(?<!\S)#.*|\\(begin|end)\b.*|\\(hline|\w+rule)\b|\\\\|^[-=+|: ]{3,}$/gm, " ");
}

/** Where the first numbers in brackets start, or -1. Brackets beside rows of values are only a note on those. */
function findArray(text: string): number {
  const assigned = Math.max(0, text.search(ASSIGNED_LIST));
  const start = assigned + text.slice(assigned).search(LIST_START);
  if (start < 0) return -1;
  let end = start;
  for (let depth = 0; end < text.length && (end === start || depth > 0); end++)
    depth += Number("{[(".includes(text[end])) - Number("}])".includes(text[end]));
  const isNested = /[{[(]\s*$/.test(text.slice(Math.max(0, start - 200), start));
  return STARTS_WITH_VALUES.test(text.slice(0, start) + (isNested ? "" : text.slice(end))) ? -1 : start;
}

function listed(line: number, text: string): Listed {
  const numeral = numeralOf(text);
  return numeral ? { line, text, numeral } : failAt(line, `${quoted(text)} is no whole number from 0 up.`);
}

/** An array in code. Rows in brackets of their own are read one after the other. */
function inBrackets(text: string, firstList: number): ValueList {
  let start = firstList;
  for (let at = start - 1; at >= 0 && /[\s{[(]/.test(text[at]); at--) if (/[{[]/.test(text[at])) start = at;
  const values: Listed[] = [];
  const tokens = /[^\s,{}[\]()]+|[\n{}[\]()]/g;
  tokens.lastIndex = start;
  const firstLine = lineAt(text, start);
  let [line, depth] = [firstLine, 0];
  do {
    const [token] = tokens.exec(text) ?? failAt(firstLine, "The bracket of this list is never closed.");
    if (token === "\n") line++;
    else if ("{[(".includes(token)) depth++;
    else if ("}])".includes(token)) depth--;
    else checkTableSize(line, { rows: values.push(listed(line, token)) });
  } while (depth > 0);
  const after = text.slice(tokens.lastIndex, tokens.lastIndex + 200);
  if (!ENDS_LIST.test(after))
    failAt(
      line,
      `The code goes on after the list, with ${quoted(after.trim().split("\n")[0])}. Import the values that it gives.`,
    );
  const second = text.slice(tokens.lastIndex).search(ASSIGNED_LIST);
  if (second >= 0)
    failAt(
      lineAt(text, tokens.lastIndex + second),
      `A second list starts here, after that on line ${firstLine}. Import one at a time.`,
    );
  const declaration =
    /(?:\[\s*\w+\s*\]\s*)+(?:\w+\s*)?=\s*$/.exec(text.slice(Math.max(0, start - 200), start))?.[0] ?? "";
  const declared = [...declaration.matchAll(/\[\s*(\w+)/g)].reduce((size, [, length]) => size * Number(length), 1);
  if (declared > 1 && declared !== values.length)
    failAt(firstLine, `The array is declared with ${counted(declared, "values")}, but lists ${values.length}.`);
  const isNested = start < firstList && /\[.*\[/s.test(declaration);
  return {
    values,
    isCode: true,
    remarks: [],
    notes: isNested ? ["The rows of the array are read one after the other."] : [],
  };
}

/** A table in a paper: plain lines, lines of inputs above lines of values, or a grid with headings. */
function inLines(text: string, { inputs }: ReadOptions): ValueList {
  const { rows, titles, rest } = rowsOf(text);
  for (const { line, words } of rest) for (const word of words) listed(line, word);
  const valuesOf = (some: readonly Row[], skipped = 0): Listed[] =>
    some.flatMap(({ line, words }) => words.slice(skipped).map((word) => listed(line, word)));
  const list = (values: Listed[], ...notes: string[]): ValueList => ({ values, remarks: titles, notes });
  const [first, ...others] = rows;
  if (rows.length === 1 && first.words.length === 1 && isDigitString(first.words[0]))
    return list(
      [...first.words[0]].map((digit) => listed(first.line, digit)),
      "Each digit is a value.",
    );
  if (areAddressed(rows)) {
    const heads = rows.map(({ words }) => words[0]);
    if (!countsUp(heads) && !countsUp(heads, first.words.length - 1))
      failAt(
        first.line,
        "The numbers in front of these lines do not count up from 0, so the place of the values is unknown.",
      );
    return list(valuesOf(rows, 1), "The first number of each line is its address.");
  }
  if (others.length === 0 || first.words.length < 2 || !countsUp(first.words)) {
    const labelled = others.find(({ isLabelled }) => isLabelled);
    if (labelled) failAt(labelled.line, "This line starts with a word, as if it began a second list.");
    return list(valuesOf(rows));
  }
  const width = first.words.length;
  const heads = others.map(({ words }) => words[0]);
  const isGrid = others.every(({ words, isLabelled }) => words.length + Number(isLabelled) === width + 1);
  if (isGrid && others.length > 1 && others.every(({ isLabelled }) => !isLabelled)) {
    if (!countsUp(heads) && !countsUp(heads, width))
      failAt(
        others[0].line,
        "The headings of these lines do not count up from 0, so the order of the values is unknown.",
      );
    return list(
      valuesOf(others, 1),
      "The first line and the first column are headings. The values are read line by line.",
    );
  }
  const [indices, values] = [0, 1].map((parity) => rows.filter((_, place) => place % 2 === parity));
  const isPaired =
    indices.every(({ words }, pair) => words.length === values[pair]?.words.length) &&
    countsUp(indices.flatMap(({ words }) => words));
  const bits = bitsToCount(indices.length * width);
  if (isPaired && !first.isLabelled && inputs === undefined) {
    askAt(
      first.line,
      "This line counts up from 0. It may give the inputs of the values below it, or be values itself.",
      [
        { title: "with that line as the inputs", options: { inputs: bits } },
        { title: "with every number as a value", options: { inputs: bits + 1 } },
      ],
    );
  }
  if (isPaired && (first.isLabelled || inputs! <= bits))
    return list(valuesOf(values), `Line ${first.line} gives the inputs.`);
  const misfit = others.find(({ words, isLabelled }) => (isLabelled || first.isLabelled) && words.length !== width);
  if (misfit) failAt(misfit.line, `This line does not give one value for each input on line ${first.line}.`);
  const labelled = others.findLast(({ isLabelled }) => isLabelled);
  if (labelled) failAt(labelled.line, "This line starts a second list. Import one at a time.");
  return list(valuesOf(rows));
}

/** Names such as A, B and d0 are hexadecimal numbers too, but few lists have a whole line of them above mere digits. */
function namesColumns([first, ...others]: readonly Row[]): boolean {
  const isName = (word: string): boolean => /^[a-f]/i.test(word);
  const below = others.flatMap(({ words }) => words);
  const areCells = below.every((word) => /^([01]+|[fd])$/i.test(word));
  return (
    below.length > 0 &&
    (first.words.every(isName) ? areCells || !below.some(isName) : areCells && first.words.some(isName))
  );
}

/** As in a dump of memory. */
function areAddressed(rows: readonly Row[]): boolean {
  const values = (rows[0]?.words.length ?? 0) - 1;
  if (values < 1 || rows.slice(0, -1).some(({ words }) => words.length !== values + 1)) return false;
  const heads = rows.map(({ words }) => words[0]);
  return rows.every(({ hasHeading }) => hasHeading) || (rows.length > 1 && values >= 4 && countsUp(heads, values));
}

/** `titles` stand above the first numbers. `rest` are later lines that hold more than numbers and a label. */
function rowsOf(text: string): { rows: Row[]; titles: string[]; rest: Row[] } {
  const [rows, titles, rest]: [Row[], string[], Row[]] = [[], [], []];
  let count = 0;
  for (const { line, text: content } of contentLines(text)) {
    const all = wordsOf(content, MOST_WORDS - count);
    if ((count += all.length) >= MOST_WORDS) checkTableSize(line, { rows: count });
    if (all.length === 0) continue;
    const label = all.findLastIndex((word) => !numeralOf(word)) + 1 || Number(startsWithLabel(all, rows.at(-1)));
    const isLabel = all.slice(0, label).every((word) => /^[\p{L}=$\\]/u.test(word) && !/^x$/i.test(all[1] ?? ""));
    const words = all.slice(label);
    const isRow = label === 0 || (isLabel && words.length >= Math.max(4, label));
    // A word such as "face" is a number too, but no line of them is a list.
    if (isRow && (rows.length > 0 || words.some((word) => /\d|^.{1,2}$/.test(word))))
      rows.push({ line, isLabelled: label > 0, hasHeading: /^\w+ *[:|][^:|]*$/.test(content), words });
    else if (rows.length === 0 && /\p{L}{2}|^\D*$/u.test(content.replace(/0x[\da-f]+|xx+/gi, "0")))
      titles.push(content);
    else rest.push({ line, isLabelled: false, words: all });
  }
  return { rows, titles, rest };
}

/** A label such as F is a number too. It shows before a line of inputs, and before one value for each of those. */
function startsWithLabel([first, ...words]: readonly string[], above: Row | undefined): boolean {
  if (!/^[a-f]/i.test(first) || words.length < 4) return false;
  return above ? above.isLabelled && above.words.length === words.length : countsUp(words);
}

function wordsOf(line: string, most = MOST_WORDS): string[] {
  const words: string[] = [];
  for (const [word] of line.matchAll(WORD)) if (words.push(word.replace(/^["$](.*)["$]$/, "$1")) >= most) break;
  return words;
}

/** From 0, in any usual base. */
function countsUp(words: readonly string[], step = 1): boolean {
  const numerals = words.map(numeralOf);
  return [10, 16, 2].some((radix) =>
    numerals.every((each, place) => each && parseInt(each.digits, each.radix ?? radix) === place * step),
  );
}

/** A 4-bit S-box as one word, such as `C56B90AD3EF84712`. */
function isDigitString(word: string): boolean {
  return /^[\da-f]{16}$/i.test(word) && new Set(word.toLowerCase()).size === 16;
}
