import { Budget } from "../../logic/budget";
import {
  allowsValue,
  appendOutputs,
  binaryLiteral,
  concatCovers,
  createCover,
  pushBlankProduct,
  selectOutputs,
  setAllowsValue,
  setBinaryLiteral,
  type Cover,
} from "../../logic/cover";
import { complement, subtract } from "../../logic/cover-algebra/complement";
import { universe } from "../../logic/cover-algebra/containment";
import { intersect } from "../../logic/cover-algebra/intersect";
import type { Names, Table } from "../../logic/design";
import { createSpace, valueCount, withOutputs, type Space } from "../../logic/space";
import { NamePool } from "../names";
import { groupName, type Group, type Groups } from "../parse/groups";

/** More decodes larger symbolic outputs, and takes longer to refuse the rest. */
const DECODING_STEPS = 2_000_000;

/** `.pair` and `.symbolic`. The new order is Espresso's: other binary inputs, pairs, earlier fields, symbolic inputs. */
export class InputRegrouping {
  private readonly binary: number[];
  /** A group, or a multiple-valued input that was there before. */
  private readonly fields: (Group | number)[];
  private readonly space: Space;

  constructor(
    old: Space,
    private readonly groups: Groups,
  ) {
    const grouped = new Set(
      [...groups.pairs, ...groups.symbolicInputs].flatMap(({ members }) => members.map(({ index }) => index)),
    );
    const inputs = [...Array(old.inputs).keys()];
    this.binary = inputs.slice(0, old.binaryInputs).filter((input) => !grouped.has(input));
    this.fields = [...groups.pairs, ...inputs.slice(old.binaryInputs), ...groups.symbolicInputs];
    const sizes = this.fields.map((field) =>
      typeof field === "number" ? valueCount(old, field) : field.labels.length,
    );
    this.space = createSpace(this.binary.length, old.outputs, sizes);
  }

  names(old: Names): Names {
    const pool = new NamePool([...old.inputs, ...old.outputs]);
    const firstField = old.inputs.length - old.values.length;
    return {
      inputs: [...this.binary, ...this.fields].map((input) =>
        typeof input === "number" ? old.inputs[input] : pool.claim(groupName(input)),
      ),
      values: this.fields.map((field) =>
        typeof field === "number"
          ? old.values[field - firstField]
          : field.labels.map((_, value) => field.labels[this.numberOf(field, value)]),
      ),
      outputs: old.outputs,
    };
  }

  /** Cube for cube. */
  cover(old: Cover): Cover {
    const { space } = this;
    const cover = createCover(space, old.count);
    for (let row = 0; row < old.count; row++) {
      pushBlankProduct(cover);
      this.binary.forEach((input, place) => setBinaryLiteral(cover, row, place, binaryLiteral(old, row, input)));
      [...this.fields, old.space.inputs].forEach((field, place) => {
        const variable = space.binaryInputs + place;
        for (let value = 0; value < valueCount(space, variable); value++) {
          setAllowsValue(cover, row, variable, value, this.allows(old, row, field, value));
        }
      });
    }
    return cover;
  }

  private allows(old: Cover, row: number, field: Group | number, value: number): boolean {
    if (typeof field === "number") return allowsValue(old, row, field, value);
    const [number, highest] = [this.numberOf(field, value), field.members.length - 1];
    return field.members.every((member, place) =>
      allowsValue(old, row, member.index, (number >> (highest - place)) & 1),
    );
  }

  /** Espresso lists the values of a pair from 11 down to 00. */
  private numberOf(group: Group, value: number): number {
    return group.members.length === 2 && this.groups.pairs.includes(group) ? 3 - value : value;
  }
}

/**
 * `.symbolic-output`: one output for each number that a group of outputs can spell, and then the outputs in `kept`.
 * As in Espresso, none of a group's outputs is 1 where one of its members is free. Throws `OutOfSteps`.
 */
export function decodeOutputs(table: Table, groups: readonly (readonly number[])[], kept: readonly number[]): Table {
  const budget = new Budget(DECODING_STEPS);
  const definite = (set: "on" | "off"): Cover =>
    table.unlisted === set
      ? complement(concatCovers(table.on, table.off, table.dontCare), budget)
      : subtract(table[set], table.dontCare, budget);
  const listed = [definite("off"), definite("on")];
  const single = withOutputs(table.space, 1);
  const where = (output: number, value: number): Cover =>
    selectOutputs(listed[value ^ Number(table.inverted[output])], [output], single);
  const decoded = groups.flatMap((members) =>
    members.reduce(
      (covers, member) => {
        const halves = [where(member, 0), where(member, 1)];
        return covers.flatMap((cover) => halves.map((half) => intersect(cover, half, budget)));
      },
      [universe(single)],
    ),
  );
  const space = withOutputs(table.space, decoded.length + kept.length);
  const [on, dontCare] = [createCover(space), createCover(space)];
  [...decoded, ...kept.map((output) => where(output, 1))].forEach((cover, output) =>
    appendOutputs(on, cover, [output]),
  );
  const free = table.unlisted === "dontCare" ? complement(concatCovers(listed[0], listed[1]), budget) : table.dontCare;
  kept.forEach((output, place) =>
    appendOutputs(dontCare, selectOutputs(free, [output], single), [decoded.length + place]),
  );
  return {
    kind: "table",
    space,
    on,
    dontCare,
    off: createCover(space),
    unlisted: "off",
    inverted: Array(space.outputs).fill(false),
  };
}
