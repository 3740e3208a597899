import { version } from "../../../package.json";
import type { SetName } from "../jobs/worker/table-sets";
import { Refusal } from "../logic/limits";
import { isBinary } from "../logic/space";
import { numbersInRange, type Call } from "./arguments";
import { checkPartition, compareTables } from "./checks";
import { CoverFinder } from "./covers";
import { tellingFindings, type Host, type TableText } from "./host";
import { remarkLines, setsOfType, solutionLines } from "./printing";
import { mergedAlong, type Row, type Sum } from "./rows";
import { costText, sizeLine, statisticsLines } from "./statistics";
import { requestedFlips, Subject } from "./subject";

/** After the line of a `.e` or `.end`. */
const END_OF_TABLE = /^[ \t]*\.e(?:nd)?(?![^\s#]).*(?:\r\n|\r|\n)/gim;
const CHOOSE_PHASES: readonly Call["subcommand"][] = ["so_both", "opo", "opoall"];

/** Does what Espresso would. False if two files differ. */
export async function runCall(call: Call, sources: readonly TableText[], host: Host): Promise<boolean> {
  const { subcommand, switches } = call;
  if (switches.has("summary") || switches.has("trace")) host.print([`# Trilevel ${version}`]);
  if (sources.length > 1) return compareTables(call, sources, host);
  if (subcommand === "check") await checkPartition(call, sources[0], host);
  else {
    const { tables, comments } = subcommand === "many" ? splitTables(sources[0]) : { tables: sources, comments: [] };
    const seconds = call.seconds && call.seconds / tables.length;
    for (const table of tables) await runOnTable({ ...call, seconds }, table, host);
    if (!switches.has("eat")) host.print(comments);
  }
  return true;
}

/** The tables of a file, and the comments after the last. */
function splitTables({ path, text }: TableText): { tables: TableText[]; comments: string[] } {
  const tables: TableText[] = [];
  let [start, linesBefore] = [0, 0];
  const cut = (end: number): void => {
    const table = text.slice(start, end);
    tables.push({ path, text: table, linesBefore });
    start = end;
    linesBefore += table.split(/\r\n|\r|\n/).length - 1;
  };
  for (const match of text.matchAll(END_OF_TABLE)) cut(match.index + match[0].length);
  const rest = text.slice(start).match(/\S.*/g) ?? [];
  if (tables.length > 0 && rest.every((line) => line.startsWith("#"))) return { tables, comments: rest };
  cut(text.length);
  return { tables, comments: [] };
}

async function runOnTable(call: Call, source: TableText, host: Host): Promise<void> {
  const { text } = source;
  const outline = await host.serial.run("outline", { text }, tellingFindings(host, source));
  const subject = new Subject(host, call, text, outline);
  const flips = requestedFlips(call, outline);
  const { subcommand, switches, outputType } = call;
  if (subcommand === "stats")
    return host.print([...remarkLines(call, outline), ...(await statisticsLines(source, subject, flips))]);
  if (outputType === "eqntott" && !isBinary(outline.space))
    throw new Refusal("-oeqntott is for binary inputs, and this table has a multiple-valued one.");

  const { sets, inverted, trace, isMinimal } = await solve(call, subject, host);
  // Dropping a file's `#.phase` with its comments would change the function.
  const hasPhases = !!flips || CHOOSE_PHASES.includes(subcommand) || (!!outline.inverted && switches.has("eat"));
  host.print(remarkLines(call, outline, hasPhases));
  if (switches.has("trace")) host.print(trace.map((line) => `# Trilevel ${line}`));
  if (switches.has("summary")) {
    const cost = costText([...sets.values()].flat(), outline, trace.length > 0 ? 0 : undefined);
    host.print([sizeLine(source, outline), `# Trilevel: cost is ${cost}, proved${isMinimal ? " and minimal" : ""}`]);
  }
  if (!switches.has("silent")) host.print(solutionLines(outputType, outline, sets, hasPhases ? inverted : undefined));
}

interface Solution extends Pick<CoverFinder, "trace" | "isMinimal">, Pick<Sum, "inverted"> {
  readonly sets: ReadonlyMap<SetName, readonly Row[]>;
}

/** The sets that the output type prints. The ON set is not minimized where it is not printed and decides no phases. */
async function solve(call: Call, subject: Subject, host: Host): Promise<Solution> {
  const { subcommand } = call;
  const wanted = setsOfType(call.outputType);
  const minimizes = subcommand !== "echo" && subcommand !== "d1merge";
  const needsOnSet = wanted.includes("on") || CHOOSE_PHASES.includes(subcommand);
  const searches = needsOnSet && wanted.includes("off") ? 2 : 1;
  const finder = new CoverFinder(host, call, subject, call.seconds && call.seconds / searches);
  const on = needsOnSet ? await (minimizes ? finder.onSet() : listedOnSet(call, subject)) : undefined;
  const inverted = on?.inverted ?? subject.inverted;
  const sets = new Map<SetName, readonly Row[]>();
  for (const set of wanted) {
    if (set === "on") sets.set(set, on!.rows);
    else sets.set(set, await (set === "off" && minimizes ? finder.offSet(inverted) : subject.rowsOf(set, inverted)));
  }
  return { sets, inverted, trace: finder.trace, isMinimal: finder.isMinimal && wanted.length === 1 && sets.has("on") };
}

/** `-Decho` and `-Dd1merge`. */
async function listedOnSet(call: Call, subject: Subject): Promise<Sum> {
  const variables = call.subcommand === "d1merge" ? numbersInRange(call, subject.outline.space.inputs + 1) : [];
  const sum = { rows: variables.reduce(mergedAlong, await subject.rowsOf("on")), inverted: subject.inverted };
  await subject.prove(sum);
  return sum;
}
