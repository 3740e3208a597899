import { counted } from "../../logic/wording";
import { NamePool } from "../names";
import { readPla } from "../read";
import { quoted } from "../report";
import { SYNTAX_LIMITS } from "../size-limits";
import { commentOf } from "../write/new-file";
import { failAt, type Imported } from "./imported";
import { checkTableSize, defaultNames, firstError } from "./result-text";
import { contentLines, type SourceLine } from "./source-text";

const ANY_STATE = new Set(["*", "-", "ANY"]);
/** They say nothing that the PLA lacks. */
const SILENT = new Set([".start_kiss", ".end_kiss", ".e", ".end"]);

interface Transition {
  readonly line: number;
  readonly inputs: string;
  readonly from: string;
  readonly to: string;
  readonly outputs: string;
}

export function isStateTable(sample: string): boolean {
  const lines = contentLines(sample).map(({ text }) => text.toLowerCase().split(/\s+/));
  const has = (keyword: string): boolean => lines.some((words) => words.includes(keyword));
  const last = lines.findLast(([first]) => !first.startsWith(".")) ?? [];
  if (!has(".i") || has(".mv") || has(".type") || last.length < 3 || last.length > 4) return false;
  // No row of a PLA holds more cells than its header says, or a word.
  const cells = [".i", ".o"].reduce((sum, keyword) => sum + Number(lines.find(([head]) => head === keyword)?.[1]), 0);
  return (
    last.join("").length > cells &&
    (has(".s") || has(".r") || /^[01x-]+ [a-z]\S+ [a-z]\S+ [01x-]+$/.test(last.join(" ")))
  );
}

/** A state table becomes a `.kiss` PLA, whose next state is an output for each state. */
export function readStateTable(text: string): Imported {
  const remarks: string[] = [];
  const lines = contentLines(text, remarks);
  const keywords = new Map<string, { line: number; words: string[] }>();
  const rows: SourceLine[] = [];
  for (const { line, text: content } of lines) {
    const [head, ...words] = content.split(/\s+/);
    const keyword = head.toLowerCase();
    if (!head.startsWith(".")) {
      if (keywords.size > 0) rows.push({ line, text: content });
      else remarks.push(content);
    } else if (![".i", ".o", ".s", ".p", ".r", ".ilb", ".ob"].includes(keyword)) {
      if (!SILENT.has(keyword)) remarks.push(content);
    } else if (keywords.has(keyword))
      failAt(line, `${keyword} is already given on line ${keywords.get(keyword)!.line}.`);
    else keywords.set(keyword, { line, words });
  }
  const countOf = (keyword: string): number | undefined => {
    const { line, words } = keywords.get(keyword) ?? {};
    if (line && !/^\d+$/.test(words!.join(" "))) failAt(line, `${keyword} takes one whole number.`);
    return words && Number(words[0]);
  };
  const [inputs, outputs] = [".i", ".o"].map(
    (keyword) => countOf(keyword) ?? failAt(1, `This state table has no ${keyword}.`),
  );
  checkTableSize(keywords.get(".i")!.line, { inputs, outputs });
  const transitions = rows.map((row) => transitionOf(row, inputs, outputs));
  const reset = keywords.get(".r");
  const states = [...new Set(transitions.flatMap(({ from, to }) => [from, to]))].filter((name) => !ANY_STATE.has(name));
  if (states.length === 0) failAt(1, "This state table names no state.");
  if (reset && !states.includes(reset.words.join(" ")))
    failAt(reset.line, `No row has the reset state ${quoted(reset.words.join(" "))}.`);
  if (reset) remarks.push(`Reset state: .r ${reset.words[0]}`);
  const warnings = (
    [
      [".s", states.length, "states"],
      [".p", rows.length, "rows"],
    ] as const
  )
    .filter(([keyword, found]) => (countOf(keyword) ?? found) !== found)
    .map(
      ([keyword, found, unit]) =>
        `${keyword} declares ${counted(countOf(keyword)!, unit)}, but the table has ${found}.`,
    );
  const size = Math.max(states.length, Math.min(countOf(".s") ?? 0, SYNTAX_LIMITS.values));
  const names = { inputs: keywords.get(".ilb")?.words, outputs: keywords.get(".ob")?.words };
  const labels = (keyword: string, list?: readonly string[]): string[] =>
    list?.length ? [[keyword, ...list].join(" ")] : [];
  let body: string[];
  let header: string[];
  // In a `.kiss` file an open next state would mean no state at all, so such a table is written out.
  if (outputs === 0 || transitions.some(({ to }) => ANY_STATE.has(to))) {
    checkTableSize(1, { inputs, outputs: states.length + outputs, rows: rows.length });
    const given = names.outputs ?? defaultNames("f", outputs);
    const pool = new NamePool([...(names.inputs ?? []), ...given]);
    header = [
      `.mv ${inputs + 2} ${inputs} -${states.length} ${states.length + outputs}`,
      ...labels(".ilb", names.inputs),
      ...labels(".ob", [...states.map((state) => pool.claim(`next_${state}`)), ...given]),
      `.label var=${inputs} ${states.join(" ")}`,
    ];
    const oneHot = (to: string): string =>
      states.map((state) => (ANY_STATE.has(to) ? "-" : Number(state === to))).join("");
    body = transitions.map((row) => `${row.inputs} ${row.from} ${oneHot(row.to)}${row.outputs}`);
  } else {
    header = [
      `.mv ${inputs + 3} ${inputs} -${size} -${size} ${outputs}`,
      ...labels(".ilb", names.inputs),
      ...labels(".ob", names.outputs),
      ".kiss",
    ];
    body = transitions.map((row) => `${row.inputs} ${row.from} ${row.to} ${row.outputs}`);
  }
  const pla = [remarks.map(commentOf), header, ".type fr", body.map((row) => row.trim()), ".e\n"].flat().join("\n");
  const document = readPla(pla, { hints: false });
  if (document.design) return { kind: "pla", text: pla, warnings };
  const sources = transitions.map(({ line }) => line);
  const { line, message } = firstError(document, sources, keywords.get(".i")!.line);
  return failAt(line, message);
}

function transitionOf({ line, text }: SourceLine, inputs: number, outputs: number): Transition {
  const words = [...(inputs > 0 ? [] : [""]), ...text.split(/\s+/), ...(outputs > 0 ? [] : [""])];
  if (words.length !== 4) failAt(line, "A row has the inputs, the present state, the next state and the outputs.");
  const cells = (word: string, count: number, unit: string): string =>
    word.length === count && /^[01x-]*$/i.test(word)
      ? word.replace(/x/gi, "-")
      : failAt(line, `${quoted(word)} does not give 0, 1 or - for each of ${counted(count, unit)}.`);
  for (const state of words.slice(1, 3))
    if (/^[.~]|[|#]/.test(state)) failAt(line, `A PLA cannot name a state ${quoted(state)}.`);
  return {
    line,
    inputs: cells(words[0], inputs, "inputs"),
    from: words[1],
    to: words[2],
    outputs: cells(words[3], outputs, "outputs"),
  };
}
