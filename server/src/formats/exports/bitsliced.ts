import { LIMITS, Refusal } from "../../logic/limits";
import { counted, grouped } from "../../logic/wording";
import { C_NAMES } from "./c";
import { Identifiers, wordSet, type NameRules } from "./identifiers";
import { signal, type Expression, type Net, type Netlist } from "./netlist";

const WORD = "BITSLICE_WORD";
const RULES: NameRules = { ...C_NAMES, reserved: new Set([...C_NAMES.reserved, ...wordSet(`in out ${WORD}`)]) };
const OPERATORS = { and: "&", or: "|", xor: "^" };
const ZERO = signal("zero");

interface Operand {
  readonly net: Net;
  readonly isInverted: boolean;
}

/** One gate, or with no operator a copy. */
interface Statement {
  readonly net: Net;
  readonly operator?: string;
  readonly operands: readonly Operand[];
  readonly isInverted: boolean;
}

/** The circuit as two-input gates, in trees of the least depth. */
class Statements {
  readonly list: Statement[] = [];
  readonly temporaries: Net[] = [];
  private readonly depths = new Map<Net, number>();

  define(net: Net, value: Expression): void {
    const isInverted = value.op === "not";
    const inner = value.op === "not" ? value.operand : value;
    if (!("operands" in inner)) return this.add({ net, operands: [this.operand(value)], isInverted: false });
    const operator = OPERATORS[inner.op];
    const operands = inner.operands.map((operand) => this.operand(operand));
    while (operands.length > 2) {
      operands.sort((first, second) => this.depthOf(first) - this.depthOf(second));
      const joined = this.temporary();
      this.add({ net: joined, operator, operands: operands.splice(0, 2), isInverted: false });
      operands.push({ net: joined, isInverted: false });
    }
    this.add({ net, operator, operands, isInverted });
  }

  private operand(value: Expression, isInverted = false): Operand {
    if (value.op === "not") return this.operand(value.operand, !isInverted);
    if (value.op === "constant") return { net: ZERO, isInverted: isInverted !== value.value };
    if (value.op === "signal") return { net: value, isInverted };
    const net = this.temporary();
    this.define(net, value);
    return { net, isInverted };
  }

  private temporary(): Net {
    this.temporaries.push(signal(`g${this.temporaries.length}`));
    return this.temporaries.at(-1)!;
  }

  private add(statement: Statement): void {
    if (this.list.push(statement) > LIMITS.rows) {
      throw new Refusal(`The export would pass the limit of ${grouped(LIMITS.rows)} statements. Minimize first.`);
    }
    const deepest = Math.max(...statement.operands.map((operand) => this.depthOf(operand)));
    this.depths.set(statement.net, deepest + Number(statement.operator !== undefined));
  }

  private depthOf({ net }: Operand): number {
    return this.depths.get(net) ?? 0;
  }
}

/** A C99 function with one statement for each gate, which evaluates the circuit once in each bit of a word. */
export function writeBitsliced(netlist: Netlist, moduleName: string): string {
  const statements = new Statements();
  for (const { signal, value } of [...netlist.wires, ...netlist.outputs]) statements.define(signal, value);
  const { list, temporaries } = statements;
  const names = new Identifiers(netlist, moduleName, RULES, [ZERO, ...temporaries]);
  const isRead = new Set(list.flatMap(({ operands }) => operands.map(({ net }) => net)));
  const declare = (net: Net, value: string): string => `    const ${WORD} ${names.of(net)} = ${value};`;
  const loads = netlist.inputs.flatMap((net, at) => (isRead.has(net) ? declare(net, `in[${at}]`) : []));
  const gates = list.map(({ net, operator, operands, isInverted }) => {
    const text = operands.map((each) => (each.isInverted ? "~" : "") + names.of(each.net)).join(` ${operator} `);
    return declare(net, isInverted ? `~(${text})` : text);
  });
  const count = counted(list.filter(({ operator }) => operator).length, "gates");
  return [
    ...names.notes.map((note) => `/* ${note} */`),
    `/* ${count}, evaluated once in each bit of a word. in and out may be the same array. */`,
    `#ifndef ${WORD} /* any unsigned integer type, or a vector of them */`,
    `#define ${WORD} unsigned long long`,
    "#endif",
    "",
    `void ${names.module}_bitsliced(const ${WORD} *in, ${WORD} *out)`,
    "{",
    ...(loads.length > 0 ? loads : ["    (void)in;"]),
    ...(isRead.has(ZERO) ? [declare(ZERO, "{0}")] : []),
    ...gates,
    ...netlist.outputs.map(({ signal }, at) => `    out[${at}] = ${names.of(signal)};`),
    "}\n",
  ].join("\n");
}
