// The operators of Espresso, ABC, C, Verilog, CUPL and textbooks, turned into those of `.type equations`.
import { LIMITS } from "../../logic/limits";
import { grouped } from "../../logic/wording";
import { quoted } from "../report";
import { failAt } from "./imported";
import { withoutCodeComments } from "./source-text";

export interface Token {
  readonly line: number;
  /** `name`, `0`, `1`, or one of `! ' & ^ | + ( ) = ; ,`. */
  readonly kind: string;
  readonly text: string;
}

/** Each is an object, so more would not fit in a heap of 1 GB. */
const MOST_TOKENS = 2_000_000;

const KINDS = new Map(
  Object.entries({
    "!": "! ~ ¬ / not",
    "'": "' ’ ′",
    "&": "& && * · ⋅ ∙ • × ∧ and",
    "^": "^ ⊕ ⊻ $ :+: xor",
    "|": "| || ∨ # or",
    "=": "= <=",
    "0": "0 'b'0 1'b0 '0' false",
    "1": "1 'b'1 1'b1 '1' true",
  }).flatMap(([kind, spellings]) => spellings.split(" ").map((spelling) => [spelling, kind] as const)),
);

const NAME_CHARACTER = String.raw`[^\s!~¬'’′&*·⋅∙•×∧^⊕⊻|∨#+()=;,"/]`;
/** `#` ends a name such as `RD#`, and `/` is a letter unless it is the file's NOT. */
const tokenPattern = (slashIsNot: boolean): RegExp => {
  const character = slashIsNot ? NAME_CHARACTER : `(?:${NAME_CHARACTER}|/)`;
  const name = String.raw`(?:(?!<=|:\+:)${character}){1,1000}(?:#(?![\w!(]))?`;
  return new RegExp(String.raw`'b'[01]|1'b[01]|'[01]'|&&|\|\||<=|:\+:|"(?:[^"\\]|\\.){1,1000}"|${name}|\S`, "giu");
};

/** The tokens from the first equation on. What stands above it goes to `remarks`. */
export function tokensOf(source: string, remarks: string[], warnings: string[]): Token[] {
  const lines = withoutCodeComments(source).split("\n");
  const code = lines.map((line) => line.replace(/(?<!\S)#.*/, ""));
  const first = code.findIndex((line) => line.includes("="));
  if (first < 0) failAt(1, "This file holds no equation such as f = a & !b.");
  const foreign = code.findIndex((line) => /:=|^\s*pin(node)?\s+[\d[][^=]*=/i.test(line));
  if (foreign >= 0)
    failAt(
      foreign + 1,
      'This is more than an equation. A register is written "q.D = …", and pins as "#$ PINS a:2 q:19".',
    );
  for (const title of lines.slice(0, first)) if (title.trim()) remarks.push(title.trim());
  const uses = (pattern: RegExp): boolean => code.slice(first).some((line) => pattern.test(line));
  const pattern = tokenPattern(!uses(/[!&|~]/));
  // CUPL has no other OR, and ends every statement with a semicolon.
  const hashIsOr = !uses(/[|+]/) && lines.slice(first).some((line) => /;\s*(#.*)?$/.test(line));
  const tokens: Token[] = [];
  let depth = 0;
  for (let index = first; index < lines.length; index++) {
    const line = index + 1;
    for (const { 0: text, index: offset } of lines[index].matchAll(pattern)) {
      const isOpen = tokens.length > 0 && tokens[tokens.length - 1].kind !== ";";
      if (text === "#" && !(isOpen && (hashIsOr || /;\s*$/.test(lines[index])))) {
        if (isOpen && /^#\s*[!(]*\w+\s*([&#)]|$)/.test(lines[index].slice(offset)) && warnings.length === 0)
          warnings.push(`On line ${line}, # starts a comment. If it is CUPL's OR, write |.`);
        break;
      }
      depth = text === "=" ? 0 : depth + Number(text === "(") - Number(text === ")");
      if (depth > LIMITS.nesting)
        failAt(line, `This file passes the limit of ${grouped(LIMITS.nesting)} nested brackets.`);
      if (tokens.push(tokenOf(text, line)) > MOST_TOKENS)
        failAt(line, `This file passes the limit of ${grouped(MOST_TOKENS)} names and operators.`);
    }
  }
  return tokens;
}

function tokenOf(text: string, line: number): Token {
  if (text.startsWith('"')) {
    try {
      return { line, kind: "name", text: JSON.parse(text) as string };
    } catch {
      failAt(line, `${quoted(text)} is no name in quotes.`);
    }
  }
  if (/[\u0304\u0305‾¯`\\]|^-|\.$/.test(text.normalize("NFD")))
    failAt(
      line,
      `${quoted(text)} has a mark that is no operator here. NOT is !a or a', and a name with such a mark stands in quotes.`,
    );
  return { line, text, kind: KINDS.get(text.toLowerCase()) ?? ("+();,".includes(text) ? text : "name") };
}
