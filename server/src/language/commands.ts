// The commands that the server carries out. The client imports this file.
import type { FormName } from "../synthesis/core/options";

export interface CommandOffer {
  readonly id: string;
  readonly title: string;
}

export const FORM_COMMANDS: Readonly<Record<FormName, CommandOffer>> = {
  "three-level": { id: "trilevel.minimizeThreeLevel", title: "Minimize to Three Levels" },
  "and-or-xor": { id: "trilevel.minimizeAndOrXor", title: "Minimize to AND-OR-XOR" },
  "and-or-and": { id: "trilevel.minimizeAndOrAnd", title: "Minimize to AND-OR-AND" },
  sop: { id: "trilevel.minimizeSop", title: "Minimize to Two Levels" },
  esop: { id: "trilevel.minimizeEsop", title: "Minimize to ESOP" },
  fprm: { id: "trilevel.minimizeFprm", title: "Minimize to Fixed-Polarity Reed-Muller" },
  pprm: { id: "trilevel.minimizePprm", title: "Rewrite as Flat ANF" },
  anf: { id: "trilevel.minimizeAnf", title: "Minimize to Optimized ANF" },
  dual: { id: "trilevel.minimizeDual", title: "Minimize to Dual Logic" },
  decomposed: { id: "trilevel.minimizeDecomposed", title: "Minimize to Decomposed Form" },
};

export const FLATTEN = { id: "trilevel.flatten", title: "Flatten to Two Levels" };
export const MINIMIZE_FOR_DEVICE = { id: "trilevel.minimizeForDevice", title: "Minimize for the Device" };
export const STOP_AND_KEEP_BEST = { id: "trilevel.stopAndKeepBest", title: "Stop and Keep the Best" };

/** Each takes the document's URI. */
export const REWRITE_COMMAND_IDS = [...Object.values(FORM_COMMANDS), FLATTEN, MINIMIZE_FOR_DEVICE].map(({ id }) => id);

/** The target of a Markdown link that runs a command on a document. */
export function commandLink(id: string, uri: string): string {
  // VS Code decodes the query more than once, which a percent sign survives only as a JSON escape.
  const query = encodeURIComponent(JSON.stringify([uri]).replaceAll("%", "\\u0025"));
  return `command:${id}?${query.replaceAll("(", "%28").replaceAll(")", "%29")}`;
}
