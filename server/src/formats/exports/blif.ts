import { popCount } from "../../logic/bits";
import { Identifiers, plainName, type NameRules } from "./identifiers";
import { wrap } from "./infix";
import { not, signal, type Expression, type Netlist, type Operator, type Net } from "./netlist";

const RULES: NameRules = {
  // `#` starts a comment and `\` joins lines. A leading `.` is a keyword, and a leading `$` is Yosys's own.
  respell: (name) => (/^[!-~]+$/.test(name) && !/^[.$]|[#\\]|^->$/.test(name) ? name : plainName(name)),
  reserved: new Set(),
  longest: 200,
};

/** Yosys reads no wider table unless it is told to. */
const MOST_INPUTS = 12;
/** Each further input of an XOR doubles its rows, and fewer take more tables. */
const MOST_XOR_INPUTS = 4;

/** An OR of products, each of which gives the values that it needs. */
type Sum = readonly ReadonlyMap<Net, boolean>[];

/** A `.names` table. One without rows is 0. */
interface Table {
  readonly inputs: readonly Net[];
  readonly rows: string;
}

/** A BLIF model with a table for each sum of products and each XOR. */
export function writeBlif(netlist: Netlist, moduleName: string): string {
  const tables = new Tables();
  for (const { signal, value } of [...netlist.wires, ...netlist.outputs]) tables.define(signal, value);
  const names = new Identifiers(netlist, moduleName, RULES, tables.bySignal.keys());
  const list = (keyword: string, signals: readonly Net[]): string =>
    wrap([keyword, ...signals.map((signal) => names.of(signal))].join(" "), " ", " \\");

  const lines = [
    ...names.notes.map((note) => `# ${note}`),
    `.model ${names.module}`,
    list(".inputs", netlist.inputs),
    list(
      ".outputs",
      netlist.outputs.map(({ signal }) => signal),
    ),
  ];
  for (const [output, { inputs, rows }] of tables.bySignal) lines.push(list(".names", [...inputs, output]) + rows);
  return `${lines.join("\n")}\n.end\n`;
}

function supportOf(products: Sum): Net[] {
  const inputs = new Set<Net>();
  for (const product of products) for (const input of product.keys()) inputs.add(input);
  return [...inputs];
}

function tableOf(products: Sum, inverted: boolean): Table {
  const isAlwaysOne = products.some((product) => product.size === 0);
  if (isAlwaysOne || products.length === 0) return { inputs: [], rows: isAlwaysOne === inverted ? "" : "\n1" };
  const inputs = supportOf(products);
  const rows = products.map((product) => {
    const cells = inputs.map((input) => (product.has(input) ? Number(product.get(input)) : "-"));
    return ["\n", ...cells, inverted ? " 0" : " 1"].join("");
  });
  return { inputs, rows: rows.join("") };
}

/** Cuts expressions into tables that are narrow enough. */
class Tables {
  readonly bySignal = new Map<Net, Table>();
  private parts = 0;

  define(output: Net, value: Expression): Net {
    const inverted = value.op === "not";
    this.bySignal.set(output, tableOf(this.products(not(value, inverted)), inverted));
    return output;
  }

  private products(value: Expression): Sum {
    if (value.op === "constant") return value.value ? [new Map()] : [];
    if (!("operands" in value)) return productOf([value]);
    if (value.op === "or" && value.depth <= 2) {
      const terms = value.operands.map((term) => (term.op === "and" ? term.operands : [term]));
      const products = terms.flat().every(isLiteral) ? terms.flatMap(productOf) : undefined;
      if (products && supportOf(products).length <= MOST_INPUTS) return products;
    }
    const literals = this.narrow(
      value.op,
      value.operands.map((operand) => this.literal(operand)),
    );
    if (value.op === "and") return productOf(literals);
    if (value.op === "or") return literals.flatMap((literal) => productOf([literal]));
    const oddSets = Array.from({ length: 2 ** literals.length }, (_, set) => set).filter((set) => popCount(set) % 2);
    return oddSets.flatMap((set) => productOf(literals.map((literal, at) => not(literal, !((set >> at) & 1)))));
  }

  private literal(value: Expression): Expression {
    return isLiteral(value) ? value : this.define(signal(`part${this.parts++}`), value);
  }

  /** Joins literals in groups, until one table can read them all. */
  private narrow(op: Operator, literals: readonly Expression[]): readonly Expression[] {
    const width = op === "xor" ? MOST_XOR_INPUTS : MOST_INPUTS;
    if (literals.length <= width) return literals;
    const groups = Array.from({ length: Math.ceil(literals.length / width) }, (_, group) => {
      const operands = literals.slice(group * width, (group + 1) * width);
      return operands.length > 1 ? this.literal({ op, operands, leaves: operands.length, depth: 1 }) : operands[0];
    });
    return this.narrow(op, groups);
  }
}

function isLiteral(value: Expression): boolean {
  return not(value, value.op === "not").op === "signal";
}

/** The product of some literals, or none if they contradict each other. */
function productOf(literals: readonly Expression[]): Sum {
  const product = new Map<Net, boolean>();
  for (const literal of literals) {
    const value = literal.op !== "not";
    const input = not(literal, !value) as Net;
    if (product.get(input) === !value) return [];
    product.set(input, value);
  }
  return [product];
}
