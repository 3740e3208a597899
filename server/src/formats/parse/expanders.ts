import { evaluateNodes } from "../../logic/evaluate";
import type { Gate } from "../../logic/gate";
import type { NetworkNode } from "../../logic/network";
import { counted } from "../../logic/wording";
import { isValidName } from "../names";
import { quoted, type Report } from "../report";
import type { Directive, Signal, Statement } from "../syntax";
import { parseExpression, type Mistake } from "./expression";
import { reportDuplicate, type Signals } from "./signals";
import { Tokens } from "./tokens";

export interface Expanders {
  readonly statements: readonly Statement[];
  /** One for each output, if there is no error. */
  readonly gates: readonly Gate[];
}

/** Expander k of m joins the output columns k and m + k. */
export function readExpanders(directives: readonly Directive[], signals: Signals, report: Report): Expanders {
  const columns = signals.outputColumns;
  const isComplete = columns.length === 2 * directives.length;
  if (directives.length > 0 && !isComplete) {
    const message = `A three-level file has two output columns for each expander. This one has ${counted(columns.length, "columns")} and ${counted(directives.length, "expanders")}.`;
    report.add("bad-expander", directives[directives.length - 1], message);
  }
  const columnsByName = new Map(columns.map((column) => [column.name, column]));
  const columnNames = new Set(columnsByName.keys());
  const targets = new Map<string, Statement>();
  const statements: Statement[] = [];
  const gates: Gate[] = [];
  directives.forEach((directive, index) => {
    const tokens = new Tokens(report.text, {
      starts: Int32Array.of(directive.head.end),
      ends: Int32Array.of(directive.end),
    });
    tokens.splitForeign(columnNames);
    const name = tokens.count > 1 && tokens.written(1) === "=" ? tokens.name(0) : undefined;
    if (name === undefined)
      return report.add("bad-expander", directive, "An expander reads like #.expander f = f_g1 ^ f_g2.");
    if (!isValidName(name))
      report.add("bad-expander", tokens.span(0), "The name of an output holds no blank, and does not start with #.");
    const signal: Signal = { kind: "output", name, index, declaration: tokens.span(0) };
    const statement = { ...tokens.span(0, tokens.count - 1), target: signals.use(tokens.span(0), signal, true) };
    const earlier = targets.get(name);
    if (earlier) reportDuplicate(statement.target, earlier.target, name, report);
    else targets.set(name, statement);
    signals.others.push(signal);
    statements.push(statement);

    const pair = isComplete ? [columns[index], columns[directives.length + index]] : undefined;
    let stranger: Mistake | undefined;
    for (let token = 2; token < tokens.count; token++) {
      const operand = tokens.name(token);
      if (operand === undefined) continue;
      const column = pair?.find((own) => own.name === operand) ?? columnsByName.get(operand);
      if (column) signals.use(tokens.span(token), column, true);
      if (!pair || (column && pair.includes(column))) continue;
      const message = `Expander ${index + 1} joins the columns ${quoted(pair[0].name)} and ${quoted(pair[1].name)}, not ${quoted(operand)}.`;
      stranger ??= { range: tokens.span(token), message };
    }
    const gate = readGate(tokens, pair?.[0].name);
    const mistake = typeof gate === "number" ? stranger : gate;
    if (mistake) report.add("bad-expander", mistake.range, mistake.message, mistake);
    if (typeof gate === "number") gates.push(gate);
  });
  return { statements, gates };
}

function readGate(tokens: Tokens, g1: string | undefined): Gate | Mistake {
  const nodes: NetworkNode[] = [
    { op: "input", input: 0 },
    { op: "input", input: 1 },
  ];
  const root = parseExpression(tokens, 1, tokens.count, nodes, (name) => Number(name !== g1));
  if (typeof root !== "number") return root;
  const network = { nodes, outputs: [root], intermediates: [] };
  return [0, 1, 2, 3].reduce(
    (gate, bit) => gate | (Number(evaluateNodes(network, [bit & 1, bit >> 1])[root]) << bit),
    0,
  );
}
