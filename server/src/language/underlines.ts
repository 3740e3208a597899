// All that is underlined in a document: the reader's diagnostics, the recommended rewrite, and what overflows the device.
import type { Device } from "../devices/devices";
import type { Fit } from "../devices/fit";
import { chipProblems } from "../formats/chip-document";
import type { Diagnostic } from "../formats/diagnostics";
import type { PlaDocument } from "../formats/read";
import { findDirective, type Span, type Syntax } from "../formats/syntax";
import { ROWS } from "../synthesis/estimate/rows";
import { MINIMIZE_FOR_DEVICE, type CommandOffer } from "./commands";
import { describeSaving, isWorthwhile, recommendedSaving } from "./comparison";
import { headerAnchor } from "./header";
import { comparisonOf, type Insight } from "./insight";
import type { EditorSettings } from "./settings";

export interface Underline extends Omit<Diagnostic, "code"> {
  readonly code: Diagnostic["code"] | "saving" | "device-overflow" | "device-mismatch";
  /** A quick fix that is a rewrite. */
  readonly command?: CommandOffer;
}

const PLAIN = { related: [], fixes: [] };
const knownProblems = new WeakMap<PlaDocument, { device: Device; problems: Underline[] }>();

export function underlinesOf(pla: PlaDocument, insight: Insight, settings: EditorSettings): Underline[] {
  const anchor = headerAnchor(pla.syntax);
  if (!anchor) return [...pla.diagnostics];
  const problems = insight.fit && settings.device ? problemsOn(pla, settings.device) : [];
  return [
    ...pla.diagnostics,
    ...(settings.estimates.diagnostic ? savingUnderlines(pla, insight, findDirective(pla.syntax, ".p") ?? anchor) : []),
    ...problems,
    ...(insight.fit ? overflows(pla.syntax, insight.fit, anchor, problems) : []),
  ];
}

export function isFaded({ code, severity }: Underline): boolean {
  return severity === "hint" || code === "text-after-end";
}

function savingUnderlines({ design }: PlaDocument, insight: Insight, range: Span): Underline[] {
  const comparison = design && comparisonOf(design, insight.estimate());
  const saving = comparison && recommendedSaving(comparison);
  if (!saving || !isWorthwhile(saving, comparison)) return [];
  const { title, command } = ROWS[saving.row];
  const message = `${title} would take ${describeSaving(saving)}.`;
  return [{ ...PLAIN, code: "saving", severity: "info", range, message, command }];
}

/** Each name and pin that a GAL cannot serve. No rewrite mends those. They are worked out once for a text and a device. */
function problemsOn(pla: PlaDocument, device: Device): Underline[] {
  const known = knownProblems.get(pla);
  if (known?.device === device) return known.problems;
  const problems = chipProblems(pla, device).map(({ range, message }): Underline => {
    return { ...PLAIN, code: "device-mismatch", severity: "warning", range, message: `On ${device.name}, ${message}` };
  });
  knownProblems.set(pla, { device, problems });
  return problems;
}

/** The fit repeats the `problems`, which stand at their own places already. */
function overflows(syntax: Syntax, fit: Fit, anchor: Span, problems: readonly Underline[]): Underline[] {
  const causeOf = (text: string): string => text.replace(/^cannot have .*?, which |(?<=^is on pin \d+,).*/s, "");
  const isNew = (text: string): boolean => !problems.some(({ message }) => message.includes(` ${causeOf(text)}`));
  const command = { id: MINIMIZE_FOR_DEVICE.id, title: `Minimize for ${fit.deviceName}` };
  const overflow = (range: Span, text: string): Underline => {
    const message = `On ${fit.deviceName}, ${text}.`;
    return { ...PLAIN, code: "device-overflow", severity: "warning", range, message, command };
  };
  const outputs = syntax.signals.filter(({ kind }) => kind === "output");
  const declarations = new Map(outputs.map(({ name, declaration }) => [name, declaration]));
  const unnamed = findDirective(syntax, ".o") ?? anchor;
  return [
    ...fit.problems.filter(isNew).map((problem) => overflow(anchor, `the design ${problem}`)),
    ...fit.outputs
      .filter(({ status, message }) => status === "overflows" && isNew(message))
      .map(({ name, message }) => overflow(declarations.get(name) ?? unnamed, `${name} ${message}`)),
  ];
}
