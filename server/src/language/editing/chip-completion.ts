import { macrocellAt, pinsOf, supplyAt, type Chip } from "../../devices/chips";
import { splitSuffix, SUFFIXES } from "../../devices/gal/signals";
import { readPinList } from "../../formats/pin-list";
import type { Span, Syntax } from "../../formats/syntax";
import { describePin, PINS_HELP } from "../pin-help";
import type { Completion } from "./completion-item";

/** After the dot of a name in `.ob`. */
export function suffixCompletions(word: string, offset: number): Completion[] {
  const typed = /(?<=.)\.[a-z]*$/i.exec(word)?.[0];
  if (!typed) return [];
  const span = { start: offset - typed.length, end: offset };
  return SUFFIXES.map(({ suffix, meaning }) => ({ label: suffix, kind: "keyword", span, text: suffix, help: meaning }));
}

/** In a pragma: its keyword, the names that the pin list lacks, and after a colon the free pins that could serve. */
export function pinListCompletions(syntax: Syntax, line: string, span: Span, chip?: Chip): Completion[] {
  const word = syntax.text.slice(span.start, span.end);
  if (/^\s*#\$\s+\w*$/.test(line)) return [{ label: "PINS", kind: "keyword", span, text: "PINS", help: PINS_HELP }];
  const { lines, entries } = readPinList(syntax);
  const lineStart = span.end - line.trimStart().length;
  if (!lines.some(({ start }) => start === lineStart) || span.start === lineStart) return [];
  const others = entries.filter(({ range }) => range.start !== span.start);
  const outputs = new Set(
    syntax.signals.flatMap(({ kind, name }) => (kind === "output" ? splitSuffix(name).base : [])),
  );
  const colon = word.lastIndexOf(":");
  if (colon < 0) {
    const inputs = syntax.signals.flatMap(({ kind, name }) => (kind === "input" ? name : []));
    return [...new Set([...inputs, ...outputs])]
      .filter((name) => !others.some((entry) => entry.name === name))
      .map((name) => ({ label: name, kind: outputs.has(name) ? "output" : "input", span, text: name }));
  }
  if (!chip) return [];
  const name = entries.find(({ range }) => range.start === span.start)?.name ?? "";
  const serves = (pin: number): boolean =>
    outputs.has(name) ? macrocellAt(chip, pin) !== undefined : !supplyAt(chip, pin);
  return pinsOf(chip)
    .filter((pin) => serves(pin) && !others.some(({ number }) => Number(number) === pin))
    .map((pin) => ({
      label: String(pin),
      kind: "pin",
      span: { start: span.start + colon + 1, end: span.end },
      text: String(pin),
      help: `On a ${chip.name}, ${describePin(chip, pin)}.`,
    }));
}
