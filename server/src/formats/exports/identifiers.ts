import { LONGEST_QUOTE } from "../report";
import type { Netlist, Net } from "./netlist";

/** What a target allows in a name. */
export interface NameRules {
  /** A name that the target's syntax allows. It leaves such a name as it is. */
  readonly respell: (name: string) => string;
  readonly reserved: ReadonlySet<string>;
  readonly ignoresCase?: boolean;
  readonly longest: number;
}

/** Letters and digits with single underscores between them, and a letter first: every target allows it. */
export function plainName(name: string): string {
  const words =
    name
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .match(/[A-Za-z0-9]+/g) ?? [];
  return (/^[A-Za-z]/.test(words[0] ?? "") ? words : ["s", ...words]).join("_");
}

export function wordSet(words: string): Set<string> {
  return new Set(words.trim().split(/\s+/));
}

/** Hands out names, each of them once. */
class IdentifierPool {
  private readonly taken = new Set<string>();
  private readonly lastSuffix = new Map<string, number>();

  constructor(private readonly rules: NameRules) {}

  /** Takes a name just as it is, if that is allowed. */
  takeExactly(name: string): boolean {
    const { respell, reserved, ignoresCase, longest } = this.rules;
    const key = ignoresCase ? name.toLowerCase() : name;
    if (name.length > longest || respell(name) !== name || this.taken.has(key)) return false;
    if (reserved.has(key) || reserved.has(name)) return false;
    this.taken.add(key);
    return true;
  }

  take(wanted: string): string {
    const { respell, longest } = this.rules;
    const whole = respell(wanted);
    if (this.takeExactly(whole)) return whole;
    const stem = respell(whole.slice(0, longest - 8).replace(/_+$/, ""));
    for (let suffix = (this.lastSuffix.get(stem) ?? 0) + 1; ; suffix++) {
      if (!this.takeExactly(`${stem}_${suffix}`)) continue;
      this.lastSuffix.set(stem, suffix);
      return `${stem}_${suffix}`;
    }
  }
}

/** The names in one export. */
export class Identifiers {
  readonly module: string;
  /** Lines for a comment: the netlist's remarks, which signals were renamed, and which inputs are one-hot. */
  readonly notes: string[];
  private readonly names = new Map<Net, string>();

  constructor(netlist: Netlist, moduleName: string, rules: NameRules, moreWires: Iterable<Net> = []) {
    this.notes = [...netlist.remarks];
    this.module = new IdentifierPool(rules).take(plainName(moduleName));
    const pool = new IdentifierPool(rules);
    const assigned = [...netlist.outputs, ...netlist.wires].map(({ signal }) => signal);
    const signals = [...netlist.inputs, ...assigned];
    const given = signals.filter((signal) => signal.isGiven);
    // A name that needs no change is never displaced by one that does.
    for (const signal of given) if (pool.takeExactly(signal.name)) this.names.set(signal, signal.name);
    for (const signal of [...given, ...signals, ...moreWires]) {
      if (this.names.has(signal)) continue;
      this.names.set(signal, pool.take(signal.name));
      if (signal.isGiven) this.notes.push(`${quoteForComment(signal.name)} is named ${this.of(signal)} here.`);
    }
    for (const group of netlist.oneHotGroups) {
      this.notes.push(
        `Exactly one of the inputs ${this.of(group[0])} to ${this.of(group[group.length - 1])} must be 1.`,
      );
    }
  }

  of(signal: Net): string {
    return this.names.get(signal)!;
  }
}

/** A short ASCII string literal that can neither end a comment nor start a directive in one. */
export function quoteForComment(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const quoted = JSON.stringify(text.slice(0, LONGEST_QUOTE)).replace(/[^ -~]|`|\/(?=\*)|(?<=\*|\?\?)\//g, escape);
  return text.length > LONGEST_QUOTE ? `${quoted}...` : quoted;
}
