import { unlessOutOfSteps } from "../../logic/budget";
import { createCover, feedsOutput, pushProduct, setFeedsOutput, type Cover } from "../../logic/cover";
import type { Design, Names, Specification, Table } from "../../logic/design";
import { threeLevel } from "../../logic/form";
import { invertG1, invertG2 } from "../../logic/gate";
import { createSpace, withOutputs } from "../../logic/space";
import { IntList } from "../int-list";
import { coverOfPlanes, type Matrix, type TracedCover } from "../matrix";
import { NamePool } from "../names";
import type { ParsedFile } from "../parse/file";
import { nextStateSize } from "../parse/layout";
import type { Report } from "../report";
import { findDirective, listsSet } from "../syntax";
import { activeLowMarks, addConstantTerm, isFitterFile } from "./pins";
import { decodeOutputs, InputRegrouping } from "./regroup";

interface Meaning {
  readonly design: Design;
  readonly sourceRows: ReadonlyMap<Cover, Int32Array>;
}

/** What a file without errors says. */
export function meaningOf(file: ParsedFile, report: Report): Meaning | undefined {
  const meaning = functionOf(file, report);
  if (!meaning || !isFitterFile(file.syntax)) return meaning;
  // There `.phase` is a mark and no request. In a three-level file it stands on an output's first column.
  const { names, specification, requestedInversions = file.requestedPhase } = meaning.design;
  const activeLow = activeLowMarks(names.outputs, requestedInversions);
  return { ...meaning, design: { names, specification, ...(activeLow && { activeLow }) } };
}

function functionOf(file: ParsedFile, report: Report): Meaning | undefined {
  const { body, groups } = file;
  const sourceRows = new Map<Cover, Int32Array>();
  let names = namesOf(file);
  if ("nodes" in body) {
    const space = createSpace(names.inputs.length, names.outputs.length);
    return { design: { names, specification: { kind: "equations", space, network: body } }, sourceRows };
  }
  const space = withOutputs(body.space, names.outputs.length);
  const regrouping =
    groups.pairs.length + groups.symbolicInputs.length > 0 ? new InputRegrouping(space, groups) : undefined;
  names = regrouping?.names(names) ?? names;
  const specification = specificationOf(file, body, ({ cover, rows }) => {
    const final = regrouping?.cover(cover) ?? cover;
    sourceRows.set(final, rows);
    return final;
  });
  const requestedInversions =
    specification.kind === "three-level" ? undefined : withNextState(file, file.requestedPhase);
  const design = { names, specification, ...(requestedInversions && { requestedInversions }) };
  if (groups.symbolicOutputs.length === 0 || specification.kind !== "table") return { design, sourceRows };
  const decoded = unlessOutOfSteps(() => withDecodedOutputs(file, design, specification));
  if (decoded) return { design: decoded, sourceRows: new Map() };
  const range = findDirective(file.syntax, ".symbolic-output") ?? { start: 0, end: 0 };
  return void report.add(
    "limit-exceeded",
    range,
    "Decoding these outputs passes the limit on the work of reading a file.",
  );
}

function namesOf({ signals, layout, syntax }: ParsedFile): Names {
  const named = (list: readonly { name: string }[]): string[] => list.map(({ name }) => name);
  const inputs = named(signals.inputs.slice(0, layout.kiss ? -1 : undefined));
  const values = signals.values.slice(0, layout.kiss ? -1 : undefined).map(named);
  const outputs = named(syntax.expanders.length > 0 ? signals.others : signals.outputColumns);
  const pool = new NamePool([...inputs, ...outputs]);
  const nextStates = layout.kiss ? values[values.length - 1] : [];
  return { inputs, values, outputs: [...nextStates.map((state) => pool.claim(`next_${state}`)), ...outputs] };
}

function withNextState({ layout }: ParsedFile, flags: readonly boolean[] | undefined): boolean[] | undefined {
  return flags && [...Array<boolean>(nextStateSize(layout)).fill(false), ...flags];
}

function specificationOf(file: ParsedFile, matrix: Matrix, adopt: (traced: TracedCover) => Cover): Specification {
  const { type } = file.syntax;
  const inverted = withNextState(file, file.resultPhase) ?? Array<boolean>(matrix.space.outputs).fill(false);
  const listed = (set: "f" | "d" | "r", plane: Int32Array): TracedCover =>
    listsSet(type, set) ? coverOfPlanes(matrix, [plane]) : { cover: createCover(matrix.space), rows: new Int32Array() };
  const ones = listed("f", matrix.ones);
  const outputs = file.gates.length;
  if (outputs > 0) {
    const gates = file.gates
      .map((gate, output) => (inverted[output] ? invertG1(gate) : gate))
      .map((gate, output) => (inverted[outputs + output] ? invertG2(gate) : gate));
    return threeLevel(adopt(halfOf(ones, 0)), adopt(halfOf(ones, outputs)), gates);
  }
  const on = adopt(ones);
  const { space } = on;
  if (type === "esop") {
    addConstantTerm(on, inverted);
    return { kind: "esop", space, cover: on };
  }
  const unlisted = !listsSet(type, "f") ? "on" : listsSet(type, "r") ? "dontCare" : "off";
  return {
    kind: "table",
    space,
    on,
    dontCare: adopt(listed("d", matrix.dashes)),
    off: adopt(listed("r", matrix.zeros)),
    unlisted,
    inverted,
  };
}

/** The half of the output columns that starts at `first`. */
function halfOf({ cover, rows }: TracedCover, first: number): TracedCover {
  const half = createCover(withOutputs(cover.space, cover.space.outputs / 2));
  const halfRows = new IntList();
  for (let row = 0; row < cover.count; row++) {
    let copy = -1;
    for (let output = 0; output < half.space.outputs; output++) {
      if (!feedsOutput(cover, row, first + output)) continue;
      if (copy < 0) copy = pushProduct(half, cover, row);
      setFeedsOutput(half, copy, output);
    }
    if (copy >= 0) halfRows.push(rows[row]);
  }
  return { cover: half, rows: halfRows.toArray() };
}

function withDecodedOutputs(
  { groups, layout }: ParsedFile,
  { names, requestedInversions }: Design,
  table: Table,
): Design {
  const members = groups.symbolicOutputs.map((group) =>
    group.members.map(({ index }) => nextStateSize(layout) + index),
  );
  const grouped = new Set(members.flat());
  const kept = [...names.outputs.keys()].filter((output) => !grouped.has(output));
  const keptNames = kept.map((output) => names.outputs[output]);
  const pool = new NamePool([...names.inputs, ...keptNames]);
  const labels = groups.symbolicOutputs.flatMap((group) => group.labels).map((label) => pool.claim(label));
  return {
    names: { ...names, outputs: [...labels, ...keptNames] },
    specification: decodeOutputs(table, members, kept),
    ...(requestedInversions && {
      requestedInversions: [...labels.map(() => false), ...kept.map((output) => requestedInversions[output])],
    }),
  };
}
