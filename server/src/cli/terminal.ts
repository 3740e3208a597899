import type { Finding } from "../jobs/findings";

/** Control characters, line separators and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** One line that a terminal only displays, whatever a file or its name holds. */
function printable(text: string): string {
  return text.replace(UNPRINTABLE, escaped);
}

/** As `printable`, but with the lines and tabs kept. A lone CR would overwrite its line, so it starts a new one. */
export function printableLines(text: string): string {
  const keepsLayout = (character: string): string => ("\n\t".includes(character) ? character : escaped(character));
  return text.replace(/\r\n?/g, "\n").replace(UNPRINTABLE, keepsLayout);
}

export function jsonText(value: unknown): string {
  // JSON escapes only some of them itself. The others can stand only in strings, where the escape means the same.
  return `${printableLines(JSON.stringify(value, undefined, 2))}\n`;
}

/** Whether messages go to someone who watches. */
export function isTerminal(): boolean {
  return process.stderr.isTTY && process.env.TERM !== "dumb";
}

/** A line of the command's result. */
export function print(line: string): void {
  process.stdout.write(`${printable(line)}\n`);
}

/** A message. */
export function tell(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

export function displayName(path: string): string {
  return path === "-" ? "<stdin>" : path;
}

export function findingLine(path: string, { line, column, severity, message, code }: Finding): string {
  return `${displayName(path)}:${line}:${column}: ${severity}: ${message} [${code}]`;
}

/** Tells the errors and warnings of a job's files as they are read. */
export function tellFindings(...paths: string[]): (findings: readonly Finding[], file: number) => void {
  return (findings, file) => findings.forEach((finding) => tell(findingLine(paths[file], finding)));
}

export function printTable(rows: readonly (readonly string[])[]): void {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const padded = (cell: string, column: number): string => cell.padEnd(widths[column]);
  for (const row of rows) print(row.map(padded).join("  ").trimEnd());
}
