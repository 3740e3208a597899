import type { Budget } from "../../../logic/budget";
import { asForm } from "../../../logic/design";
import { DiagramStack } from "../../../logic/diagram/build";
import { Diagram } from "../../../logic/diagram/diagram";
import { productsByOutput, type ProductTerm } from "../../../logic/diagram/literals";
import { orderForProducts, staticOrder } from "../../../logic/diagram/order";
import type { Problem } from "../../core/problem";
import { requireBinaryInputs } from "../../core/diagrams";
import { expandDirectly } from "../../core/expansion";
import { Polynomials } from "../../../logic/diagram/polynomials";

function sumLiterals(polynomials: Polynomials, roots: readonly number[]): number {
  return roots.reduce((sum, root) => sum + polynomials.measure(root).literals, 0);
}

function countInDiagram(order: readonly number[], budget: Budget, push: (stack: DiagramStack) => void): number {
  const stack = new DiagramStack(new Diagram(order, budget));
  push(stack);
  const polynomials = new Polynomials(stack.diagram.order, budget);
  return sumLiterals(polynomials, polynomials.fromDiagram(stack.diagram, stack.edges));
}

/**
 * The literals of the flat ANF of the ON rows as listed, summed over the outputs, counted without expanding it.
 * It throws `OutOfSteps`, or a `Refusal` for multiple-valued inputs.
 */
export function countPprmLiterals(problem: Problem, budget: Budget): number {
  requireBinaryInputs(problem, "The flat ANF");
  const form = asForm(problem.specification);
  const direct = expandDirectly(form, budget);
  if (direct) return sumLiterals(direct.polynomials, direct.roots);
  if (form.kind !== "sop") return countInDiagram(staticOrder(form), budget, (stack) => stack.pushForm(form));
  // Each output gets the order that suits it.
  const countOutput = (products: ProductTerm[]): number => {
    budget.charge(10 + products.length);
    return countInDiagram(orderForProducts(products), budget, (stack) => stack.pushSum(products));
  };
  return productsByOutput(form.cover).reduce((sum, products) => sum + countOutput(products), 0);
}
