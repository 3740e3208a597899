import type { Form } from "../../logic/form";
import { isFitterFile } from "../meaning/pins";
import type { SoundDocument } from "../read";
import { quotedList } from "../report";
import { equationTargets } from "./equations";
import type { Ports } from "./new-file";

/** What a rewrite into this form costs the tools that the file is meant for. */
export function rewriteWarnings(form: Form, { design: { names }, syntax }: SoundDocument): string[] {
  const fitterCause =
    form.kind === "three-level"
      ? "it finds signals by name, and the columns are renamed"
      : form.kind !== "sop"
        ? "it reads only sums of products"
        : form.inverted.includes(true) && "it takes #.phase for a comment, and would invert those outputs";
  return [
    ...(fitterCause && isFitterFile(syntax)
      ? [`The fitter of CUPL or ABEL will no longer take this file: ${fitterCause}.`]
      : []),
    ...(form.kind === "equations" ? describeRenamedTargets(names) : []),
  ];
}

export function describeRenamedTargets(names: Ports): string[] {
  const renamed = equationTargets(names).filter((name, at) => name !== names.outputs[at]);
  if (renamed.length === 0) return [];
  return [
    `An equation cannot have the name of an input, hence ${quotedList(renamed)}. On a chip, that input is no longer its feedback.`,
  ];
}
