import type { Form } from "../../logic/form";
import { compareCosts, type Cost } from "../core/cost";
import type { Candidate } from "../core/strategy";

/** A starting point, and what local search has made of it. */
export interface Lineage {
  candidate: Candidate;
  cost: Cost;
  /** The factor by which the next slice of search is expected to shrink the cost. */
  trend: number;
  /** Slices since the cost last fell, and slices under way. */
  idleSlices: number;
}

/** A lower figure gives a new start its turn even if it is further behind the best. */
const UNTRIED_TREND = 0.85;
/** For each slice without a gain. More spreads the search over the starts; less keeps it on the best. */
const IDLE_PENALTY = 0.015;
/** More rivals, and worse ones, offer more parts, and each part is tried less often. */
const RIVALS = { most: 10, mostBehind: 1.6 };

/** Decides which starting point deserves more search: the one whose cost looks lowest a slice from now. */
export class Population {
  private readonly lineages: Lineage[] = [];

  constructor(private readonly untriedTrend = UNTRIED_TREND) {}

  add(candidate: Candidate, cost: Cost): void {
    const isTwin = (lineage: Lineage): boolean =>
      compareCosts(lineage.cost, cost) === 0 && !lineage.candidate.sum === !candidate.sum;
    if (this.lineages.some(isTwin)) return;
    this.lineages.push({ candidate, cost, trend: this.untriedTrend, idleSlices: 0 });
  }

  choose(): Lineage | undefined {
    const outlook = ({ cost, trend, idleSlices }: Lineage): number => cost[0] * trend * (1 + IDLE_PENALTY * idleSlices);
    let chosen: Lineage | undefined;
    for (const lineage of this.lineages) if (!chosen || outlook(lineage) < outlook(chosen)) chosen = lineage;
    if (chosen) {
      chosen.idleSlices++;
      chosen.trend = (1 + 3 * Math.sqrt(chosen.trend)) / 4;
    }
    return chosen;
  }

  /** The forms of the other lineages, the best first. */
  rivalsOf(lineage: Lineage): Form[] {
    return this.lineages
      .filter((other) => other !== lineage && other.cost[0] <= RIVALS.mostBehind * lineage.cost[0])
      .sort((a, b) => compareCosts(a.cost, b.cost))
      .slice(0, RIVALS.most)
      .map(({ candidate }) => candidate.form);
  }

  advance(lineage: Lineage, candidate: Candidate, cost: Cost): void {
    if (cost[0] < lineage.cost[0]) {
      lineage.trend = cost[0] / lineage.cost[0];
      lineage.idleSlices = 0;
    } else if (cost[0] === lineage.cost[0]) lineage.trend = 1;
    if (compareCosts(cost, lineage.cost) > 0) return;
    lineage.candidate = candidate;
    lineage.cost = cost;
  }

  drop(lineage: Lineage): void {
    const index = this.lineages.indexOf(lineage);
    if (index >= 0) this.lineages.splice(index, 1);
  }
}
