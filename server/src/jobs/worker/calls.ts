import { findDevice } from "../../devices/devices";
import type { Fit } from "../../devices/fit";
import { fromBase64 } from "../../formats/bytes";
import { fitDocument } from "../../formats/chip-document";
import type { TextEdit } from "../../formats/diagnostics";
import { changeColumns, type ChangedColumns } from "../../formats/edits/change-columns";
import { format } from "../../formats/edits/format";
import type { ListChange } from "../../formats/edits/list-edit";
import { rename } from "../../formats/edits/rename";
import { exportDesign, type ExportOptions, type ExportTarget } from "../../formats/exports";
import { importSource, type ImportOptions } from "../../formats/imports";
import type { Imported } from "../../formats/imports/imported";
import { isJedec } from "../../formats/jedec/read";
import { pinListLines } from "../../formats/pin-list";
import { readPla, requireDesign, type PlaDocument, type SoundDocument } from "../../formats/read";
import { checkThreeLevelWidth, lossesOnRewrite } from "../../formats/write";
import { measure } from "../../logic/cost";
import type { Cover } from "../../logic/cover";
import type { Design, Table } from "../../logic/design";
import type { Form } from "../../logic/form";
import { Refusal } from "../../logic/limits";
import { FORMS, type FormName, type Options } from "../../synthesis/core/options";
import { Problem } from "../../synthesis/core/problem";
import { sketchPart, type SketchRequest, type Sketch } from "../../synthesis/estimate/sketches";
import { runTask, type Task, type TaskResult } from "../../synthesis/portfolio/task";
import type { CompileOutcome, CompileRequest } from "../compile";
import { errorsAndWarnings } from "../findings";
import type { Reply } from "../reply";
import type { MinimizeResult, Verdict } from "../types";
import { compileProved } from "./compile";
import { compareFiles, type Equivalence } from "./equivalence";
import { outlineOf, type Outline } from "./outline";
import { despiteConflicts, partitionOf, type PartitionFaults } from "./partition";
import { selectOutput } from "./select-output";
import { listSet, setDifferences, tableOf, type SetDifferences, type SetRequest } from "./table-sets";
import { compareAtPins, compareDesigns } from "./verify";
import { writeProved, type Written } from "./write-proved";

export interface Opened extends Pick<MinimizeResult, "rowsInFile" | "literalsInFile" | "losses"> {
  readonly design: Design;
}

/** A file, or one of its outputs. */
interface Subject {
  readonly text: string;
  readonly output?: number;
}

/** All that a worker can be asked. `open` and `load` keep something for the calls after them. */
export class Calls {
  private source?: SoundDocument;
  private problem?: Problem;

  constructor(private readonly post: (reply: Reply) => void) {}

  /** Refuses at once a form that no search could make writable. */
  open({ text, form }: { text: string; form: FormName }): Opened {
    const source = (this.source = this.read(text));
    const { design, syntax } = source;
    if (FORMS[form].isThreeLevel) checkThreeLevelWidth(design.names.outputs.length);
    const literalsInFile =
      design.specification.kind === "equations" ? measure(design.specification).literals : undefined;
    return { design, rowsInFile: syntax.rows.count, literalsInFile, losses: lossesOnRewrite(source) };
  }

  write({ form, options }: { form: Form; options: Options }): Written {
    return writeProved(form, kept(this.source), options);
  }

  load({ specification, requestedInversions }: Design): void {
    this.problem = new Problem(specification, requestedInversions);
  }

  runTask({ task, options }: { task: Task; options: Options }): TaskResult {
    return runTask(kept(this.problem), options, task, (form) => this.post({ kind: "form", form }));
  }

  /** As `load`, for a caller that has only the text. */
  loadText({ text, output }: Subject): void {
    const { design } = this.read(text);
    this.load(output === undefined ? design : selectOutput(design, output));
  }

  sketch(part: SketchRequest): Sketch {
    return sketchPart(kept(this.problem), part, (form) => this.post({ kind: "form", form }));
  }

  /** Either text may be a JEDEC file. `device` names the part of one that does not show it. */
  verify(request: { specificationText: string; resultText: string; device?: string }): Verdict {
    const [specification, result] = [request.specificationText, request.resultText].map((text, file) =>
      isJedec(text) ? text : this.read(text, file),
    );
    return typeof specification === "string" || typeof result === "string"
      ? compareAtPins(specification, result, request.device)
      : compareDesigns(specification.design, result.design);
  }

  outline({ text }: { text: string }): Outline {
    return outlineOf(this.read(text));
  }

  table({ text }: { text: string }): Table {
    return tableOf(requireDesign(parse(text)).design.specification);
  }

  listSet({ text, ...request }: { text: string } & SetRequest): Cover {
    return listSet(requireDesign(parse(text)), request);
  }

  partition({ text }: { text: string }): PartitionFaults {
    return partitionOf(requireDesign(despiteConflicts(this.tell(parse(text)))));
  }

  setDifferences({ specificationText, resultText }: { specificationText: string; resultText: string }): SetDifferences {
    return setDifferences(requireDesign(parse(specificationText)), requireDesign(parse(resultText)));
  }

  fit({ text, deviceId }: { text: string; deviceId: string }): Fit {
    const device = findDevice(deviceId);
    if (!device) throw new Refusal(`There is no device "${deviceId}".`);
    return fitDocument(this.read(text), device);
  }

  compile({ text, ...request }: { text: string } & CompileRequest): CompileOutcome {
    return compileProved(this.read(text), request);
  }

  compare(files: readonly { text: string; label: string }[]): Equivalence {
    const [first, second] = files.map(({ text, label }) => ({ ...requireDesign(parse(text), label), label }));
    return compareFiles(first, second);
  }

  export({ text, target, ...options }: { text: string; target: ExportTarget } & ExportOptions): string | Uint8Array {
    const { design, syntax } = requireDesign(parse(text));
    return exportDesign(design, target, { ...options, pinList: pinListLines(syntax) });
  }

  import({ text, isBase64, ...options }: { text: string; isBase64?: boolean } & ImportOptions): Imported {
    return importSource(isBase64 ? fromBase64(text) : text, options);
  }

  format({ text }: { text: string }): TextEdit[] {
    return format(parse(text));
  }

  rename({ text, offset, name }: { text: string; offset: number; name: string }): TextEdit[] {
    return rename(parse(text), offset, name);
  }

  changeColumns(request: { text: string; group: number; change: ListChange; offset: number }): ChangedColumns {
    return changeColumns(parse(request.text), request.group, request.change, request.offset);
  }

  private read(text: string, file = 0): SoundDocument {
    return requireDesign(this.tell(parse(text), file), file === 0 ? "The file" : "The other file");
  }

  private tell(document: PlaDocument, file = 0): PlaDocument {
    this.post({ kind: "findings", findings: errorsAndWarnings(document), file });
    return document;
  }
}

function parse(text: string): PlaDocument {
  return readPla(text, { hints: false });
}

function kept<T>(value: T | undefined): T {
  if (value === undefined) throw new Error("The calls are out of order.");
  return value;
}
