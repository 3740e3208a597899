// All that is underlined in a document: the reader's diagnostics, the best saving, and what overflows the device.
import type { Fit } from "../devices/fit";
import type { Diagnostic } from "../formats/diagnostics";
import type { PlaDocument } from "../formats/read";
import { findDirective, type Span, type Syntax } from "../formats/syntax";
import { FORMS } from "../synthesis/core/options";
import { MINIMIZE_FOR_DEVICE, type CommandOffer } from "./commands";
import { headerAnchor } from "./header";
import type { Insight } from "./insight";
import { bestSaving, describeSaving } from "./savings";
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
  const known = insight.estimate();
  const best = design && known.state === "done" && bestSaving(design, known.estimate);
  if (!best) return [];
  const message = `${FORMS[best.form].title} would take ${describeSaving(best)}.`;
  return [{ ...PLAIN, code: "saving", severity: "info", range, message, command: FORMS[best.form].command }];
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
