// The commands that the server carries out. The client imports this file.
import type { Settings } from "../jobs/settings";
import { FORM_NAMES, FORMS, type FormName } from "../synthesis/core/options";
import { ROWS, type EstimateRow } from "../synthesis/estimate/rows";

export interface CommandOffer {
  readonly id: string;
  readonly title: string;
}

/** A command that takes a document's URI, and minimizes it. */
export interface Rewrite extends CommandOffer {
  /** What the command itself decides, whatever the user has set. */
  readonly settings: Settings & Required<Pick<Settings, "form">>;
}

export const FLATTEN = { id: "trilevel.flatten", title: "Flatten to Two Levels" };
export const MINIMIZE_FOR_DEVICE = { id: "trilevel.minimizeForDevice", title: "Minimize for the Device" };
export const STOP_AND_KEEP_BEST = { id: "trilevel.stopAndKeepBest", title: "Stop and Keep the Best" };
export const SHOW_EQUATIONS = { id: "trilevel.showEquations", title: "Show Equations" };
/** Carries a quick fix for a client that takes only commands as code actions. */
export const APPLY_FIX = "trilevel.applyFix";

export const REWRITES: readonly Rewrite[] = [
  ...FORM_NAMES.map((form) => ({ ...FORMS[form].command, settings: { form } })),
  ...[ROWS["sop-phases"], ROWS.gates].map(({ command, settings }) => ({ ...command, settings })),
  {
    id: "trilevel.minimizeAnds",
    title: "Minimize to the Fewest AND Gates",
    settings: { form: "anf", objective: "ands" },
  },
  { ...FLATTEN, settings: { form: "sop", phases: false } },
  { ...MINIMIZE_FOR_DEVICE, settings: { form: "three-level" } },
];
export const REWRITE_COMMAND_IDS = REWRITES.map(({ id }) => id);

/** The rewrite to a form, or the one that a row of the estimate predicts. */
export function commandFor(name: FormName | EstimateRow): CommandOffer {
  return { ...FORMS, ...ROWS }[name].command;
}

/** The target of a Markdown link that runs a command on a document. */
export function commandLink(id: string, uri: string): string {
  // VS Code decodes the query more than once, which a percent sign survives only as a JSON escape.
  const query = encodeURIComponent(JSON.stringify([uri]).replaceAll("%", "\\u0025"));
  return `command:${id}?${query.replaceAll("(", "%28").replaceAll(")", "%29")}`;
}
