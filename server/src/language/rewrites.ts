// What can be decided about a rewrite from the document and the settings alone.
import type { PlaDocument } from "../formats/read";
import { lossesOnRewrite } from "../formats/write";
import { resolveSettings, withoutConflicts } from "../jobs/settings";
import { isBinary } from "../logic/space";
import { FORMS, type Options } from "../synthesis/core/options";
import { ROW_NAMES, rowPredicting, ROWS, type EstimateRow } from "../synthesis/estimate/rows";
import { FLATTEN, MINIMIZE_FOR_DEVICE, REWRITES, type CommandOffer } from "./commands";
import type { EditorSettings } from "./settings";

/** The rewrites that apply to a document. */
export function offeredRewrites({ design }: PlaDocument, { device }: EditorSettings): CommandOffer[] {
  if (!design) return [];
  const { specification } = design;
  const isPlain = specification.kind === "table" && !specification.inverted.includes(true);
  return REWRITES.flatMap(({ id, title, settings: { form } }) => {
    if (id === MINIMIZE_FOR_DEVICE.id) return device ? { id, title: `Minimize for ${device.name}` } : [];
    const applies = id === FLATTEN.id ? !isPlain : isBinary(specification.space) || !FORMS[form].isBinaryOnly;
    return applies ? { id, title } : [];
  });
}

/** What a command asks of the minimizer; `undefined` if it is no rewrite, or needs a device and none is set. */
export function optionsForCommand(id: string, { minimize, device }: EditorSettings): Options | undefined {
  const rewrite = REWRITES.find((each) => each.id === id);
  const isForDevice = id === MINIMIZE_FOR_DEVICE.id;
  if (!rewrite || (isForDevice && !device)) return undefined;
  return resolveSettings(
    withoutConflicts({ ...minimize, ...rewrite.settings, device: isForDevice ? device?.id : undefined }),
  );
}

/** Why a rewrite with these settings may not reach the estimate's figures. */
export function settingsCaveat(settings: EditorSettings): string | undefined {
  const isPredicted = (row: EstimateRow): boolean => {
    const actual = rowPredicting(optionsForCommand(ROWS[row].command.id, settings)!);
    // A choice of polarities never adds a product.
    return actual === row || actual === "sop-phases";
  };
  if (!ROW_NAMES.every(isPredicted)) return "The figures are for the default settings, and yours minimize otherwise.";
  if (settings.minimize.steps === undefined || !settings.estimates.refine) return undefined;
  return "With `steps` set, a rewrite ignores what was refined, and may end higher.";
}

/** What the file holds and a result cannot, as the object of a sentence. */
export function describeLosses(pla: PlaDocument): string | undefined {
  const { dontCares, rowComments } = lossesOnRewrite(pla);
  return (
    [dontCares && "don't-cares", rowComments && "comments on single rows"].filter(Boolean).join(" and ") || undefined
  );
}
