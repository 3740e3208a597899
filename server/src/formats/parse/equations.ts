import { LIMITS } from "../../logic/limits";
import type { Intermediate, Network, NetworkNode } from "../../logic/network";
import { replacement } from "../fixes";
import { quoteName } from "../names";
import { quoted, type Report } from "../report";
import { LimitPassed } from "../size-limits";
import type { Signal, Span, Statement } from "../syntax";
import { parseExpression } from "./expression";
import { reportDuplicate, type Signals } from "./signals";
import type { Tokens } from "./tokens";

/** More would name the path of a longer circle, and slow a file that has many. */
const MOST_PATH_TOKENS = 100_000;

/** Reads the statements of a `.type equations` file. The network means something only if there is no error. */
export class EquationReader {
  readonly statements: Statement[] = [];
  private readonly scope = new Map<string, Signal>();
  /** The token of each statement's target, and last the end of the tokens. */
  private readonly firstTokens: number[] = [];
  private readonly statementOf = new Map<Signal, number>();
  private readonly nodeOf = new Map<Signal, number>();
  private readonly nodes: NetworkNode[] = [];
  private readonly negations = new Map<number, number>();
  private readonly intermediates = new Map<number, Intermediate>();
  /** Names that need no further diagnostic: they have one, or stand in a statement that has one. */
  private readonly excused = new Set<string>();

  constructor(
    private readonly tokens: Tokens,
    private readonly signals: Signals,
    private readonly report: Report,
  ) {}

  /** `header` stands in for the declaration of an output that has its default name. */
  read(header: Span): Network {
    const { signals, report } = this;
    for (const signal of [...signals.inputs, ...signals.outputColumns]) {
      const earlier = this.scope.get(signal.name);
      if (!earlier) this.scope.set(signal.name, signal);
      else {
        this.excused.add(signal.name);
        if (earlier.kind !== signal.kind)
          reportDuplicate(signal.declaration ?? header, earlier.declaration ?? header, signal.name, report);
      }
    }
    for (const { index } of signals.inputs) this.nodes[index] = { op: "input", input: index };
    this.tokens.splitForeign(this.scope.keys());
    this.findStatements();
    const doubtful = [...this.statements.keys()].filter((statement) => !this.parseStatement(statement));
    for (const statement of doubtful) this.checkNames(statement);
    for (const output of signals.outputColumns) {
      if (this.statementOf.has(output) || this.excused.has(output.name)) continue;
      report.add(
        "missing-equation",
        output.declaration ?? header,
        `The output ${quoted(output.name)} has no equation.`,
      );
    }
    return {
      nodes: this.nodes,
      outputs: signals.outputColumns.map((output) => this.nodeOf.get(output) ?? 0),
      intermediates: [...this.intermediates.values()].sort((a, b) => a.node - b.node),
    };
  }

  /** Records where the expressions use each signal. There may be millions, and only the editor asks. */
  recordUses(): void {
    const { tokens, firstTokens } = this;
    for (const statement of this.statements.keys()) {
      for (let token = firstTokens[statement] + 2; token < firstTokens[statement + 1]; token++) {
        const name = tokens.name(token);
        const signal = name === undefined ? undefined : this.scope.get(name);
        if (signal) this.signals.use(tokens.span(token), signal, true);
      }
    }
  }

  private findStatements(): void {
    const { tokens, firstTokens } = this;
    const names: string[] = [];
    for (let token = 0; token + 1 < tokens.count; token++) {
      const name = tokens.written(token + 1) === "=" ? tokens.name(token) : undefined;
      if (name === undefined) continue;
      if (names.length === LIMITS.rows) throw new LimitPassed(tokens.span(token), LIMITS.rows, "equations");
      names.push(name);
      firstTokens.push(token);
    }
    firstTokens.push(tokens.count);
    if (firstTokens[0] > 0) {
      this.report.add("bad-equation", tokens.span(0), "An equation starts with a name and =, as in f = a & !b.");
      this.excuse(0, firstTokens[0]);
    }
    names.forEach((name, statement) => {
      const span = tokens.span(firstTokens[statement]);
      const target = this.signals.use(span, this.define(name, span, statement), true);
      this.statements.push({ start: span.start, end: tokens.span(firstTokens[statement + 1] - 1).end, target });
    });
  }

  private define(name: string, span: Span, statement: number): Signal {
    const { others } = this.signals;
    let signal = this.scope.get(name);
    if (!signal) {
      signal = { kind: "intermediate", name, index: others.length, declaration: span };
      others.push(signal);
      this.scope.set(name, signal);
    }
    const earlier = this.statementOf.get(signal);
    if (signal.kind !== "input" && earlier === undefined) this.statementOf.set(signal, statement);
    else if (this.excused.has(name)) return signal;
    else if (earlier !== undefined) reportDuplicate(span, this.statements[earlier].target, name, this.report);
    else this.report.add("bad-equation", span, `${quoted(name)} is an input, so it cannot have an equation.`);
    return signal;
  }

  /** Says whether it is sound, with every name defined before it. */
  private parseStatement(statement: number): boolean {
    const { nodes, intermediates } = this;
    const [first, end] = [this.firstTokens[statement], this.firstTokens[statement + 1]];
    const firstNode = nodes.length;
    let isSound = true;
    const nodeOf = (name: string): number => {
      const signal = this.scope.get(name);
      if (signal?.kind === "input") return signal.index;
      isSound &&= signal !== undefined && this.nodeOf.has(signal);
      const node = (signal && this.nodeOf.get(signal)) ?? 0;
      // An output that another equation uses is built once, like any intermediate.
      if (signal?.kind === "output" && nodes[node].op !== "input" && !intermediates.has(node))
        intermediates.set(node, { node });
      return node;
    };
    const parsed = parseExpression(this.tokens, first + 1, end, nodes, nodeOf, this.negations);
    if (typeof parsed !== "number") {
      this.report.add("bad-equation", parsed.range, parsed.message, parsed);
      this.excuse(first + 2, end);
      return false;
    }
    const result = this.unshared(parsed, firstNode);
    const { signal } = this.statements[statement].target;
    if (signal.kind === "output") this.nodeOf.set(signal, result);
    if (signal.kind !== "intermediate") return isSound;
    // A second name for a signal needs a node of its own.
    const node = result >= firstNode ? result : nodes.push({ op: "and", operands: [result] }) - 1;
    intermediates.set(node, { node, name: signal.name });
    this.nodeOf.set(signal, node);
    return isSound;
  }

  /** A name for the complement of an input must not become the name of its other uses. */
  private unshared(root: number, firstNode: number): number {
    const node = this.nodes[root];
    if (node?.op !== "not" || this.negations.get(node.operand) !== root) return root;
    if (root < firstNode) return this.nodes.push({ ...node }) - 1;
    this.negations.delete(node.operand);
    return root;
  }

  private excuse(first: number, end: number): void {
    for (let token = first; token < end && this.excused.size < LIMITS.rows; token++)
      this.excused.add(this.tokens.name(token) ?? "");
  }

  private checkNames(statement: number): void {
    for (let token = this.firstTokens[statement] + 2; token < this.firstTokens[statement + 1]; token++) {
      const name = this.tokens.name(token);
      if (name === undefined) continue;
      const span = this.tokens.span(token);
      const signal = this.scope.get(name);
      const definition = signal && this.statementOf.get(signal);
      if ((signal && (definition ?? -1) < statement) || this.excused.has(name) || !this.report.admits("undefined-name"))
        continue;
      if (definition === undefined) this.reportUndefined(name, span);
      else if (this.report.admits("circular-name")) this.reportEarlyUse(name, span, statement, definition);
      else continue;
      this.excused.add(name);
    }
  }

  private reportUndefined(name: string, span: Span): void {
    const lowerCase = name.toLowerCase();
    const { inputs, outputColumns, others } = this.signals;
    const meant = [inputs, outputColumns, others.slice(0, LIMITS.inputs)]
      .flat()
      .find((signal) => signal.name.toLowerCase() === lowerCase);
    const advice = meant ? " Case matters." : /[~+*'/#]/.test(name) ? " The operators are !, &, ^ and |." : "";
    const fixes = meant ? [replacement(`Write ${quoted(meant.name)}`, span, quoteName(meant.name))] : [];
    this.report.add("undefined-name", span, `${quoted(name)} is no input, and no equation defines it.${advice}`, {
      fixes,
    });
  }

  private reportEarlyUse(name: string, span: Span, statement: number, definition: number): void {
    const related = [{ range: this.statements[definition].target, message: "Its equation is here." }];
    const path = this.findPath(definition, statement)?.map((step) => this.statements[step].target.signal.name);
    if (!path) {
      const message = `${quoted(name)} is used before its equation on line ${this.report.lineOf(related[0].range.start)}. Move that one up.`;
      return this.report.add("undefined-name", span, message, { related });
    }
    for (const step of path) this.excused.add(step);
    const through =
      path.length > 1
        ? `, through ${path.slice(1, 6).map(quoted).join(", ")}${path.length > 6 ? " and more" : ""}`
        : "";
    this.report.add("circular-name", span, `${quoted(name)} depends on itself${through}. Equations have no feedback.`, {
      related,
    });
  }

  /** A chain of statements of which each uses the next. The search is bounded, as the use is an error either way. */
  private findPath(from: number, to: number): number[] | undefined {
    const usedBy = new Map([[from, -1]]);
    let allowance = MOST_PATH_TOKENS;
    for (const statement of usedBy.keys()) {
      if (statement === to) {
        const path = [];
        for (let step = to; step >= 0; step = usedBy.get(step) ?? -1) path.push(step);
        return path.reverse();
      }
      for (
        let token = this.firstTokens[statement] + 2;
        token < this.firstTokens[statement + 1] && allowance-- > 0;
        token++
      ) {
        const signal = this.scope.get(this.tokens.name(token) ?? "");
        const next = signal && this.statementOf.get(signal);
        if (next !== undefined && !usedBy.has(next)) usedBy.set(next, statement);
      }
    }
    return undefined;
  }
}
