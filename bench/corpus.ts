import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import Papa from "papaparse";
import { decodeBytes } from "../server/src/formats/bytes";
import { importSource } from "../server/src/formats/imports";

type Line = Readonly<Record<string, string>>;

function readTable(path: string): Line[] {
  if (!existsSync(path)) return [];
  return Papa.parse<Line>(readFileSync(path, "utf8"), { delimiter: "\t", header: true, skipEmptyLines: true }).data;
}

function figureOf(cell: string | undefined): number | undefined {
  return cell && /^\d+$/.test(cell) ? Number(cell) : undefined;
}

/**
 * A folder with `pla/`, `sbox-tables/` and tables of others' figures, or a plain folder of PLA files.
 * Files from real projects are in a folder of their own, listed by its `SOURCES.tsv`.
 */
export class Corpus {
  readonly circuits: readonly string[];
  readonly realFiles: ReadonlyMap<string, number | undefined>;
  private readonly plaFolder: string;
  private readonly publishedLines: readonly Line[];
  private readonly peerLines: readonly Line[];
  private readonly recordLines: readonly Line[];

  constructor(
    private readonly folder: string,
    private readonly realFolder = join(folder, "..", "real-files"),
    private readonly fuseMapFolder = join(folder, "..", "jedec"),
  ) {
    this.plaFolder = existsSync(join(folder, "pla")) ? join(folder, "pla") : folder;
    const files = readdirSync(this.plaFolder).filter((file) => file.endsWith(".pla"));
    this.circuits = files.map((file) => basename(file, ".pla")).sort();
    this.publishedLines = readTable(join(folder, "published.tsv"));
    this.peerLines = readTable(join(folder, "peers.tsv"));
    this.recordLines = readTable(join(folder, "records.tsv"));
    const sources = readTable(join(realFolder, "SOURCES.tsv"));
    this.realFiles = new Map(sources.map((line) => [line.file, figureOf(line.espresso_products)]));
  }

  circuitText(name: string, subfolder?: string): string {
    const path = join(subfolder ? join(this.folder, subfolder) : this.plaFolder, name);
    if (!existsSync(`${path}.truth`)) return decodeBytes(readFileSync(`${path}.pla`));
    const imported = importSource(readFileSync(`${path}.truth`), { from: "truth" });
    if (imported.kind !== "pla") throw new Error(`${name}: ${imported.message}`);
    return imported.text;
  }

  /** The files of a subfolder that have a best published figure. */
  withRecords(subfolder: string, figure: string): string[] {
    return this.recordsOf(subfolder, figure).map((line) => parse(line.file).name);
  }

  record(subfolder: string, name: string, figure: string): { value: number; isMinimum: boolean } {
    const { value, proved } = this.recordsOf(subfolder, figure).find((line) => parse(line.file).name === name)!;
    return { value: Number(value), isMinimum: proved === "yes" };
  }

  private recordsOf(subfolder: string, figure: string): Line[] {
    return this.recordLines.filter((line) => line.figure === figure && dirname(line.file) === subfolder);
  }

  realFileText(name: string): string {
    return decodeBytes(readFileSync(join(this.realFolder, name)));
  }

  fuseMaps(): string[] {
    const files = existsSync(this.fuseMapFolder) ? readdirSync(this.fuseMapFolder) : [];
    return files.filter((file) => /\.jed$/i.test(file)).sort();
  }

  fuseMapText(name: string): string {
    return readFileSync(join(this.fuseMapFolder, name), "latin1");
  }

  /** The values that the papers give, from one table or from all. */
  published(name: string, figure: string, source?: string): string[] {
    const lines = this.publishedLines.filter((line) => line.name === name && line.figure === figure);
    return lines.filter((line) => source === undefined || line.source === source).map((line) => line.value);
  }

  bestPublished(name: string, figure: string, source?: string): number | undefined {
    const values = this.published(name, figure, source).map(Number);
    return values.length > 0 ? Math.min(...values) : undefined;
  }

  peer(name: string, heading: string): number | undefined {
    return figureOf(this.peerLines.find((line) => line.name === name)?.[heading]);
  }

  /** The circuits that have a figure to compare with. In a plain folder, all. */
  having(figure: (name: string) => unknown): readonly string[] {
    if (this.publishedLines.length + this.peerLines.length === 0) return this.circuits;
    return this.circuits.filter((name) => figure(name) !== undefined);
  }

  among(names: readonly string[]): readonly string[] {
    return this.having((name) => names.includes(name) || undefined);
  }
}
