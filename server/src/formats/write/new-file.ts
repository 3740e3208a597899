import type { Names } from "../../logic/design";
import type { Network } from "../../logic/network";
import { equationTargets, EquationWriter } from "./equations";

export type Ports = Omit<Names, "values">;

/** A PLA that has no source file to take its header from. `lines` stand between the names and the end. A pin list among the `remarks` stays one. */
export function newFile(remarks: readonly string[], { inputs, outputs }: Ports, lines: readonly string[]): string {
  const header = [
    `.i ${inputs.length}`,
    `.o ${outputs.length}`,
    `.ilb ${inputs.join(" ")}`,
    `.ob ${outputs.join(" ")}`,
  ];
  return [remarks.map((remark) => commentOf(remark).replace(/^# \$(?= ?PINS\b| \S+:\d)/i, "#$")), header, lines, ".e\n"]
    .flat()
    .join("\n");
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
