// The logic of a fuse map as a PLA file. Every product stays, so that a latch keeps those that hold its state.
import { pinsOf, supplyAt } from "../../devices/chips";
import type { Configuration } from "../../devices/gal/fuses";
import { SHARED_ROW_ROLES } from "../../devices/gal/rules";
import { hasSuffix } from "../../devices/gal/signals";
import type { ProductTerm } from "../../logic/diagram/literals";
import { NamePool } from "../names";

interface TableColumn {
  readonly name: string;
  readonly products: readonly ProductTerm[];
  readonly inverted?: boolean;
}

export function tableOfConfiguration(configuration: Configuration, given: ReadonlyMap<number, string>): string {
  const { chip, mode, cells } = configuration;
  const hasRegister = cells.some(({ isRegistered }) => isRegistered);
  const names = pinNames(configuration, given);
  const columns = columnsOf(configuration, names);
  const read = new Set(columns.flatMap(({ products }) => products.flat().map((literal) => literal >> 1)));
  // A PLA has at least one input.
  if (read.size === 0) read.add(mode.columns[0]);
  const inputs = (chip.family === "fpla" ? [...mode.columns, chip.enablePin!] : pinsOf(chip)).filter((pin) =>
    read.has(pin),
  );
  const entries = [...names].flatMap(([pin, name]) => {
    const cell = cells.find((each) => each.pin === pin);
    const startsHigh = chip.powerUp === "polarity" && cell?.isRegistered && cell.inverted;
    const isUsed = cell || read.has(pin) || given.has(pin) || (hasRegister && pin === chip.clockPin);
    return isUsed ? [`${name}${startsHigh ? "-" : ""}:${pin}`] : [];
  });
  const rows = new Map<string, number[]>();
  columns.forEach(({ products }, column) => {
    for (const product of products) {
      const cube = inputs
        .map((pin) => (product.includes(2 * pin) ? "1" : product.includes(2 * pin + 1) ? "0" : "-"))
        .join("");
      rows.set(cube, (rows.get(cube) ?? columns.map(() => 0)).with(column, 1));
    }
  });
  const hasInverted = columns.some(({ inverted }) => inverted);
  return [
    `# Read from the fuse map of a ${chip.name}${chip.modes.length > 1 ? ` in ${mode.name} mode` : ""}.`,
    hasRegister && chip.powerUp === "high" ? "# The pins of its registers are 1 after power-up." : [],
    hasInverted ? "# Where the phase is 0, the pin has the complement of the rows." : [],
    `#$ PINS ${entries.length} ${entries.join(" ")}`,
    `.i ${inputs.length}`,
    `.o ${columns.length}`,
    `.ilb ${inputs.map((pin) => names.get(pin)).join(" ")}`,
    `.ob ${columns.map(({ name }) => name).join(" ")}`,
    hasInverted ? `#.phase ${columns.map(({ inverted }) => Number(!inverted)).join("")}` : [],
    `.p ${rows.size}`,
    [...rows].map(([cube, outputs]) => `${cube} ${outputs.join("")}`),
    ".e",
    "",
  ]
    .flat()
    .join("\n");
}

/** A name for every pin but the supplies: the map's own where a PLA can hold it, or else such as `pin2`. */
function pinNames({ chip }: Configuration, given: ReadonlyMap<number, string>): Map<number, string> {
  const pins = pinsOf(chip).filter((pin) => !supplyAt(chip, pin));
  const pool = new NamePool();
  const usable = (name: string): string => {
    const plain = name.replace(/[\s\p{C}]|^[#.]/gu, "_");
    return hasSuffix(plain) ? plain.replaceAll(".", "_") : plain;
  };
  const own = new Map(pins.flatMap((pin) => (given.has(pin) ? [[pin, pool.claim(usable(given.get(pin)!))]] : [])));
  return new Map(pins.map((pin) => [pin, own.get(pin) ?? pool.claim(`pin${pin}`)]));
}

function columnsOf({ chip, cells, reset, preset }: Configuration, names: ReadonlyMap<number, string>): TableColumn[] {
  const inOrder = chip.family === "fpla" ? cells : cells.toSorted((first, second) => first.pin - second.pin);
  const sums = inOrder.map(({ pin, isRegistered, products, inverted }) => ({
    name: `${names.get(pin)}${isRegistered ? ".D" : ""}`,
    products,
    inverted,
  }));
  const controls = inOrder.flatMap(({ pin, isRegistered, inverted, enable }) => {
    const shared = Object.entries({ reset, preset })
      .filter(([, products]) => isRegistered && products.length > 0)
      .map(([row, products]) => ({ role: SHARED_ROW_ROLES[row as "reset" | "preset"][Number(inverted)], products }));
    const own = enable[0]?.length === 0 ? [] : [{ role: "OE", products: enable }];
    return [...own, ...shared].map(({ role, products }) => ({ name: `${names.get(pin)}.${role}`, products }));
  });
  return [...sums, ...controls];
}
