import { appendOutputs, createCover, mergeEqualProducts, type Cover } from "../../logic/cover";
import type { Design, Names } from "../../logic/design";
import type { Form, ThreeLevelForm } from "../../logic/form";
import { LIMITS, Refusal } from "../../logic/limits";
import { isBinary, withOutputs, type Space } from "../../logic/space";
import { grouped } from "../../logic/wording";
import { hasDontCares } from "../meaning/listing";
import { phaseMarks } from "../meaning/pins";
import { NamePool, quoteName } from "../names";
import type { PlaDocument } from "../read";
import { passesByteLimit } from "../size-limits";
import { findDirective, type Keyword, type Syntax } from "../syntax";
import { equationTargets, EquationWriter } from "./equations";
import { expanderText } from "./expander";
import { collectRemarks } from "./remarks";
import { phaseDigits, rowLength, rowsText } from "./rows";

interface Losses {
  readonly dontCares: boolean;
  /** Comments on single rows or equations. */
  readonly rowComments: boolean;
}

/** What a file says beside its sizes, its input names and its remarks. */
interface Content {
  readonly columns: readonly string[];
  /** `.type`, `#.phase`, expanders and `.p`. */
  readonly settings: readonly string[];
  readonly body: readonly string[];
}

const SMALLER_FORMS: Record<Form["kind"], string> = {
  sop: "The form esop or anf",
  esop: "The form anf, which is never flattened,",
  "three-level": "The form esop or anf",
  equations: "The form anf with shared intermediates",
};

/**
 * A form as the text of a file, with the names, remarks and line ends of the file that it came from.
 * Throws `Refusal` if that text would pass a limit.
 */
export function writeForm(form: Form, source: PlaDocument): string {
  const { design, syntax } = source;
  if (!design) throw new Refusal("A file with errors cannot be rewritten.");
  const content = contentOf(form, design.names, syntax.lineEnd);
  const header = headerOf(form, design.names, content.columns, syntax);
  const remarks = collectRemarks(
    syntax,
    header.map(([keyword]) => keyword).filter((keyword) => keyword !== ".label"),
  );
  const text = [
    remarks.aboveHeader,
    header.map(([keyword, ...words]) => [keyword, ...words, remarks.beside.get(keyword) ?? []].flat().join(" ")),
    remarks.belowHeader,
    phaseLines(form, design, content.columns.length),
    content.settings,
    content.body,
    remarks.belowRows,
    ".e",
    remarks.belowEnd,
    "",
  ]
    .flat()
    .join(syntax.lineEnd);
  if (passesByteLimit(text))
    throw refusal(Math.max(text.length, LIMITS.bytes + 1), LIMITS.bytes, "bytes", SMALLER_FORMS[form.kind]);
  return text;
}

/** What no rewrite of a file can keep. */
export function lossesOnRewrite({ design, syntax }: PlaDocument): Losses {
  return {
    dontCares: design?.specification.kind === "table" && hasDontCares(design.specification),
    rowComments: design !== undefined && collectRemarks(syntax).losesComments,
  };
}

/** A three-level file has two columns for each output. Throws `Refusal` if those pass the limit. */
export function checkThreeLevelWidth(outputs: number): void {
  if (2 * outputs > LIMITS.outputs)
    throw refusal(2 * outputs, LIMITS.outputs, "output columns", "The form sop or esop");
}

function refusal(size: number, limit: number, unit: string, advice: string): Refusal {
  return new Refusal(
    `The result would have ${grouped(size)} ${unit}, past the limit of ${grouped(limit)}. ${advice} may serve.`,
  );
}

function contentOf(form: Form, names: Names, lineEnd: string): Content {
  const table = (cover: Cover, settings: readonly string[], columns = names.outputs): Content => {
    if (cover.count > LIMITS.rows) throw refusal(cover.count, LIMITS.rows, "rows", SMALLER_FORMS[form.kind]);
    const bytes = cover.count * (rowLength(cover) + lineEnd.length);
    if (bytes > LIMITS.bytes) throw refusal(bytes, LIMITS.bytes, "bytes", SMALLER_FORMS[form.kind]);
    return {
      columns,
      settings: [...settings, `.p ${cover.count}`],
      body: cover.count > 0 ? [rowsText(cover, lineEnd)] : [],
    };
  };
  switch (form.kind) {
    case "sop":
      return table(form.cover, form.inverted.includes(true) ? [`#.phase ${phaseDigits(form.inverted)}`] : []);
    case "esop":
      return table(form.cover, [".type esop"]);
    case "three-level": {
      const { outputs } = names;
      checkThreeLevelWidth(outputs.length);
      const pool = new NamePool([...names.inputs, ...outputs]);
      const [g1, g2] = ["g1", "g2"].map((suffix) => outputs.map((name) => pool.claim(`${name}_${suffix}`)));
      const expanders = form.gates.map(
        (gate, output) =>
          `#.expander ${quoteName(outputs[output])} = ${expanderText(gate, quoteName(g1[output]), quoteName(g2[output]))}`,
      );
      return table(sideBySide(form), expanders, [...g1, ...g2]);
    }
    case "equations": {
      const outputs = equationTargets(names);
      return {
        columns: outputs,
        settings: [".type equations"],
        body: new EquationWriter(form.network, { ...names, outputs }).lines(),
      };
    }
  }
}

/** Every g1, then every g2. A product that feeds both is one row. */
function sideBySide({ space, g1, g2 }: ThreeLevelForm): Cover {
  const cover = createCover(withOutputs(space, 2 * space.outputs), g1.count + g2.count);
  const columns = [...Array(2 * space.outputs).keys()];
  appendOutputs(cover, g1, columns.slice(0, space.outputs));
  appendOutputs(cover, g2, columns.slice(space.outputs));
  return mergeEqualProducts(cover);
}

/** Default names stay unwritten, unless the source spelled them out or equations use them. */
function headerOf(form: Form, names: Names, columns: readonly string[], source: Syntax): [Keyword, ...string[]][] {
  const { space } = form;
  const header = sizesOf(space, columns.length);
  const areDefaults = (list: readonly string[], prefix: string): boolean =>
    list.every((name, index) => name === prefix + index);
  const name = (keyword: Keyword, list: readonly string[], prefix: string): void => {
    const isWanted = form.kind === "equations" || findDirective(source, keyword) || !areDefaults(list, prefix);
    if (list.length > 0 && isWanted) header.push([keyword, ...list]);
  };
  name(".ilb", names.inputs.slice(0, space.binaryInputs), "x");
  name(".ob", columns, "f");
  names.values.forEach((values, field) => {
    const variable = space.binaryInputs + field;
    if (!areDefaults(values, `x${variable}_`)) header.push([".label", `var=${variable}`, ...values]);
  });
  return header;
}

function sizesOf(space: Space, columns: number): [Keyword, ...string[]][] {
  if (isBinary(space))
    return [
      [".i", String(space.inputs)],
      [".o", String(columns)],
    ];
  const sizes = [space.inputs + 1, space.binaryInputs, ...space.fields.slice(0, -1).map(({ size }) => size), columns];
  return [[".mv", ...sizes.map(String)]];
}

/**
 * `.phase` survives as a keyword only where it marks pins. As a request, Espresso would obey it once more. Where the
 * result does not answer a request with `#.phase`, a comment keeps it, since some files use it to record inverted pins.
 */
function phaseLines(form: Form, design: Design, columns: number): string[] {
  const { requestedInversions } = design;
  const marks = phaseMarks(design);
  if (marks) return [`.phase ${phaseDigits(marks).padEnd(columns, "1")}`];
  if (!requestedInversions?.includes(true)) return [];
  const digits = phaseDigits(requestedInversions);
  if (form.kind === "sop" && phaseDigits(form.inverted) === digits) return [];
  return [`# Rewritten from a file with ".phase ${digits}", a request that does not change the function.`];
}
