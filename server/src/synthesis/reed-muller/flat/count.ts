import type { Budget } from "../../../logic/budget";
import { asForm } from "../../../logic/design";
import { DiagramStack } from "../../../logic/diagram/build";
import { Diagram } from "../../../logic/diagram/diagram";
import { productsByOutput, type ProductTerm } from "../../../logic/diagram/literals";
import { orderForProducts, staticOrder } from "../../../logic/diagram/order";
import { Polynomials } from "../../../logic/diagram/polynomials";
import { requireBinaryInputs } from "../../core/diagrams";
import { expandDirectly } from "../../core/expansion";
import type { Problem } from "../../core/problem";

function countInDiagram(order: readonly number[], budget: Budget, push: (stack: DiagramStack) => void): number {
  const stack = new DiagramStack(new Diagram(order, budget));
  push(stack);
  const polynomials = new Polynomials(stack.diagram.order, budget);
  return polynomials.measure(polynomials.fromDiagram(stack.diagram, stack.edges))[1];
}

/**
 * The literals of the flat ANF of the ON rows as listed, summed over the outputs, counted without expanding it.
 * It throws `OutOfSteps`, or a `Refusal` for multiple-valued inputs.
 */
export function countPprmLiterals(problem: Problem, budget: Budget): number {
  requireBinaryInputs(problem, "The flat ANF");
  const form = asForm(problem.specification);
  const direct = expandDirectly(form, budget);
  if (direct) return direct.polynomials.measure(direct.roots)[1];
  if (form.kind !== "sop") return countInDiagram(staticOrder(form), budget, (stack) => stack.pushForm(form));
  // Each output gets the order that suits it.
  const countOutput = (products: ProductTerm[]): number => {
    budget.charge(10 + products.length);
    return countInDiagram(orderForProducts(products), budget, (stack) => stack.pushSum(products));
  };
  return productsByOutput(form.cover).reduce((sum, products) => sum + countOutput(products), 0);
}
