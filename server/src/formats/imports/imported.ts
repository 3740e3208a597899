/** What every reader of another format gives. */
export type Imported =
  | { readonly kind: "pla"; readonly text: string }
  /** Ask how many of the columns are inputs, and import again. */
  | { readonly kind: "unclear"; readonly columns: readonly string[]; readonly message: string }
  /** `line` counts from 1. */
  | { readonly kind: "error"; readonly line: number; readonly message: string };
