import { createCover, feedsOutput, literalCount, type Cover } from "../../../logic/cover";
import { threeLevel, type ThreeLevelForm } from "../../../logic/form";
import { invertG1, invertG2, invertOutput, type Gate } from "../../../logic/gate";
import { compareCosts, costOf, type Cost } from "../../core/cost";
import { maskOutputs } from "../../core/sets";
import type { Context } from "../../core/strategy";
import { twoLevelCover } from "../../two-level/covers";

/** The cheapest form so far. It starts as the two-level cover, and reports each one that is better. */
export class Incumbent {
  form: ThreeLevelForm;
  private cost: Cost;

  /** `plainGate` is the form's gate that gives g1 when g2 is empty. */
  constructor(
    private readonly context: Context,
    private readonly plainGate: Gate,
  ) {
    const { problem, options } = context;
    this.form = this.twoLevel(twoLevelCover(problem), new Array<boolean>(problem.space.outputs).fill(false));
    this.cost = costOf(this.form, options);
    context.report(this.form);
  }

  offer(offered: ThreeLevelForm): void {
    const [first, second] = [withoutConstants(offered.g1), withoutConstants(offered.g2)];
    const gates = offered.gates
      .map((gate, output) => (first.inverted[output] ? invertG1(gate) : gate))
      .map((gate, output) => (second.inverted[output] ? invertG2(gate) : gate));
    const form = threeLevel(first.cover, second.cover, gates);
    const cost = costOf(form, this.context.options);
    if (compareCosts(cost, this.cost) >= 0) return;
    this.form = form;
    this.cost = cost;
    this.context.report(form);
  }

  twoLevel(cover: Cover, inverted: readonly boolean[]): ThreeLevelForm {
    const gates = inverted.map((isInverted) => (isInverted ? invertOutput(this.plainGate) : this.plainGate));
    return threeLevel(cover, createCover(cover.space), gates);
  }
}

/** A sum that is always 1 becomes an inverted empty sum, which takes no product. */
function withoutConstants(cover: Cover): { cover: Cover; inverted: boolean[] } {
  const inverted = new Array<boolean>(cover.space.outputs).fill(false);
  for (let row = 0; row < cover.count; row++) {
    if (literalCount(cover, row) > 0) continue;
    for (let output = 0; output < inverted.length; output++) inverted[output] ||= feedsOutput(cover, row, output);
  }
  return { cover: inverted.includes(true) ? maskOutputs(cover, inverted, false) : cover, inverted };
}
