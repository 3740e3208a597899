import { arrayFuses, encodeFuses, rowWidth, type Configuration } from "../../devices/gal/fuses";
import { escapeName, ETX, fuseChecksum, hex4, STX } from "./frame";

/** Short lines, as some programmers have small buffers. */
const NAMES_PER_NOTE = 4;

/** The file for a programmer. It has no date, so the same design gives the same bytes. */
export function writeJedec(configuration: Configuration, pins: Readonly<Record<string, number>>): string {
  const { chip } = configuration;
  const fuses = encodeFuses(configuration);
  const names = Object.entries(pins)
    .sort(([, first], [, second]) => first - second)
    .map(([name, pin]) => `${escapeName(name)}:${pin}`);
  const fields = [`QP${chip.pins}`, `QF${fuses.length}`, "G0", "F0"];
  for (let first = 0; first < names.length; first += NAMES_PER_NOTE)
    fields.push(`NOTE PINS ${names.slice(first, first + NAMES_PER_NOTE).join(" ")}`);
  for (let first = 0, width = rowWidth(chip); first < fuses.length; first += width) {
    const row = fuses.subarray(first, first + width);
    if (row.includes(1) || first >= arrayFuses(chip)) fields.push(`L${String(first).padStart(5, "0")} ${row.join("")}`);
  }
  fields.push(`C${hex4(fuseChecksum(fuses))}`);
  const frame = [
    STX,
    "Compiled by Trilevel",
    `Device: ${chip.name}`,
    "*",
    ...fields.map((field) => `${field}*`),
    ETX,
  ].join("\r\n");
  const sum = [...frame].reduce((total, character) => total + character.charCodeAt(0), 0);
  return `${frame}${hex4(sum & 0xffff)}\r\n`;
}
