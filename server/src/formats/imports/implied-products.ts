// Textbooks write a product with no operator, as in AB' + C. Elsewhere AB is one name.
import { quoted } from "../report";
import type { Token } from "./equation-tokens";
import { askAt, failAt } from "./imported";
import type { ReadOptions } from "./options";

/** Letters of one case, each perhaps with a number, or names with dots between them. */
const PRODUCT = /^(?:(?:[a-z]\d*){2,}|(?:[A-Z]\d*){2,}|\w*(?:\.\w+)+)$/;

/**
 * The names that words are made of, if the equations leave out their ANDs; or else nothing.
 * `bodies` are the right sides, and `defined` the names on the left.
 */
export function impliedFactors(
  bodies: readonly (readonly Token[])[],
  defined: ReadonlySet<string>,
  { names }: ReadOptions,
): string[] | undefined {
  const tokens = bodies.flat();
  const has = (kinds: string): boolean => tokens.some(({ kind }) => kinds.includes(kind));
  if (names === "words" || (!names && has("&"))) return undefined;
  const words = tokens.filter(({ kind, text }) => kind === "name" && !defined.has(text));
  const factorsOf = ({ text }: Token): string[] =>
    !PRODUCT.test(text) ? [text] : text.match(text.includes(".") ? /\w+/g : /\D\d*/g)!;
  const factors = words.flatMap(factorsOf);
  const products = words.filter(({ text }) => PRODUCT.test(text));
  const areJoined = (token: Token, next?: Token): boolean =>
    token.kind === "name" ? next?.kind === "(" : "')".includes(token.kind) && ["name", "("].includes(next?.kind ?? "");
  const showsProduct = bodies.some((body) => body.some((token, at) => areJoined(token, body[at + 1])));
  const uses = new Map<string, number>();
  for (const factor of factors) uses.set(factor, (uses.get(factor) ?? 0) + 1);
  const isTextbook = (!has("|") && has("+'")) || tokens.some(({ kind, text }) => kind !== "name" && /[⊕∨¬]/.test(text));
  const distinct = [...new Map(words.map((word) => [word.text, word])).values()].flatMap(factorsOf);
  const isShared = new Set(distinct.toSorted().filter((factor, at, sorted) => factor === sorted[at + 1]));
  const looksJoined = (word: Token): boolean =>
    /^([a-z]\d+){2,}$/i.test(word.text) || factorsOf(word).every((factor) => isShared.has(factor));
  if (!names && !isTextbook && !products.some(looksJoined)) return undefined;
  // The letters of a word such as "cin" stand nowhere else.
  const mayBeName = (word: Token): boolean =>
    !showsProduct || (factorsOf(word).length > 2 && factorsOf(word).some((factor) => uses.get(factor) === 1));
  const doubtful = names ? undefined : products.find(mayBeName);
  if (doubtful) {
    askAt(
      doubtful.line,
      `${quoted(doubtful.text)} may be one name or a product. Where there are both, list the inputs, as in f(a, cin) = acin.`,
      [
        { title: "with each letter as an input", options: { names: "letters" } },
        { title: "with each word as an input", options: { names: "words" } },
      ],
    );
  }
  const mixed = words.find(({ text }) => /^[A-Z]{2,}[a-z]/.test(text));
  if (mixed && (names || showsProduct))
    failAt(
      mixed.line,
      `It is unclear which names ${quoted(mixed.text)} joins. List the inputs, as in f(A, Cin) = ACin.`,
    );
  return names || showsProduct ? factors : undefined;
}

/** A word as the known names that it is made of, the longest first. */
export function spelledOut(token: Token, known: ReadonlySet<string>): Token[] {
  if (token.kind !== "name" || known.has(token.text)) return [token];
  const names: Token[] = [];
  for (let rest = token.text; rest;) {
    let length = rest.length;
    while (length > 0 && !known.has(rest.slice(0, length))) length--;
    if (length > 0) names.push({ ...token, text: rest.slice(0, length) });
    else if (!rest.startsWith("."))
      failAt(token.line, `${quoted(token.text)} is none of the listed inputs, and no equation defines it.`);
    rest = rest.slice(length || 1);
  }
  return names;
}
