import Papa from "papaparse";

/** A row of the sheet that is not empty. Its fields are trimmed. */
export interface CsvRecord {
  /** Counts from 1. */
  readonly line: number;
  readonly fields: readonly string[];
}

const SEPARATORS = [",", ";", "\t", "|", " "];
/** Enough to get past the expanders of an exported file. */
const SAMPLED_CHARACTERS = 400_000;

const CELLS = new Map(
  Object.entries({
    "0": "0 false f l low no",
    "1": "1 true t h high yes",
    "-": "- x d dc * ? – — − × φ",
    "~": "~",
  }).flatMap(([cell, spellings]) => spellings.split(" ").map((spelling) => [spelling, cell] as const)),
);

/** `0`, `1`, `-` or `~`, however a person or a spreadsheet spells it. */
export function cellOf(field: string): string | undefined {
  return (
    CELLS.get(field) ??
    CELLS.get(
      field
        .normalize("NFKC")
        .toLowerCase()
        .replace(/^'|(?<=^[01])([.,]0+)?(e\+?0+)?$/, ""),
    )
  );
}

/** Splits with the separator that shows the most cells, or with the one that a `sep=` line names. */
export function readRecords(csv: string): CsvRecord[] {
  // eslint-disable-next-line no-control-regex
  const text = csv.replace(/^\ufeff|\x1a\s{0,2}$/g, "").replace(/\r\n?/g, "\n");
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  if (declared) return split(text.slice(declared[0].length - 1), declared[1]);
  const cellsShown = SEPARATORS.map((separator) =>
    split(text.slice(0, SAMPLED_CHARACTERS), separator).reduce(
      (sum, { fields }) => sum + (fields.length > 1 && !/^#?\./.test(fields[0]) ? fields.filter(cellOf).length : 0),
      0,
    ),
  );
  // With no cell to go by, the separator is the first that the last line has.
  const lastLine = text.trimEnd().slice(text.trimEnd().lastIndexOf("\n") + 1);
  const most = Math.max(...cellsShown);
  const best = SEPARATORS.filter((_, index) => cellsShown[index] === most);
  return split(text, best.find((separator) => lastLine.includes(separator)) ?? best[0]);
}

function split(text: string, delimiter: string): CsvRecord[] {
  const records: CsvRecord[] = [];
  let [line, counted] = [1, 0];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    fastMode: false,
    step({ data, meta }) {
      // Runs of spaces only align. A bar on its own is a drawn gap, and a run of dashes a drawn rule.
      const fields = (delimiter === " " ? data.filter(Boolean) : data).map((field) =>
        field.trim() === "|" ? "" : tidied(field),
      );
      const isRule = fields.some((field) => field.length > 2) && fields.every((field) => /^[-=+|:]*$/.test(field));
      if (!isRule && fields.some(Boolean)) records.push({ line, fields });
      for (; counted < meta.cursor; counted++) if (text.charCodeAt(counted) === 0x0a) line++;
    },
  });
  return records;
}

/** A space after the separator hides quotes from the parser. */
function tidied(field: string): string {
  const trimmed = field.trim();
  return trimmed !== field && /^".*"$/s.test(trimmed) ? trimmed.slice(1, -1).replaceAll('""', '"') : trimmed;
}
