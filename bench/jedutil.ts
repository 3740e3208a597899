// MAME's jedutil as a second reader of fuse maps. It shares nothing with Trilevel's own.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Chip } from "../server/src/devices/chips";
import type { CellSetting, Configuration } from "../server/src/devices/gal/fuses";
import { Budget } from "../server/src/logic/budget";
import { Diagram, FALSE } from "../server/src/logic/diagram/diagram";
import type { ProductTerm } from "../server/src/logic/diagram/literals";

export type ChipLogic = Pick<Configuration, "cells" | "reset" | "preset">;

const OUTPUT = /^(\d+) \((Registered|Combinatorial), .*Active (high|low)\)$/gm;

/** It cannot show a row without literals, which it prints as it prints no row. */
export function readWithJedutil(text: string, chip: Chip): ChipLogic {
  const folder = mkdtempSync(join(tmpdir(), "trilevel-jedutil-"));
  try {
    const path = join(folder, "map.jed");
    writeFileSync(path, text, "latin1");
    const part = text.includes(`QF${chip.fusesWithoutSignature}`) ? "PAL22V10" : chip.name;
    return parseView(execFileSync("jedutil", ["-view", path, part], { encoding: "utf8", timeout: 30_000 }), chip);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** jedutil refuses a wrong transmission checksum, which many published files have. 0000 means that there is none. */
export function withoutTransmissionChecksum(text: string): string {
  return `${text.split("\x03")[0]}\x030000`;
}

function parseView(view: string, chip: Chip): ChipLogic {
  const outputs = [...view.matchAll(OUTPUT)].map(([, pin, kind, active]) => ({
    pin: Number(pin),
    isRegistered: kind === "Registered",
    inverted: active === "low",
  }));
  // It names a column, not a level: that of a 22V10's plain register holds the complement of the pin.
  const isOpposite = (pin: number): boolean =>
    chip.family === "fpla" ||
    (chip.family === "v10" && outputs.some((output) => output.pin === pin && output.isRegistered && !output.inverted));
  const literalOf = (word: string): number => {
    const pin = Number(/\d+/.exec(word)![0]);
    return 2 * pin + Number(word.includes("/") !== isOpposite(pin));
  };
  const productsOf = (sum = ""): ProductTerm[] => {
    if (sum.trim() === "vcc") return [[]];
    if (sum.trim() === "OE") return [[2 * chip.enablePin! + 1]];
    return sum
      .split("+")
      .filter((product) => product.trim() !== "")
      .map((product) => product.split("&").map(literalOf))
      .filter((product) => !product.some((literal) => product.includes(literal ^ 1)));
  };
  const found = (pattern: string): string | undefined => new RegExp(pattern, "m").exec(view)?.[1];
  const cells = outputs.map((output): CellSetting => ({
    ...output,
    products: productsOf(found(`^/?(?:o|rf?)${output.pin} :?= ((?:.*\\+\\n)*.*)`)),
    enable: productsOf(found(`^(?:o|rf?)${output.pin}\\.oe = (.*)`)),
  }));
  const [reset, preset] = ["Asynchronous Reset", "Synchronous Preset"].map((title) =>
    productsOf(found(`^${title}:\\n\\n(.*)`)),
  );
  return { cells, reset, preset };
}

/** For each pin that matters, what it does, as a text that is equal for equal behaviour. Also the products in use. */
export function behaviours(chip: Chip, ...logics: ChipLogic[]): { pins: Record<number, string>; products: number }[] {
  const diagram = new Diagram([...Array(chip.pins).keys()], new Budget());
  const edgeOf = (products: readonly ProductTerm[]): number =>
    products.reduce((sum, product) => diagram.or(sum, diagram.product(product)), FALSE);
  return logics.map(({ cells, reset, preset }) => {
    const live = new Set(cells.filter(({ enable }) => enable.length > 0));
    for (const { products, enable, isRegistered } of live) {
      const read = diagram.support([products, enable, ...(isRegistered ? [reset, preset] : [])].map(edgeOf));
      for (const cell of cells) if (cell.isRegistered && read.includes(cell.pin)) live.add(cell);
    }
    const pins = [...live].map(({ pin, isRegistered, inverted, products, enable }) => {
      const starts = chip.powerUp === "polarity" ? `, starts at ${Number(inverted)}` : "";
      const register = isRegistered ? `, register${starts}, reset ${edgeOf(reset)}` : "";
      return [
        pin,
        `level ${edgeOf([...products, ...(isRegistered ? preset : [])]) ^ Number(inverted)}, enable ${edgeOf(enable)}${register}`,
      ];
    });
    return { pins: Object.fromEntries(pins), products: [...live].reduce((sum, cell) => sum + cell.products.length, 0) };
  });
}
