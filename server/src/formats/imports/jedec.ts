import { CHIPS, findChip, type Chip } from "../../devices/chips";
import { decodeFuses, type Configuration } from "../../devices/gal/fuses";
import { grouped } from "../../logic/wording";
import { readFuseMap, type FuseMap } from "../jedec/read";
import { tableOfConfiguration } from "../jedec/table";
import { askAt, failAt, type ImportedPla } from "./imported";
import type { ReadOptions } from "./options";

export interface DecodedJedec extends ImportedPla {
  readonly configuration: Configuration;
  /** The names that the file gives, by pin. */
  readonly names: ReadonlyMap<number, string>;
}

export function readJedec(text: string, { device }: ReadOptions): ImportedPla {
  const { kind, text: table, notes, warnings } = decodeJedec(text, device);
  return { kind, text: table, notes, warnings };
}

/** It may end in `failAt` or `askAt`. `device` names the part, which the number of fuses may leave open. */
export function decodeJedec(text: string, device?: string): DecodedJedec {
  const map = readFuseMap(text);
  const { chip, notes } = chipOf(map, device);
  const configuration = decodeFuses(chip, map.fuses);
  if ("fuse" in configuration) failAt(map.lineOf(configuration.fuse), configuration.message);
  if (configuration.cells.length === 0)
    failAt(
      map.lineOf(),
      `These fuses drive no pin of a ${chip.name}. The chip may be blank, or protected against reading.`,
    );
  const warnings = [...map.warnings];
  if (map.fuses[chip.fuses] === 1)
    warnings.push(`The last fuse makes pin ${chip.powerDownPin} a power-down input, which a PLA cannot say.`);
  const { names } = map;
  return { kind: "pla", text: tableOfConfiguration(configuration, names), notes, warnings, configuration, names };
}

function fuseCounts({ fuses, fusesWithoutSignature, powerDownPin }: Chip): number[] {
  return [fusesWithoutSignature ?? [], fuses, powerDownPin ? fuses + 1 : []].flat();
}

function chipOf({ fuses: { length }, remarks, lineOf }: FuseMap, device?: string): { chip: Chip; notes: string[] } {
  const count = `${grouped(length)} fuses`;
  const candidates = CHIPS.filter((chip) => fuseCounts(chip).includes(length));
  if (device !== undefined) {
    const chip = findChip(device) ?? failAt(lineOf(), `Trilevel reads no part of that name. ${partsRead()}`);
    if (!candidates.includes(chip))
      failAt(lineOf(), `The file has ${count}, but a ${chip.name} has ${grouped(chip.fuses)}.`);
    return { chip, notes: [] };
  }
  if (candidates.length === 0) failAt(lineOf(), `No part that Trilevel reads has ${count}. ${partsRead()}`);
  if (candidates.length === 1) return { chip: candidates[0], notes: [] };
  const named = candidates.filter(({ id }) =>
    new RegExp(`(?<!\\d)${id.replace(/^pal/, "")}(?!\\d)`, "i").test(remarks),
  );
  if (named.length === 1) return { chip: named[0], notes: [`The part is a ${named[0].name}, as the file says.`] };
  return askAt(
    lineOf(),
    `Several parts have ${count}, and the file does not say which it is for. The commands import and verify can be told.`,
    candidates.map(({ id, name }) => ({ title: `as a ${name}`, options: { device: id } })),
  );
}

function partsRead(): string {
  return `It reads the ${CHIPS.map(({ name }) => name).join(", ")}.`;
}
