import { lowestBit } from "../../../logic/bits";
import { Budget, unlessOutOfSteps } from "../../../logic/budget";
import { EITHER, ONLY_ONE } from "../../../logic/cover";
import { Container } from "../../../logic/cover-algebra/containment";
import { Meter } from "../../../logic/cover-algebra/meter";
import { negate, TRUE } from "../../../logic/diagram/diagram";
import { isBinary } from "../../../logic/space";
import { diagramsOf, leavesFreedom, sharedDiagrams } from "../../core/diagrams";
import type { Problem } from "../../core/problem";
import type { DontCareTest } from "./cube-pool";

const MOST_VISITS = 256; // nodes in one test: more would free larger cubes, and slow every move

/** It gives up, and says no, on a cube that spans many paths. */
function testOnDiagram(problem: Problem, budget: Budget): DontCareTest {
  const { diagram, on, off } = diagramsOf(problem, budget);
  const { outputWord, words } = problem.space;
  const free = on.map((edge, output) => negate(diagram.or(edge, off[output])));
  let visits = 0;
  const holds = (edge: number, data: Int32Array, at: number): boolean => {
    while (edge > TRUE && ++visits < MOST_VISITS) {
      const input = diagram.order[diagram.level(edge)];
      const literal = (data[at + (input >> 4)] >>> (2 * input)) & EITHER;
      if (literal === EITHER && !holds(diagram.high(edge), data, at)) return false;
      edge = literal === ONLY_ONE ? diagram.high(edge) : diagram.low(edge);
    }
    return edge === TRUE;
  };
  return (data, at) => {
    let isDontCare = true;
    visits = 0;
    for (let word = outputWord; word < words && isDontCare; word++) {
      for (let outputs = data[at + word]; outputs !== 0 && isDontCare; outputs &= outputs - 1) {
        isDontCare = holds(free[32 * (word - outputWord) + lowestBit(outputs)], data, at);
      }
    }
    budget.spend(0.03 + visits / 100);
    return isDontCare;
  };
}

function testOnCover(problem: Problem, budget: Budget): DontCareTest | undefined {
  const dontCare = problem.dontCare();
  if (dontCare.count === 0) return undefined;
  const container = new Container(dontCare, new Meter(new Budget()));
  return (data, at) => {
    budget.spend(0.3 + dontCare.count / 64);
    return container.holds(data, at);
  };
}

/** A test for cubes of don't-cares, or `undefined` if there are none to be had. It never throws. */
export function dontCareTestFor(problem: Problem, budget: Budget): DontCareTest | undefined {
  if (problem.specification.kind !== "table") return undefined;
  if (!isBinary(problem.space)) return unlessOutOfSteps(() => testOnCover(problem, budget));
  return leavesFreedom(sharedDiagrams(problem)) ? unlessOutOfSteps(() => testOnDiagram(problem, budget)) : undefined;
}
