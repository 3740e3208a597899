// What one field of a sheet may spell.
import { numeralOf, type Numeral } from "./numbers";

/** With TRUE and FALSE as Excel translates them. */
const CELLS = new Map(
  Object.entries({
    "0": "0 false f l lo low no n off falsch faux falso onwaar",
    "1": "1 true t h hi high yes y on wahr vrai verdadero verdadeiro vero waar",
    "-": "- x d dc * ? – — − × φ",
    "~": "~",
  }).flatMap(([cell, spellings]) => spellings.split(" ").map((spelling) => [spelling, cell] as const)),
);

/** Without what keeps a spreadsheet from taking it for a number, an apostrophe or a formula, and without Markdown's emphasis. */
function unguarded(field: string): string {
  return field
    .normalize("NFKC")
    .toLowerCase()
    .replace(/^(\*\*|`)(\w+)\1$/, "$2")
    .replace(/^=?"(.*)"$|^'(?![bodh]\w)(.*?)'?$/, "$1$2");
}

/** `0`, `1`, `-` or `~`, however a person or a spreadsheet spells it. */
export function cellOf(field: string): string | undefined {
  return CELLS.get(field) ?? CELLS.get(unguarded(field).replace(/(?<=^[01])([.,]0+)?(e\+?0+)?$/, ""));
}

/** Two or more bits side by side, such as `011xx11` or `0110 1--1`, with `-` for each don't-care. */
export function patternOf(field: string): string | undefined {
  const bits = unguarded(field)
    .replace(/[ _]/g, "")
    .replace(/[x?*–—−×]/g, "-");
  return /^[01-]{2,}$/.test(bits) ? bits : undefined;
}

export function numeralIn(field: string): Numeral | undefined {
  return numeralOf(unguarded(field));
}

/** Whether a field is a value, and cannot well be a name. */
export function isValue(field: string): boolean {
  return (
    Boolean(cellOf(field) ?? patternOf(field)) ||
    /^\d+(-|\.\.)\d+$/.test(field) ||
    (/^\W*(\d|[bodh]\d|x")|^\$/i.test(field) && !/^[a-z]\w*$/i.test(field) && numeralIn(field) !== undefined)
  );
}
