import type { Cover } from "../../logic/cover";
import type { EsopForm, Form } from "../../logic/form";
import { withBudget, type Candidate, type Context, type Start } from "../core/strategy";

/** A context with some part of the steps that are left. */
export function partOf(context: Context, part: number): Context {
  return withBudget(context, part * context.budget.remaining);
}

export function startOf(name: string, steps: number, formFor: (context: Context) => Form | undefined): Start {
  const build = (context: Context): Candidate | undefined => {
    const form = formFor(context);
    return form && { form };
  };
  return { name, steps, build };
}

export function esopOf(cover: Cover): EsopForm {
  return { kind: "esop", space: cover.space, cover };
}
