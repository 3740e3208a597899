import assert from "node:assert/strict";
import { findChip } from "../../server/src/devices/chips";
import { decodeJedec } from "../../server/src/formats/imports/jedec";
import { readPla, requireDesign } from "../../server/src/formats/read";
import { resolveCompileSettings } from "../../server/src/jobs/compile";
import { compileProved } from "../../server/src/jobs/worker/compile";
import { demandAt } from "../../server/src/logic/evaluate";
import { allPoints } from "./functions";

export const sound = (text) => requireDesign(readPla(text, { hints: false }));

/** Compiles in this thread. The outcome may be a misfit. */
export const compileText = (text, device, settings = {}) =>
  compileProved(sound(text), resolveCompileSettings({ device, ...settings }));

export const logicOf = ({ text }) => decodeJedec(text).configuration;

/** A file from names with blanks between them, rows, and further lines of the header. */
export function plaText(inputs, outputs, rows, ...lines) {
  const sizes = [`.i ${inputs.split(" ").length}`, `.o ${outputs.split(" ").length}`];
  return [...lines, ...sizes, `.ilb ${inputs}`, `.ob ${outputs}`, ...rows, ".e\n"].join("\n");
}

/** The whole truth table of a function, which gets the bits and gives a level for each output. */
export function tableText(inputs, outputs, levelsAt, ...lines) {
  const names = Array.from({ length: inputs }, (_, input) => `x${input}`);
  const rows = Array.from({ length: 2 ** inputs }, (_, point) => {
    const bits = names.map((_, input) => (point >> input) & 1);
    return `${bits.join("")} ${[levelsAt(bits, point)].flat().map(Number).join("")}`;
  });
  return plaText(names.join(" "), outputs, rows, ...lines);
}

export const parityText = (inputs, ...lines) =>
  tableText(inputs, "y", (bits) => bits.reduce((a, b) => a ^ b), ...lines);

/** A JEDEC file with these fuses, and both checksums right. */
export function jedecText(fuses, header = "") {
  const hex = (sum) => (sum & 0xffff).toString(16).toUpperCase().padStart(4, "0");
  const lists = Array.from(
    { length: Math.ceil(fuses.length / 32) },
    (_, row) => `L${32 * row} ${fuses.slice(32 * row, 32 * row + 32).join("")}*`,
  );
  const check = [...fuses].reduce((sum, fuse, index) => sum + fuse * 2 ** (index % 8), 0);
  const frame = [`\x02${header}*`, `QF${fuses.length}*`, "F0*", ...lists, `C${hex(check)}*`, "\x03"].join("\n");
  return frame + hex([...frame].reduce((sum, character) => sum + character.charCodeAt(0), 0));
}

/** Short products in most rows of an array, and any values after it. A 16V8 or 20V8 gets a real mode, and AC1 fuses that suit it. */
export function randomFuses(random, device) {
  const { fuses: count, family, cells, modes } = findChip(device);
  const fuses = Array.from({ length: count }, () => random.below(2));
  const columns = 2 * modes[0].columns.length;
  const [width, rows] = family === "fpla" ? [40, 48] : [columns, family === "v10" ? 132 : 64];
  for (let row = 0; row < rows; row++) {
    const isUsed = Math.min(1, random.below(4));
    fuses.fill(isUsed, row * width, row * width + columns);
    // Never both literals of one signal, of which jedutil prints one.
    const signals = random.shuffle([...modes[0].columns.keys()]).slice(0, 1 + random.below(3));
    for (const signal of signals) fuses[row * width + 2 * signal + random.below(2)] = 0;
  }
  if (family !== "v8") return fuses;
  const { bits, name, alwaysDriven = [] } = random.pick(modes);
  for (let row = 0; row < rows; row++) fuses[rows * width + 80 + row] = Math.min(1, random.below(8));
  fuses.splice(-2, 2, ...bits);
  cells.forEach(({ pin }, index) => {
    if (name === "complex" || alwaysDriven.includes(pin)) fuses[rows * width + 72 + index] = Number(name === "complex");
  });
  return fuses;
}

/**
 * A small design with feedback, both polarities and don't-cares. `enables` and `registers` say what else it has.
 * Some pins are fixed at random, so it may not fit.
 */
export function randomChipText(random, device, { enables = false, registers = false } = {}) {
  const chip = findChip(device);
  const chance = (percent) => random.below(100) < percent;
  const outputs = Array.from({ length: 1 + random.below(5) }, (_, index) => ({
    name: `y${index}`,
    isRegister: registers && (index === 0 || chance(60)),
    startsHigh: chance(50),
  }));
  const plain = Array.from({ length: 2 + random.below(3) }, (_, index) => `x${index}`);
  const sharesEnable = registers && enables && chip.enablePin !== undefined;
  const inputs = [...plain, ...outputs.filter(() => chance(60)).map(({ name }) => name)];
  const cube = () => {
    const cells = inputs.map(() => (chance(35) ? random.pick("01") : "-"));
    return cells.with(random.below(cells.length), random.pick("01")).join("") + (sharesEnable ? "-" : "");
  };
  const shared = [chance(70) && cube(), chance(70) && cube()];
  const columns = outputs.flatMap(({ name, isRegister, startsHigh }, index) => {
    const free = Array.from({ length: random.below(2) }, cube);
    const own = [
      {
        name: isRegister ? `${name}.D` : name,
        on: Array.from({ length: random.below(5) }, cube),
        free,
        phase: random.below(2),
      },
    ];
    if (isRegister && sharesEnable) own.push({ name: `${name}.OE`, on: [`${"-".repeat(inputs.length)}0`] });
    else if (enables && (index === 0 || chance(50))) own.push({ name: `${name}.OE`, on: [cube()] });
    if (isRegister && chip.sharedRows) {
      const roles = startsHigh ? ["AP", "SR"] : ["AR", "SP"];
      own.push(...roles.flatMap((role, row) => (shared[row] ? [{ name: `${name}.${role}`, on: [shared[row]] }] : [])));
    }
    return own;
  });
  const rows = columns.flatMap(({ on, free = [] }, column) => {
    const cells = (cell) => columns.map((_, other) => (other === column ? cell : "0")).join("");
    return [...on.map((product) => `${product} ${cells("1")}`), ...free.map((product) => `${product} ${cells("-")}`)];
  });
  const pins = random.shuffle([2, 3, 4, 5, 6, 7, 8, 9]);
  const cellPins = random.shuffle(chip.cells.map(({ pin }) => pin));
  const entries = [
    ...plain.map((name) => (chance(50) ? `${name}:${(chance(20) ? cellPins : pins).pop()}` : name)),
    ...outputs.map(
      ({ name, startsHigh }) =>
        `${name}${startsHigh ? "-" : ""}${chance(50) && cellPins.length > 0 ? `:${cellPins.pop()}` : ""}`,
    ),
  ];
  return plaText(
    [...inputs, ...(sharesEnable ? ["off"] : [])].join(" "),
    columns.map(({ name }) => name).join(" "),
    [`#.phase ${columns.map(({ phase = 1 }) => phase).join("")}`, ...rows],
    `#$ PINS ${entries.length} ${entries.join(" ")}`,
  );
}

/** Runs the logic of a fuse map at every input of its source, and holds each column to its demand. */
export function assertChipImplements(text, { device, pins, parts, pinout }, { cells, reset, preset }, label = text) {
  const chip = findChip(device);
  const { names, specification } = sound(text).design;
  const cellOf = (pin) => cells.find((cell) => cell.pin === pin);
  for (const point of allPoints(specification.space)) {
    const levels = new Map(names.inputs.map((name, input) => [pins[name], point[input] === 1]));
    const sumOf = (products) =>
      products.some((product) => product.every((literal) => levelOf(literal >> 1) !== Boolean(literal & 1)));
    const outputOf = (pin) => sumOf(cellOf(pin).products) !== cellOf(pin).inverted;
    const levelOf = (pin) => {
      if (parts.some((part) => part.pin === pin)) return outputOf(pin);
      return levels.get(pin) ?? (pin === chip.enablePin ? false : assert.fail(`pin ${pin} is read\n${label}`));
    };
    demandAt(specification, point).forEach((demand, column) => {
      const [name, role = "level"] = names.outputs[column].split(".");
      const cell = cellOf(pins[name]);
      // A pin that is never enabled has no other behaviour.
      if (demand === undefined || role === "C" || (!cell?.enable.length && role !== "OE")) return;
      const actual = {
        level: () => !cell.isRegistered && outputOf(cell.pin),
        D: () => cell.isRegistered && outputOf(cell.pin),
        OE: () => sumOf(cell?.enable ?? []),
        AR: () => !cell.inverted && sumOf(reset),
        AP: () => cell.inverted && sumOf(reset),
        SP: () => !cell.inverted && sumOf(preset),
        SR: () => cell.inverted && sumOf(preset),
      }[role]();
      if (actual !== demand) assert.fail(`${names.outputs[column]} is wrong at ${point.join("")}\n${label}`);
    });
  }
  for (const { pin, isRegistered, inverted, enable } of cells.filter(({ enable }) => enable.length > 0)) {
    const { signal, wiring } = pinout[pin - 1];
    const has = (suffix) => names.outputs.includes(signal + suffix);
    assert.ok(has(isRegistered ? ".D" : "") || wiring === "leave unconnected", `pin ${pin} is driven\n${label}`);
    if (!has(".OE")) assert.deepEqual(enable, [isRegistered && chip.enablePin ? [2 * chip.enablePin + 1] : []], label);
    if (isRegistered && chip.sharedRows)
      assert.equal(inverted, text.includes(` ${signal}-`) || has(".AP") || has(".SR"), label);
  }
}
