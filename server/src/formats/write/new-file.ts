import type { Names } from "../../logic/design";
import type { Network } from "../../logic/network";
import { equationTargets, EquationWriter } from "./equations";

export type Ports = Omit<Names, "values">;

/** The four lines that give a file's sizes and names. */
export function portLines({ inputs, outputs }: Ports): string[] {
  return [`.i ${inputs.length}`, `.o ${outputs.length}`, `.ilb ${inputs.join(" ")}`, `.ob ${outputs.join(" ")}`];
}

/**
 * A PLA that has no source file to take its header from. `lines` stand between the names and the end. A pin list among
 * the `remarks` stays one.
 */
export function newFile(remarks: readonly string[], ports: Ports, lines: readonly string[]): string {
  const comments = remarks.map((remark) => commentOf(remark).replace(/^# \$(?= ?PINS\b| \S+:\d)/i, "#$"));
  return [comments, portLines(ports), lines, ".e\n"].flat().join("\n");
}

/** Throws `Refusal` past a limit. */
export function newEquationsFile(remarks: readonly string[], ports: Ports, network: Network): string {
  const names = { inputs: ports.inputs, values: [], outputs: equationTargets(ports) };
  return newFile(remarks, names, [".type equations", ...new EquationWriter(network, names).lines()]);
}

/** Any text as one comment, which is neither a keyword nor a pragma. */
export function commentOf(text: string): string {
  // eslint-disable-next-line no-control-regex
  return `# ${text.replace(/^#+ */, "").replace(/[\s\0\x1a\u0085]+/g, " ")}`.trimEnd();
}
