// What can be decided about a rewrite from the document and the settings alone.
import { optionsForDevice } from "../devices/devices";
import type { PlaDocument } from "../formats/read";
import { lossesOnRewrite } from "../formats/write";
import { describeErrors } from "../jobs/findings";
import { isBinary } from "../logic/space";
import { FORM_NAMES, type FormName, type Options } from "../synthesis/core/options";
import { FLATTEN, FORM_COMMANDS, MINIMIZE_FOR_DEVICE, type CommandOffer } from "./commands";
import type { Settings } from "./settings";

const BINARY_ONLY: readonly FormName[] = ["fprm", "pprm", "anf", "dual", "decomposed"];

/** The rewrites that apply to a document. */
export function offeredRewrites({ design }: PlaDocument, { device }: Settings): CommandOffer[] {
  if (!design) return [];
  const { specification } = design;
  const forms = FORM_NAMES.filter((form) => isBinary(specification.space) || !BINARY_ONLY.includes(form));
  const isPlain = specification.kind === "table" && !specification.inverted.includes(true);
  return [
    ...forms.map((form) => FORM_COMMANDS[form]),
    ...(isPlain ? [] : [FLATTEN]),
    ...(device ? [{ id: MINIMIZE_FOR_DEVICE.id, title: `Minimize for ${device.name}` }] : []),
  ];
}

/** What a command asks of the minimizer; `undefined` if it is no rewrite, or needs a device and none is set. */
export function optionsForCommand(id: string, { options, device }: Settings): Options | undefined {
  if (id === FLATTEN.id) return { ...options, form: "sop", phases: false };
  if (id === MINIMIZE_FOR_DEVICE.id) {
    // The published algorithms know nothing of macrocells.
    return device && { ...options, form: "three-level", method: "search", ...optionsForDevice(device) };
  }
  const form = FORM_NAMES.find((name) => FORM_COMMANDS[name].id === id);
  return form && { ...options, form };
}

/** Why a document cannot be minimized, with the line and the cause. */
export function refusalOf(document: PlaDocument): string | undefined {
  return document.design ? undefined : describeErrors(document, "It");
}

/** What the file holds and a result cannot, as the object of a sentence. */
export function describeLosses(pla: PlaDocument): string | undefined {
  const { dontCares, rowComments } = lossesOnRewrite(pla);
  return (
    [dontCares && "don't-cares", rowComments && "comments on single rows"].filter(Boolean).join(" and ") || undefined
  );
}
