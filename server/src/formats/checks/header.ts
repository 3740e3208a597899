import { counted } from "../../logic/wording";
import { isLineEnd, UNUSUAL_BLANK } from "../characters";
import type { TextEdit } from "../diagnostics";
import { insertion, removal, replacement } from "../fixes";
import { spanAt } from "../locate";
import { isFitterFile } from "../meaning/pins";
import type { ParsedFile } from "../parse/file";
import { inputWidth, readCount } from "../parse/layout";
import { Occurrences, quoted, quotedList, type Report } from "../report";
import { findDirective, PLA_TYPES, type Directive, type Keyword, type Signal, type Span, type Syntax } from "../syntax";
import { reportUnknownKeyword } from "./unknown-keyword";

const SIZES: readonly Keyword[] = [".i", ".o", ".mv"];
const NEEDS_SIZES = new Set<Keyword | undefined>([
  ".ilb",
  ".ob",
  ".label",
  ".phase",
  ".pair",
  ".symbolic",
  ".symbolic-output",
]);

/** Whatever outside the rows is doubtful, or is read differently or refused by Espresso or ABC. */
export function checkHeader(file: ParsedFile, report: Report): void {
  const { syntax } = file;
  checkRowCount(syntax, report);
  checkKeywords(syntax, report);
  checkPhase(file, report);
  checkLines(syntax, report);
  checkOrder(syntax, report);
  checkTitle(file, report);
  checkBlanks(syntax, report);
  checkNames(file, report);
  if (syntax.ignored) {
    report.add(
      "text-after-end",
      syntax.ignored,
      `The file ends at ${syntax.directives.at(-1)?.keyword}, so this is ignored.`,
    );
  }
}

function checkRowCount(syntax: Syntax, report: Report): void {
  const directive = findDirective(syntax, ".p");
  const { count, broken } = syntax.rows;
  // A broken row may be no row at all, or two.
  if (!directive || syntax.type === "equations" || readCount(directive) === count || broken.includes(1)) return;
  const declared = readCount(directive);
  const claim =
    declared === undefined ? ".p takes the number of rows, and" : `.p declares ${counted(declared, "rows")}, but`;
  const fix = replacement(`Write .p ${count}`, directive, `.p ${count}`);
  report.add(
    "wrong-row-count",
    declared === undefined ? directive : directive.words[0],
    `${claim} the file has ${count}.`,
    { fixes: [fix] },
  );
}

function checkKeywords({ text, directives, type, layout }: Syntax, report: Report): void {
  const upperCase = new Occurrences();
  for (const directive of directives) {
    const { keyword, head, words } = directive;
    if (!keyword) {
      reportUnknownKeyword(head, report);
      continue;
    }
    const typeWord = keyword === ".type" && words[0]?.text.toLowerCase() === type ? words[0] : undefined;
    if (head.text !== keyword || (typeWord && !PLA_TYPES.some((known) => known === typeWord.text)))
      upperCase.add(head.start, (typeWord ?? head).end);
    if (typeWord && (type === "r" || type === "dr")) {
      report.add(
        "unportable-type",
        directive,
        "ABC ignores .type and reads only the cells marked 1, so it would see another function.",
      );
    }
    if ((keyword === ".phase" || keyword === ".pair" || keyword.startsWith(".symbolic")) && !layout?.fields.length) {
      report.add("unportable-keyword", head, `Espresso knows ${keyword}, but ABC refuses a file that has it.`);
    }
    if (words.length > 0 && (keyword === ".e" || keyword === ".end" || keyword === ".kiss")) {
      report.add(
        "ignored-keyword",
        { start: words[0].start, end: directive.end },
        `${keyword} takes no arguments, so this is ignored.`,
      );
    }
  }
  upperCase.report(report, "keyword-case", "Espresso and ABC know keywords in lower case only.", {
    "Write keywords in lower case": ({ start, end }) => text.slice(start, end).toLowerCase(),
  });
}

/** A 0 in `.phase` that no result can follow. */
function checkPhase({ syntax, requestedPhase = [], groups, signals }: ParsedFile, report: Report): void {
  const directive = findDirective(syntax, ".phase");
  if (!directive || !requestedPhase.includes(true)) return;
  const isMark = isFitterFile(syntax);
  const ignored = (columns: readonly Signal[], cause: string): void => {
    const names = columns.filter(({ index }) => requestedPhase[index]).map(({ name }) => name);
    if (names.length > 0)
      report.add("ignored-keyword", directive, `.phase has no effect on ${quotedList(names)}: ${cause}.`);
  };
  const decoded = groups.symbolicOutputs.flatMap(({ members }) => members);
  ignored(decoded, ".symbolic-output decodes the outputs as the rows give them");
  if (syntax.expanders.length > 0 && isMark)
    ignored(signals.outputColumns.slice(syntax.expanders.length), "the mark of a pin stands on its first column");
  else if ((syntax.expanders.length > 0 || syntax.type === "equations") && !isMark)
    ignored(signals.outputColumns, "it is a request to the rows of a two-level file");
}

function checkLines({ text, directives, lineEnd, layout }: Syntax, report: Report): void {
  if (layout?.fields.length) return;
  const [sharing, wrapping] = [new Occurrences(), new Occurrences()];
  const hasLineEnd = (start: number, end: number): boolean => {
    while (start < end && !isLineEnd(text.charCodeAt(start))) start++;
    return start < end;
  };
  directives.forEach(({ keyword, start, end }, index) => {
    const previousEnd = directives[index - 1]?.end;
    if (index > 0 && !hasLineEnd(previousEnd, start)) sharing.add(previousEnd, end);
    if ((keyword === ".ilb" || keyword === ".ob") && hasLineEnd(start, end)) wrapping.add(start, end);
  });
  sharing.report(report, "header-layout", "ABC needs each keyword on a line of its own.", {
    "Start a new line": ({ start, end }) => lineEnd + text.slice(start, end).trimStart(),
  });
  wrapping.report(report, "header-layout", "ABC needs all of these names on one line.", {
    "Join the lines": ({ start, end }) => {
      const written = text.slice(start, end);
      const comments = written.match(/\s#[^\r\n]*/g) ?? [];
      return [...written.replace(/\s#[^\r\n]*/g, "").split(/\s+/), ...comments.map((comment) => comment.trim())].join(
        " ",
      );
    },
  });
}

function checkOrder(syntax: Syntax, report: Report): void {
  const { text, directives, rows, lineEnd } = syntax;
  const firstOf = (keywords: readonly Keyword[]): Directive[] =>
    keywords.flatMap((keyword) => findDirective(syntax, keyword) ?? []);
  const sizes = firstOf(SIZES);
  const moveBefore = (moved: readonly Directive[], offset: number): TextEdit[] => [
    insertion(offset, moved.map(({ start, end }) => text.slice(start, end) + lineEnd).join("")),
    ...moved.map((directive) => removal(text, directive)),
  ];
  const firstRow = rows.count > 0 ? rows.starts[0] : Infinity;
  const early = directives.find(
    (directive) =>
      (NEEDS_SIZES.has(directive.keyword) || directive === sizes[1]) &&
      sizes.some(({ start }) => start > directive.start),
  );
  if (early && early.start < firstRow) {
    const late = sizes.filter(({ start }) => start > early.start);
    const keywords = late.map(({ keyword }) => keyword).join(" and ");
    // A title that ended up below the sizes would be read as a row.
    const passesTitle = syntax.comments.some(({ kind, start }) => kind === "title" && start > early.start);
    const fixes = passesTitle ? [] : [{ title: `Move ${keywords} up`, edits: moveBefore(late, early.start) }];
    return report.add("header-order", early.head, `Espresso refuses ${early.keyword} before ${keywords}.`, { fixes });
  }
  const late = firstOf([...SIZES, ".type", ".kiss", ".ilb", ".ob"]).filter(({ start }) => start > firstRow);
  if (late.length === 0) return;
  const fixes = [{ title: "Move it above the rows", edits: moveBefore(late, firstRow) }];
  report.add(
    "header-order",
    late[0].head,
    `${late[0].keyword} holds for every row here, but Espresso and ABC need it above the rows.`,
    { fixes },
  );
}

function checkTitle({ syntax, layout }: ParsedFile, report: Report): void {
  const [titles, rows] = [new Occurrences(), new Occurrences()];
  const width = inputWidth(layout) + layout.outputs;
  const textOf = ({ start, end }: Span): string => syntax.text.slice(start, end);
  for (const comment of syntax.comments) {
    if (comment.kind !== "title") continue;
    const cells = textOf(comment).replace(/#.*|[\s|]/g, "");
    (cells.length === width && /^[0-4~xX-]+$/.test(cells) && /\d/.test(cells) ? rows : titles).add(
      comment.start,
      comment.end,
    );
  }
  titles.report(report, "bare-title", "Text above the header is a title, but ABC refuses a file that has one.", {
    "Make it a comment": (span) => `# ${textOf(span)}`,
  });
  rows.report(
    report,
    "row-above-header",
    "This looks like a row, but it stands above the header, so it is only a title.",
  );
}

function checkBlanks({ text, comments, ignored }: Syntax, report: Report): void {
  const blanks = new Occurrences();
  const pattern = new RegExp(UNUSUAL_BLANK, "g");
  pattern.lastIndex = Number(text.startsWith("\ufeff"));
  for (
    let match = pattern.exec(text);
    match && match.index < (ignored?.start ?? Infinity);
    match = pattern.exec(text)
  ) {
    const comment = spanAt(comments, match.index);
    if (comment) pattern.lastIndex = comment.end + 1;
    else if (match[0] !== "\f") blanks.add(match.index, match.index + 1);
  }
  blanks.report(
    report,
    "unusual-blank",
    "This is a non-breaking or other unusual space. Espresso and ABC do not take it for a blank.",
    {
      "Write plain spaces": () => " ",
    },
  );
}

function checkNames({ signals, syntax }: ParsedFile, report: Report): void {
  if (syntax.type === "equations") return;
  const inputs = new Map(signals.inputs.map((input) => [input.name, input.declaration]));
  const cut = new Occurrences();
  for (const { kind, name, declaration } of [...signals.inputs, ...signals.outputColumns]) {
    if (!declaration) continue;
    if (/[#|]/.test(name)) cut.add(declaration.start, declaration.end);
    const input = kind !== "input" && inputs.get(name);
    if (!input) continue;
    const related = [{ range: input, message: "The input is here." }];
    report.add(
      "unportable-name",
      declaration,
      `${quoted(name)} names an input too. They are two signals here, and ABC refuses that.`,
      { related },
    );
  }
  cut.report(report, "unportable-name", "ABC ends a name at # or |, so it would misread this line.");
}
