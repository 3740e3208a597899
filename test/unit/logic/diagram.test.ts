import assert from "node:assert/strict";
import { Budget, OutOfSteps } from "../../../server/src/logic/budget";
import { buildDiagrams, DiagramStack, siftDiagrams } from "../../../server/src/logic/diagram/build";
import { Diagram, FALSE, negate, TRUE } from "../../../server/src/logic/diagram/diagram";
import { isop } from "../../../server/src/logic/diagram/isop";
import { demandAt } from "../../../server/src/logic/evaluate";
import { threeLevel } from "../../../server/src/logic/form";
import { NetworkBuilder } from "../../../server/src/logic/network-builder";
import { Random } from "../../../server/src/logic/random";
import { createSpace } from "../../../server/src/logic/space";
import { allPoints, randomCover, randomTable } from "../../support/functions";

function holds(diagram, edge, point) {
  while (edge > TRUE) edge = point[diagram.order[diagram.level(edge)]] ? diagram.high(edge) : diagram.low(edge);
  return edge === TRUE;
}

function randomSpecification(random) {
  const space = createSpace(1 + random.below(6), 2);
  const [first, second] = [0, 1].map(() => randomCover(random, space, random.below(8)));
  const builder = new NetworkBuilder();
  const outputs = [0, 1].map((at) =>
    builder.gate("and", [
      builder.not(builder.gate("xor", builder.productsByOutput(first)[at])),
      builder.gate("or", builder.productsByOutput(second)[at]),
    ]),
  );
  return random.pick([
    randomTable(random),
    { kind: "esop", space, cover: first },
    { kind: "sop", space, cover: first, inverted: [true, false] },
    threeLevel(first, second, [random.below(16), random.below(16)]),
    { kind: "equations", space, network: builder.build(outputs) },
  ]);
}

const farPairs = (pairs) => Array.from({ length: pairs }, (_, pair) => [2 * pair, 2 * (pair + pairs)]);

describe("decision diagrams", () => {
  it("hold what any kind of specification demands, before and after sifting", () => {
    const random = new Random(1);
    for (let trial = 0; trial < 200; trial++) {
      const specification = randomSpecification(random);
      const built = buildDiagrams(specification, new Budget());
      const { diagram, on, off } = trial % 2 ? siftDiagrams(built, new Budget()) : built;
      for (const point of allPoints(specification.space)) {
        demandAt(specification, point).forEach((demand, output) => {
          assert.equal(holds(diagram, on[output], point), demand === true);
          assert.equal(holds(diagram, off[output], point), demand === false);
        });
      }
    }
  });

  it("give irredundant sums of primes", () => {
    const random = new Random(2);
    for (let trial = 0; trial < 100; trial++) {
      const { diagram, on, off } = buildDiagrams(randomTable(random), new Budget());
      const { products, edge } = isop(diagram, on[0], off[0]);
      const sum = (some) => some.reduce((edge, product) => diagram.or(edge, diagram.product(product)), FALSE);
      assert.equal(sum(products), edge);
      for (const result of [edge, diagram.between(on[0], off[0])]) {
        assert.ok(!diagram.meets(result, off[0]) && !diagram.meets(negate(result), on[0]));
      }
      products.forEach((product, index) => {
        assert.ok(diagram.meets(on[0], negate(sum(products.toSpliced(index, 1)))));
        product.forEach((_, at) => assert.ok(diagram.meets(off[0], diagram.product(product.toSpliced(at, 1)))));
      });
    }
  });

  it("recover from a bad order while they are built", () => {
    const stack = new DiagramStack(new Diagram([...Array(48).keys()], new Budget(), 1 << 20));
    farPairs(24).forEach((_, count, pairs) => stack.pushSum(pairs.slice(0, count + 1)));
    assert.equal(isop(stack.diagram, stack.edges[23], negate(stack.edges[23])).products.length, 24);
  });

  it("stop at the budget and at the node cap", () => {
    const order = [...Array(24).keys()];
    for (const diagram of [new Diagram(order, new Budget(50)), new Diagram(order, new Budget(), 1000)]) {
      assert.throws(() => new DiagramStack(diagram).pushSum(farPairs(12)), OutOfSteps);
    }
  });
});

describe("NetworkBuilder", () => {
  it("shares equal nodes and drops unused ones", () => {
    const builder = new NetworkBuilder();
    builder.intermediate(builder.gate("or", [builder.input(2), builder.input(0)]), "unused");
    const product = () => builder.gate("and", [builder.input(0), builder.not(builder.not(builder.input(1)))]);
    assert.deepEqual(builder.build([builder.intermediate(product(), "both"), product()]), {
      nodes: [
        { op: "input", input: 0 },
        { op: "input", input: 1 },
        { op: "and", operands: [0, 1] },
      ],
      outputs: [2, 2],
      intermediates: [{ node: 2, name: "both" }],
    });
  });
});
