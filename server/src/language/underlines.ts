// All that is underlined in a document: the reader's diagnostics, the recommended rewrite, and what overflows the device.
import type { Fit } from "../devices/fit";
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
  readonly code: Diagnostic["code"] | "saving" | "device-overflow";
  /** A quick fix that is a rewrite. */
  readonly command?: CommandOffer;
}

const PLAIN = { related: [], fixes: [] };

export function underlinesOf(pla: PlaDocument, insight: Insight, settings: EditorSettings): Underline[] {
  const anchor = headerAnchor(pla.syntax);
  if (!anchor) return [...pla.diagnostics];
  return [
    ...pla.diagnostics,
    ...(settings.estimates.diagnostic ? savingUnderlines(pla, insight, findDirective(pla.syntax, ".p") ?? anchor) : []),
    ...(insight.fit ? overflows(pla.syntax, insight.fit, anchor) : []),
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

function overflows(syntax: Syntax, fit: Fit, anchor: Span): Underline[] {
  const command = { id: MINIMIZE_FOR_DEVICE.id, title: `Minimize for ${fit.deviceName}` };
  const overflow = (range: Span, text: string): Underline => {
    const message = `On ${fit.deviceName}, ${text}.`;
    return { ...PLAIN, code: "device-overflow", severity: "warning", range, message, command };
  };
  const outputs = syntax.signals.filter(({ kind }) => kind === "output");
  const declarations = new Map(outputs.map(({ name, declaration }) => [name, declaration]));
  const unnamed = findDirective(syntax, ".o") ?? anchor;
  return [
    ...fit.problems.map((problem) => overflow(anchor, `the design ${problem}`)),
    ...fit.outputs
      .filter(({ status }) => status === "overflows")
      .map(({ name, message }) => overflow(declarations.get(name) ?? unnamed, `${name} ${message}`)),
  ];
}
