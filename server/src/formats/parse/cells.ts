import { hasBit, setBit } from "../../logic/bits";
import { ONLY_ONE } from "../../logic/cover";
import { LIMITS } from "../../logic/limits";
import { createSpace, firstBit, type Space } from "../../logic/space";
import { counted } from "../../logic/wording";
import { endOfLine, endOfSymbol, HASH, isPlainCell, isSeparator } from "../characters";
import { replacement } from "../fixes";
import type { Matrix } from "../matrix";
import { Occurrences, quoted, type Report } from "../report";
import { LimitPassed } from "../size-limits";
import { listsSet, rowSpan, type Layout, type PlaType, type Rows, type Signal, type Span } from "../syntax";
import { nextStateSize } from "./layout";
import type { Signals } from "./signals";

const [ZERO, ONE, TWO, THREE, FOUR, DASH, TILDE, LOWER_X, UPPER_X] = [..."01234-~xX"].map((cell) => cell.charCodeAt(0));

/** What a keyboard or a word processor makes of a cell. */
const LOOK_ALIKES: Record<string, string> = {
  o: "0",
  O: "0",
  l: "1",
  I: "1",
  "–": "-",
  "—": "-",
  "−": "-",
  "‐": "-",
  "‑": "-",
  _: "-",
  "*": "-",
};

/** Turns the cells of every row of the right width into bits, and marks the rows that have a bad one as broken. */
export class CellReader {
  private readonly space: Space;
  private readonly inputs: Int32Array;
  private readonly ones: Int32Array;
  private readonly zeros: Int32Array;
  private readonly dashes: Int32Array;
  private readonly symbols: Map<string, Signal>[];
  private readonly overflowing = new Set<string>();
  private readonly fours = new Occurrences();
  private readonly threes = new Occurrences();
  private readonly ignoredDashes = new Occurrences();
  private readonly text: string;

  // The row being read.
  private offset = 0;
  private inputsAt = 0;
  private outputsAt = 0;
  private crosses: number[] = [];
  private isEmpty = false;

  constructor(
    private readonly layout: Layout,
    private readonly rows: Rows,
    private readonly signals: Signals,
    private readonly report: Report,
  ) {
    const outputs = nextStateSize(layout) + layout.outputs;
    if (outputs > LIMITS.outputs)
      throw new LimitPassed({ start: 0, end: 0 }, LIMITS.outputs, "outputs, the next state included");
    const sizes = layout.fields.slice(0, layout.kiss ? -1 : undefined).map((field) => field.size);
    const space = (this.space = createSpace(layout.binaryInputs, outputs, sizes));
    const capacity = rows.broken.reduce((sum, isBroken) => sum + 1 - isBroken, 0);
    const plane = (): Int32Array => new Int32Array(capacity * (space.words - space.outputWord));
    this.inputs = new Int32Array(capacity * space.outputWord);
    [this.ones, this.zeros, this.dashes] = [plane(), plane(), plane()];
    const maps = new Map(signals.values.map((values) => [values, new Map(values.map((value) => [value.name, value]))]));
    this.symbols = signals.values.map((values) => maps.get(values) ?? new Map());
    this.text = report.text;
  }

  read(type: PlaType, isThreeLevel: boolean): Matrix {
    const { space, rows, inputs, ones, zeros, dashes, report } = this;
    const entryRows = new Int32Array(rows.count);
    let count = 0;
    for (let row = 0; row < rows.count; row++) {
      if (rows.broken[row]) continue;
      if (this.readRow(row, count)) entryRows[count++] = row;
      else {
        inputs.fill(0, this.inputsAt, this.inputsAt + space.outputWord);
        for (const plane of [ones, zeros, dashes])
          plane.fill(0, this.outputsAt, this.outputsAt + space.words - space.outputWord);
      }
    }
    this.fours.report(report, "digit-synonym", "4 means 1 here and in Espresso, but ABC reads it as 0.", {
      "Write 1 for 4": () => "1",
    });
    if (listsSet(type, "r")) {
      const message = "3 says nothing, as Espresso's manual has it, but Espresso itself reads it as 0.";
      this.threes.report(report, "ambiguous-three", message, {
        "Write ~ for 3": () => "~",
        "Write 0 for 3": () => "0",
      });
    }
    if (type === "esop" || isThreeLevel) {
      const message = `${isThreeLevel ? "A three-level" : "An esop"} file has no don't-cares: this row just does not feed this column.`;
      this.ignoredDashes.report(report, "ignored-dash", message, { "Write 0 instead": () => "0" });
    }
    return { space, count, rows: entryRows.subarray(0, count), inputs, ones, zeros, dashes };
  }

  /** Whether the row becomes the entry. */
  private readRow(row: number, entry: number): boolean {
    const { space, layout } = this;
    this.offset = this.rows.starts[row];
    this.inputsAt = entry * space.outputWord;
    this.outputsAt = entry * (space.words - space.outputWord);
    this.isEmpty = false;
    if (this.crosses.length > 0) this.crosses = [];
    let isGood = this.readBinaryInputs();
    for (let field = 0; isGood && field < layout.fields.length; field++)
      isGood = this.readField(field, this.rows.ends[row]);
    if (!isGood || !this.readOutputs()) {
      this.rows.broken[row] = 1;
      return false;
    }
    if (this.crosses.length > 0) this.reportCrosses();
    if (this.isEmpty) {
      this.report.add(
        "empty-field",
        rowSpan(this.rows, row),
        "This row allows no value of one of its inputs, so it says nothing.",
      );
    }
    return !this.isEmpty;
  }

  /** Moves past the next cell and returns it. The row is known to have one. */
  private nextCell(): number {
    for (;;) {
      const code = this.text.charCodeAt(this.offset++);
      if (isPlainCell(code)) return code;
      if (code === HASH) this.offset = endOfLine(this.text, this.offset);
      else if (!isSeparator(code)) return code;
    }
  }

  private readBinaryInputs(): boolean {
    const { binaryInputs } = this.layout;
    let word = -1;
    for (let input = 0; input < binaryInputs; input++) {
      const code = this.nextCell();
      // One branch for both digits, since random ones would defeat the processor's prediction.
      if ((code | 1) === ONE) word ^= (ONLY_ONE >> (code & 1)) << ((input & 15) << 1);
      else if (code !== DASH && !this.isDash(code)) return this.rejectCell("An input", "0, 1 or -");
      if ((input & 15) === 15 || input === binaryInputs - 1) {
        this.inputs[this.inputsAt + (input >> 4)] = word;
        word = -1;
      }
    }
    return true;
  }

  private isDash(code: number): boolean {
    if (code !== LOWER_X && code !== UPPER_X) return code === DASH || code === TWO;
    this.crosses.push(this.offset - 1);
    return true;
  }

  /** The next state of a `.kiss` file goes to the leading outputs, as ones and zeros. */
  private readField(field: number, rowEnd: number): boolean {
    const { size, symbolic } = this.layout.fields[field];
    const isNextState = this.layout.kiss && field === this.layout.fields.length - 1;
    const [bits, at] = isNextState ? [this.ones, this.outputsAt] : [this.inputs, this.inputsAt];
    const first = isNextState ? 0 : firstBit(this.space, this.layout.binaryInputs + field);
    let allowed = 0;
    const allow = (value: number): void => {
      setBit(bits, at, first + value);
      allowed++;
    };
    if (symbolic) {
      this.nextCell();
      const span = { start: this.offset - 1, end: (this.offset = endOfSymbol(this.text, this.offset, rowEnd)) };
      const name = this.text.slice(span.start, span.end);
      if (name === "-" || name === "ANY" || name === "*") {
        for (let value = 0; value < size && !isNextState; value++) allow(value);
      } else if (name !== "~") {
        const value = this.valueNamed(field, name, span);
        if (!value) return false;
        allow(value.index);
      }
    } else {
      for (let value = 0; value < size; value++) {
        const code = this.nextCell();
        if (code === ONE) allow(value);
        else if (code !== ZERO) return this.rejectCell("A value of a multiple-valued input", "0 or 1");
      }
    }
    if (!isNextState) this.isEmpty ||= allowed === 0;
    else for (let value = 0; value < size; value++) if (!hasBit(bits, at, value)) setBit(this.zeros, at, value);
    return true;
  }

  private valueNamed(field: number, name: string, span: Span): Signal | undefined {
    const values = this.signals.values[field];
    let value = this.symbols[field].get(name);
    if (!value && values.length < this.layout.fields[field].size) {
      value = { kind: "value", name, index: values.length, declaration: span };
      values.push(value);
      this.symbols[field].set(name, value);
    }
    if (value) return this.signals.use(span, value).signal;
    if (!this.overflowing.has(name) && this.report.admits("too-many-symbols")) {
      const message = `.mv gives this field ${counted(values.length, "values")}, and ${quoted(name)} would be one more.`;
      this.report.add("too-many-symbols", span, message);
      this.overflowing.add(name);
    }
    return undefined;
  }

  private readOutputs(): boolean {
    const { outputs } = this.space;
    for (let output = outputs - this.layout.outputs; output < outputs; output++) {
      const code = this.nextCell();
      if ((code | 1) === ONE) {
        this.zeros[this.outputsAt + (output >> 5)] |= (ONE - code) << output;
        this.ones[this.outputsAt + (output >> 5)] |= (code - ZERO) << output;
      } else if (code === FOUR) {
        setBit(this.ones, this.outputsAt, output);
        this.fours.add(this.offset - 1, this.offset);
      } else if (this.isDash(code)) {
        setBit(this.dashes, this.outputsAt, output);
        this.ignoredDashes.add(this.offset - 1, this.offset);
      } else if (code === THREE) this.threes.add(this.offset - 1, this.offset);
      else if (code !== TILDE) return this.rejectCell("An output", "0, 1, - or ~");
    }
    return true;
  }

  private rejectCell(subject: string, choices: string): false {
    if (!this.report.admits("bad-cell")) return false;
    const start = this.offset - 1;
    const cell = String.fromCodePoint(this.text.codePointAt(start) ?? 0);
    const range = { start, end: start + cell.length };
    const meant = LOOK_ALIKES[cell];
    const fixes = meant && choices.includes(meant) ? [replacement(`Write ${meant}`, range, meant)] : [];
    this.report.add("bad-cell", range, `${subject} is ${choices}, not ${quoted(cell)}.`, { fixes });
    return false;
  }

  private reportCrosses(): void {
    if (!this.report.admits("x-for-dash")) return;
    const edits = this.crosses.map((start) => ({ range: { start, end: start + 1 }, text: "-" }));
    const range = { start: this.crosses[0], end: this.crosses[edits.length - 1] + 1 };
    const message = "x is read as -, but Espresso drops a row that has one.";
    this.report.add("x-for-dash", range, message, { fixes: [{ title: "Write - for x", edits }] });
  }
}
