// The notation of textbooks for a list of minterms or maxterms.
import { LIMITS } from "../../logic/limits";
import { quoted } from "../report";
import { failAt } from "./imported";
import { bitsOfNumeral, isValid, numeralOf } from "./numbers";
import { checkTableSize } from "./result-text";
import { contentLines, withoutCodeComments, type SourceLine } from "./source-text";

export interface Range {
  readonly first: bigint;
  readonly last: bigint;
  readonly line: number;
}

export interface ListedFunction {
  readonly line: number;
  readonly name?: string;
  readonly variables?: readonly string[];
  readonly areMaxterms: boolean;
  readonly listed: readonly Range[];
  readonly free: readonly Range[];
}

const SUM = String.raw`[Σ∑σƩå]|[ES](?= ?m)|\\?[Ss]um|SUM|\\?[Ss]igma`;
const PRODUCT = String.raw`[Π∏π]|\\?[Pp]rod(?:uct)?|PROD(?:UCT)?|\\?[Pp][iI]`;
const LETTER = String.raw`[Mm](?:in|ax)terms?|M(?:IN|AX)TERMS?|[Dd][Cc]?|[mMφΦ]`;
/** Such as `Σm(`, `ΠM[` or `d{`. */
const LIST_HEAD = String.raw`(?:(${SUM})|(${PRODUCT}))?[ _]{0,3}(${LETTER})?[ ]{0,3}[([{]`;
/** Such as `f(a, b) =`. */
const FUNCTION_HEAD = String.raw`([^\s=();]{1,200})[ \t]{0,9}(?:\(([^()=]{0,20000})\))?[ \t]{0,9}:?=`;
const STARTS_LIST = new RegExp(
  String.raw`(?:^|=)\s{0,9}(?:(?:${SUM}|${PRODUCT})[ _]{0,3}(?:${LETTER})?|${LETTER}) {0,3}[([{]\s{0,9}[\d)\]}]|=\s{0,9}[mM]_?\d+\s{0,9}[+·⋅*]\s{0,9}[mM]_?\d`,
  "m",
);

/** No other reader may take these, although this one can only say how to write them. */
const ODD_LIST = /,[^()=\n]*\) *=[^\n(]{0,9}[([{] *\d+ *,|= *[Σ∑Π∏]|^ *(min|max)terms? *[=:]/im;

export function isMintermList(sample: string): boolean {
  const text = plainLines(sample, [])
    .map((line) => line.text)
    .join("\n");
  if (ODD_LIST.test(text)) return true;
  const found = STARTS_LIST.exec(text);
  // Without a list of variables, `f = m0 + m1` is an equation.
  return found !== null && (!/m_?\d/i.test(found[0]) || /\)\s*$/.test(text.slice(0, found.index).slice(-9)));
}

export function parseLists(source: string): { functions: ListedFunction[]; remarks: string[] } {
  const remarks: string[] = [];
  const lines = plainLines(source, remarks);
  const first = lines.findIndex(({ text }) => text.includes("=") || STARTS_LIST.test(text));
  if (first < 0) failAt(1, "This file holds no list such as f(a,b,c) = m(1,2) + d(7).");
  for (const title of lines.slice(0, first)) remarks.push(title.text);
  const functions = new ListParser(lines.slice(first)).functions();
  const [, second] = functions;
  if (functions.length === 2 && /^dc?$/i.test(second.name ?? "")) {
    failAt(
      second.line,
      `${quoted(second.name!)} may be a second output, or the don't-cares of the first. ` +
        'Give it another name, or add "+ d(…)" to the first.',
    );
  }
  return { functions, remarks };
}

function plainLines(text: string, remarks: string[]): SourceLine[] {
  return contentLines(
    withoutCodeComments(text)
      .normalize("NFKC")
      .replace(/(?<!#)\$/g, ""),
    remarks,
  );
}

class ListParser {
  private readonly text: string;
  private offset = 0;
  private place = 0;
  private numbers = 0;

  constructor(private readonly lines: readonly SourceLine[]) {
    this.text = lines.map(({ text }) => text).join("\n");
  }

  functions(): ListedFunction[] {
    const functions: ListedFunction[] = [];
    const names = new Set<string | undefined>();
    const head = new RegExp(FUNCTION_HEAD, "y");
    for (this.take(/[\s;,.]*/y); this.offset < this.text.length; this.take(/[\s;,.]*/y)) {
      const { line } = this;
      const [, name, list] =
        this.take(head) ?? (functions.length > 0 ? this.fail("A function such as g = m(1,2)") : []);
      const variables = list?.split(/[\s,;]+/).filter(Boolean);
      if (variables && (new Set(variables).size < variables.length || variables.length === 0))
        failAt(line, "The brackets after a function's name list each of its inputs once.");
      if (names.has(name)) failAt(line, `${quoted(name)} is listed twice.`);
      names.add(name);
      checkTableSize(line, { inputs: variables?.length, outputs: names.size });
      functions.push({ line, name, variables, ...this.lists() });
    }
    return functions;
  }

  private get line(): number {
    return this.lines[this.place].line;
  }

  private lists(): Pick<ListedFunction, "areMaxterms" | "listed" | "free"> {
    const [listed, free]: Range[][] = [[], []];
    const kinds = new Set<boolean>();
    const head = new RegExp(LIST_HEAD, "y");
    // A list follows an operator, or a comma or "and" where it is of don't-cares.
    const joint = /\s*(?:[+·⋅*∙•×&|]|\\cdot)|\s*(?:,|\.|and)?\s*(?=[Σ∑Π∏]? ?(?:[dD][cC]?|[φΦ]) ?[([{]\s*[\d)\]}])/y;
    do {
      this.take(/\s*/y);
      const single = this.take(/([mMd])_?(?=\d)/y);
      const [, sum, product, letter] = single ? ["", "", "", single[1]] : (this.take(head) ?? []);
      if (!sum && !product && !letter) this.fail("A list such as m(1,2), M(0,3) or d(7)");
      const isFree = /^[dφ]/i.test(letter ?? "");
      if (!isFree) kinds.add(sum ? false : Boolean(product) || letter === "M" || /^max/i.test(letter ?? ""));
      if (kinds.size > 1) failAt(this.line, "A function lists either its minterms or its maxterms.");
      const ranges = isFree ? free : listed;
      if (single) ranges.push(this.range());
      else for (this.take(/\s*/y); !this.take(/[)\]}]/y); this.take(/[\s,;]*/y)) ranges.push(this.range());
    } while (this.take(joint));
    return { areMaxterms: kinds.has(true), listed, free };
  }

  private range(): Range {
    const { line } = this;
    const first = this.number();
    const last = this.take(/ ?(?:[-–]|\.{2,3}) ?/y) ? this.number() : first;
    if (last < first) failAt(line, `The range from ${first} to ${last} runs backwards.`);
    return { first, last, line };
  }

  private number(): bigint {
    const start = this.offset;
    const numeral = numeralOf(this.take(/\d\w*/y)?.[0] ?? "");
    if (!numeral || numeral.digits.includes("-") || !isValid(numeral.digits, numeral.radix ?? 10)) {
      this.offset = start;
      this.fail("A number");
    }
    if (numeral.radix === undefined && /^0+1[01]+$/.test(numeral.digits))
      failAt(this.line, `${numeral.digits} may be binary or decimal. Write 0b in front, or no zeros.`);
    if (++this.numbers > LIMITS.rows) checkTableSize(this.line, { rows: this.numbers });
    return BigInt(`0b${bitsOfNumeral(numeral, 10)}`);
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text) ?? undefined;
    for (const end = this.offset + (found?.[0].length ?? 0); this.offset < end; this.offset++)
      if (this.text[this.offset] === "\n") this.place++;
    return found;
  }

  private fail(expected: string): never {
    const rest = /.*/.exec(this.text.slice(this.offset, this.offset + 100))![0];
    return failAt(this.line, `${expected} belongs ${rest ? `before ${quoted(rest)}` : "at the end of this line"}.`);
  }
}
