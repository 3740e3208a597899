// What each column of a design demands, as decision diagrams over its signals.
import type { Budget } from "../../logic/budget";
import type { Design } from "../../logic/design";
import { buildDiagrams } from "../../logic/diagram/build";
import { Diagram, FALSE } from "../../logic/diagram/diagram";
import { transfer } from "../../logic/diagram/transfer";
import type { Chip } from "../chips";
import { signalsOnLoops } from "./circuit";
import { SHARED_ROW_ROLES } from "./rules";
import { isRegister, type ChipSignal } from "./signals";
import type { Demand } from "./sums";

/** The diagram has room for a part in each macrocell, below the signals: an irredundant sum then prefers the parts. */
export function columnDemands(
  chip: Chip,
  { specification }: Design,
  signals: readonly ChipSignal[],
  budget: Budget,
): { diagram: Diagram; demands: Demand[] } {
  const built = buildDiagrams(specification, budget);
  const all = Array.from({ length: signals.length + chip.cells.length }, (_, signal) => signal);
  const diagram = new Diagram([...new Set([...built.diagram.order, ...all])], budget);
  const demands = built.on.map((edge, column) => {
    const [on, off] = transfer(built.diagram, [edge, built.off[column]], diagram);
    return { on, off };
  });
  const reads = (column: number): number[] => diagram.support([demands[column].on, demands[column].off]);
  // Don't-cares may let an output read itself. Where it need not, it must not.
  const looped = signalsOnLoops(signals, reads);
  for (const signal of looped) {
    const { level, OE } = signals[signal].columns;
    for (const column of OE === undefined ? [level!] : [level!, OE])
      demands[column] = withoutSignals(diagram, demands[column], [signal, ...looped]);
  }
  for (const roles of Object.values(SHARED_ROW_ROLES)) {
    const columns = signals
      .filter(isRegister)
      .flatMap(({ columns, startsHigh }) => columns[roles[Number(!!startsHigh)]] ?? []);
    const [on, off] = (["on", "off"] as const).map((set) =>
      columns.reduce((all, column) => diagram.or(all, demands[column][set]), FALSE),
    );
    if (!diagram.meets(on, off)) for (const column of columns) demands[column] = { on, off };
  }
  return { diagram, demands };
}

/** The same demand, made independent of as many of the signals as its don't-cares allow, the first ones first. */
export function withoutSignals(diagram: Diagram, demand: Demand, signals: readonly number[]): Demand {
  return signals.reduce((kept, signal) => {
    const [on, off] = [kept.on, kept.off].map((edge) => diagram.exists(edge, signal));
    return diagram.meets(on, off) ? kept : { on, off };
  }, demand);
}
