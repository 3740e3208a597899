import type { Form } from "../logic/form";
import type { Finding } from "./findings";
import type { JobErrorKind } from "./job-error";

/** A call ends with one `value` or one `error`. The others may come before it. */
export type Reply =
  | { readonly kind: "value"; readonly value: unknown }
  | { readonly kind: "error"; readonly errorKind: JobErrorKind; readonly message: string }
  | { readonly kind: "form"; readonly form: Form }
  | { readonly kind: "findings"; readonly findings: readonly Finding[]; readonly file: number };

export interface Listeners {
  readonly onForm?: (form: Form) => void;
  readonly onFindings?: (findings: readonly Finding[], file: number) => void;
}
