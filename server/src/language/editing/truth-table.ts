import type { Syntax } from "../../formats/syntax";

/** Each list of completions carries the whole table, so a larger one would slow typing. */
const MOST_ROWS = 4096;
/** An editor slows down on more, and nobody tabs through them. */
const MOST_TAB_STOPS = 256;

/** A row for every input of the declared size, in counting order, with a tab stop on its outputs. */
export function truthTableSnippet({ layout, lineEnd }: Syntax): { snippet: string; rows: number } | undefined {
  if (!layout || layout.fields.some((field) => field.symbolic)) return undefined;
  const rows = layout.fields.reduce((count, field) => count * field.size, 2 ** layout.binaryInputs);
  if (rows > MOST_ROWS) return undefined;
  const variables = [
    ...Array.from({ length: layout.binaryInputs }, () => ["0", "1"]),
    ...layout.fields.map(({ size }) =>
      Array.from({ length: size }, (_, value) => ` ${"0".repeat(value)}1${"0".repeat(size - value - 1)}`),
    ),
  ];
  const inputs = variables.reduce((heads, cells) => heads.flatMap((head) => cells.map((cell) => head + cell)));
  const zeros = "0".repeat(layout.outputs);
  const lines = inputs.map(
    (cells, row) => `${cells.trim()} ${rows <= MOST_TAB_STOPS ? `\${${row + 1}:${zeros}}` : zeros}`,
  );
  return { snippet: lines.join(lineEnd), rows };
}
