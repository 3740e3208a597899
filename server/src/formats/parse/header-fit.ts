import { counted } from "../../logic/wording";
import { endOfLine } from "../characters";
import type { Fix } from "../diagnostics";
import { insertion } from "../fixes";
import { bare, type Report } from "../report";
import { findDirective, type Layout } from "../syntax";
import { LineGauge, type LineShape } from "./line-shape";
import type { Scan } from "./scan";

const NO_LAYOUT: Layout = { binaryInputs: 0, fields: [], outputs: 0, kiss: false };

/** Reports that `.i` or `.o` is missing, with the lines that the rows or the names call for. */
export function reportMissingSizes(scan: Scan, lineEnd: string, report: Report): void {
  const { text, lines } = scan;
  const [inputs, outputs] = [findDirective(scan, ".i"), findDirective(scan, ".o")];
  const firstRow = lines.starts.findIndex((start, line) =>
    /^[0-4xX~|\s-]+(#|$)/.test(text.slice(start, lines.ends[line])),
  );
  const shape = firstRow < 0 ? undefined : commonShape(new LineGauge(text, lines, NO_LAYOUT), firstRow);
  const named = ([".ilb", ".ob"] as const).map((keyword) => findDirective(scan, keyword)?.words.length);
  const counts = shape?.groups === 2 ? [shape.firstGroup, shape.cells - shape.firstGroup] : named;
  const missing = [inputs ? "" : `.i ${counts[0]}`, outputs ? "" : `.o ${counts[1]}`].filter(Boolean);
  const top = Math.min(scan.directives[0]?.start ?? text.length, lines.starts[firstRow] ?? text.length);
  const edit = inputs
    ? insertion(endOfLine(text, inputs.end), lineEnd + missing[0])
    : insertion(top, missing.join(lineEnd) + lineEnd);
  const isKnown = (inputs || counts[0]) && (outputs || counts[1]);
  const start = top < text.length ? top : (lines.starts[0] ?? 0);
  const message = inputs
    ? "The header has .i but no .o, the number of outputs."
    : outputs
      ? "The header has .o but no .i, the number of inputs."
      : "A PLA file starts with .i and .o, the numbers of inputs and outputs, or with .mv. This one has neither.";
  const advice = looksLikeCsv(scan) ? " It looks like a CSV truth table, which Trilevel can import." : "";
  report.add("missing-header", inputs ?? outputs ?? { start, end: endOfLine(text, start) }, message + advice, {
    fixes: isKnown ? [{ title: `Add ${missing.join(" and ")}`, edits: [edit] }] : [],
  });
}

function looksLikeCsv({ text, lines, directives }: Scan): boolean {
  const lastLine = text.slice(lines.starts.at(-1) ?? 0, lines.ends.at(-1) ?? 0);
  return directives.length === 0 && /^"?[01xX-]"? ?[,;]/.test(lastLine);
}

/** Where all rows agree with each other and not with the header, the header is the one mistake. */
export function reportHeaderMismatch(scan: Scan, layout: Layout, gauge: LineGauge, report: Report): boolean {
  if (gauge.lines.starts.length < 2 || gauge.measure(0).cells === gauge.width) return false;
  const [inputs, outputs] = [findDirective(scan, ".i", ".mv"), findDirective(scan, ".o")];
  const shape = commonShape(gauge, 0);
  if (!inputs || !shape?.cells || (shape.groups !== 2 && gauge.width % shape.cells === 0)) return false;
  const related = [{ range: shape, message: "The first row is here." }];
  if (outputs && shape.groups === 2) {
    const found = [shape.firstGroup, shape.cells - shape.firstGroup];
    const edits = [inputs, outputs]
      .map(({ words }, index) => ({ range: bare(words[0]), text: String(found[index]) }))
      .filter((_, index) => found[index] !== [layout.binaryInputs, layout.outputs][index]);
    const fix: Fix = { title: `Declare ${describe(found[0], found[1])}`, edits };
    const message = `The header declares ${describe(layout.binaryInputs, layout.outputs)}, but every row has ${describe(found[0], found[1])}.`;
    report.add("header-mismatch", edits[0].range, message, { related, fixes: [fix] });
  } else {
    const message = `The header calls for ${counted(gauge.width, "cells")} in a row, but every row has ${shape.cells}.`;
    report.add("header-mismatch", inputs, message, { related });
  }
  report.mute("row-width", "too-many-names", "too-few-names", "bad-argument", "bad-expander");
  return true;
}

/** A state table in KISS2 has the header of a PLA but other rows. Reports it, with the header that makes it a PLA. */
export function reportStateTable(scan: Scan, layout: Layout, report: Report): boolean {
  const states = scan.directives.find(({ head, words }) => head.text === ".s" && /^[1-9]\d*$/.test(words[0]?.text));
  const lastLine = scan.text.slice(scan.lines.starts.at(-1) ?? 0, scan.lines.ends.at(-1) ?? 0);
  if (!states || findDirective(scan, ".mv") || !/^[01-]+\s+\S+\s+\S+\s+[01-]+\s*(#|$)/.test(lastLine)) return false;
  const { binaryInputs, outputs } = layout;
  const sizes = `.mv ${binaryInputs + 3} ${binaryInputs} -${states.words[0].text} -${states.words[0].text} ${outputs}`;
  const type = findDirective(scan, ".type") ? "" : ".type fr";
  const edits = scan.directives
    .filter((directive) => directive === states || directive.keyword === ".i" || directive.keyword === ".o")
    .map((directive, index) => ({ range: bare(directive), text: [sizes, ".kiss", type][index] ?? "" }));
  const message = `This is a KISS2 state table. As a PLA it needs "${sizes}" and ".kiss" in place of .i, .o and .s.`;
  report.add("contradictory-header", states, message, { fixes: [{ title: "Write the header of a .kiss PLA", edits }] });
  return true;
}

function describe(inputs: number, outputs: number): string {
  return `${counted(inputs, "inputs")} and ${counted(outputs, "outputs")}`;
}

/** The shape of a line, if every later line has it too. */
function commonShape(gauge: LineGauge, firstLine: number): LineShape | undefined {
  const first = gauge.measure(firstLine);
  for (let line = firstLine + 1; line < gauge.lines.starts.length; line++) {
    const { cells, groups, firstGroup } = gauge.measure(line);
    if (cells !== first.cells || groups !== first.groups || firstGroup !== first.firstGroup) return undefined;
  }
  return first;
}
