import { replacement } from "../fixes";
import { Tokens } from "../parse/tokens";
import type { Report } from "../report";
import type { Comment, Signal, Statement, Syntax } from "../syntax";

/** No longer comment is looked at. */
const LONGEST_COMMENT = 10_000;

/** CUPL's OR is `#`. Warns of a comment that would be the rest of the equation before it. */
export function checkHashOperator({ text, equations, comments, signals }: Syntax, report: Report): void {
  if (equations.length === 0 || comments.length === 0) return;
  const byName = new Map(signals.map((signal) => [signal.name, signal]));
  const definedAt = new Map(equations.map(({ target, start }) => [target.signal, start]));
  let next = 0;
  for (const comment of comments) {
    while (next < equations.length && equations[next].start < comment.start) next++;
    const equation: Statement | undefined = equations[next - 1];
    if (!equation || comment.kind !== "comment" || comment.end - comment.start > LONGEST_COMMENT) continue;
    const before = text.slice(equation.start, Math.min(equation.end, comment.start));
    if (/[;=!&^|(]\s*$/.test(before.slice(-200)) || !report.admits("hash-for-or")) continue;
    const isUsable = (name: string): boolean => {
      const signal: Signal | undefined = byName.get(name);
      return signal !== undefined && (signal.kind === "input" || definedAt.get(signal)! < equation.start);
    };
    if (!isExpression(text, comment, isUsable)) continue;
    const written = text.slice(comment.start, comment.end);
    const fix = replacement("Write | for #", comment, written.replace(/(?<!\S)#/g, "|"));
    const message = "# starts a comment here, so this is no part of the equation. CUPL's OR is written |.";
    // A comment is far likelier to be meant, so the fix is not the only one.
    report.add("hash-for-or", comment, message, {
      fixes: [fix, replacement("Keep it as a comment", comment, `#${written}`)],
    });
  }
}

/** Whether names and operators take turns in a comment. */
function isExpression(text: string, { start, end }: Comment, isUsable: (name: string) => boolean): boolean {
  const content = text
    .slice(start + 1, end)
    .replace(/(?<=\s)#/g, "|")
    .replace(/[()!~]|;.*/g, " ");
  const tokens = new Tokens(content, { starts: Int32Array.of(0), ends: Int32Array.of(content.length) });
  for (let token = 0; token < tokens.count; token++) {
    const name = tokens.name(token);
    if (token % 2 === 0 ? name === undefined || !isUsable(name) : !"&^|".includes(tokens.written(token))) return false;
  }
  return tokens.count > 0;
}
