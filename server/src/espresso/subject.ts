import { phaseDigits } from "../formats/write/rows";
import { JobError } from "../jobs/job-error";
import type { Outline } from "../jobs/worker/outline";
import type { SetName } from "../jobs/worker/table-sets";
import type { Call } from "./arguments";
import type { Host } from "./host";
import { restatement, rowsOfCover, sumText, type Row, type Sum } from "./rows";

/** For each output, whether `-epos` or `.phase` has its ON and OFF rows change places. `-epos` overrules `.phase`. */
export function requestedFlips({ switches }: Call, outline: Outline): readonly boolean[] | undefined {
  return switches.has("pos") ? new Array<boolean>(outline.space.outputs).fill(true) : outline.requestedInversions;
}

/** One table that has been read without errors, and the jobs on its text. */
export class Subject {
  /** The outputs whose complement the call asks for. Rows that give a complement go on doing so, as in Espresso. */
  readonly inverted: readonly boolean[];
  private restated?: (requested: readonly boolean[]) => string;

  constructor(
    private readonly host: Host,
    call: Call,
    readonly text: string,
    readonly outline: Outline,
  ) {
    const flips = requestedFlips(call, outline);
    this.inverted = Array.from(
      { length: outline.space.outputs },
      (_, output) => (flips?.[output] ?? false) !== (outline.inverted?.[output] ?? false),
    );
  }

  /** A file that has this function, and asks for these phases. */
  async textAsking(inverted: readonly boolean[]): Promise<string> {
    const { host, text, outline } = this;
    if (phaseDigits(inverted) === phaseDigits(outline.requestedInversions ?? inverted.map(() => false))) return text;
    this.restated ??= restatement(await host.serial.run("table", { text }, host.control));
    return this.restated(inverted);
  }

  async rowsOf(set: SetName, inverted = this.inverted): Promise<Row[]> {
    const { host, text } = this;
    return rowsOfCover(await host.serial.run("listSet", { text, set, inverted }, host.control));
  }

  /** For a sum that did not come straight from a job on the file's own text. */
  async prove(sum: Sum): Promise<void> {
    const { host, text, outline } = this;
    const { equal, message } = await host.serial.verify(text, sumText(sum, outline.space), host.control);
    if (!equal) throw new JobError("unproved", `A cover FAILED ITS PROOF. This is a fault in Trilevel. ${message}`);
  }
}
