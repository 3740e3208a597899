import { Refusal } from "../../logic/limits";
import { grouped } from "../../logic/wording";

export type Operator = "and" | "or" | "xor";

export interface Net {
  readonly op: "signal";
  /** The name that it would like. `isGiven` says that the file has this name, so it wins a collision. */
  readonly name: string;
  readonly isGiven: boolean;
}

export type Expression =
  | Net
  | { readonly op: "constant"; readonly value: boolean }
  | { readonly op: "not"; readonly operand: Expression }
  | {
      readonly op: Operator;
      readonly operands: readonly Expression[];
      readonly leaves: number;
      readonly depth: number;
    };

interface Assignment {
  readonly signal: Net;
  readonly value: Expression;
}

// Compilers recurse on an expression, and so do the printers here.
const MOST_LEAVES = 256;
const MOST_DEPTH = 12;
/** About 100 MB of text. */
const MOST_OPERANDS = 8_000_000;

export function signal(name: string, isGiven = false): Net {
  return { op: "signal", name, isGiven };
}

export function constant(value: boolean): Expression {
  return { op: "constant", value };
}

export function not(operand: Expression, when = true): Expression {
  if (!when) return operand;
  if (operand.op === "constant") return constant(!operand.value);
  return operand.op === "not" ? operand.operand : { op: "not", operand };
}

function measure(expression: Expression): { leaves: number; depth: number } {
  if (expression.op === "not") return measure(expression.operand);
  return "operands" in expression ? expression : { leaves: 1, depth: 0 };
}

/** Assignments of bounded size. A wire reads only inputs and earlier wires, and nothing reads an output. */
export class Netlist {
  readonly wires: Assignment[] = [];
  readonly outputs: Assignment[] = [];
  /** For each multiple-valued input, the inputs that stand for its values. */
  readonly oneHotGroups: (readonly Net[])[] = [];
  /** Lines for a comment, in ASCII. */
  readonly remarks: string[] = [];
  hasXor = false;
  private operandCount = 0;

  constructor(readonly inputs: readonly Net[]) {}

  wire(value: Expression, wire = signal(`n${this.wires.length}`)): Net {
    this.wires.push({ signal: wire, value });
    return wire;
  }

  /** Joins any number of operands. What would make the expression too long or too deep goes to wires. */
  gate(op: Operator, operands: readonly Expression[]): Expression {
    if ((this.operandCount += operands.length) > MOST_OPERANDS) {
      throw new Refusal(`The export would pass the limit of ${grouped(MOST_OPERANDS)} gate inputs. Minimize first.`);
    }
    if (operands.length < 2) return operands[0] ?? constant(op === "and");
    this.hasXor ||= op === "xor";
    const groups = [{ op, operands: [] as Expression[], leaves: 0, depth: 0 }];
    for (const whole of operands) {
      const operand = measure(whole).depth < MOST_DEPTH ? whole : this.wire(whole);
      const { leaves, depth } = measure(operand);
      if (groups[groups.length - 1].leaves + leaves > MOST_LEAVES)
        groups.push({ op, operands: [], leaves: 0, depth: 0 });
      const group = groups[groups.length - 1];
      group.operands.push(operand);
      group.leaves += leaves;
      group.depth = Math.max(group.depth, depth + 1);
    }
    if (groups.length === 1) return groups[0];
    const parts = groups.map((group) => (group.operands.length > 1 ? group : group.operands[0]));
    return this.gate(
      op,
      parts.map((part) => (measure(part).leaves > 1 ? this.wire(part) : part)),
    );
  }
}
