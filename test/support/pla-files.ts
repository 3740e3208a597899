import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeBytes } from "../../server/src/formats/bytes";
import { importSource } from "../../server/src/formats/imports";
import { readPla } from "../../server/src/formats/read";
import { demandAt } from "../../server/src/logic/evaluate";
import { allPoints } from "./functions";

/** A file of the project, by its path from the root. */
export function projectText(path) {
  return decodeBytes(readFileSync(join(__dirname, "../..", path)));
}

export function designFrom(text) {
  const { design, diagnostics } = readPla(text);
  assert.ok(design, diagnostics.map(({ message }) => message).join("\n"));
  return design;
}

/** For each output, its values from input 00…0 to 11…1, where the first input changes slowest. `-` is free. */
export function valuesOf(specification) {
  const points = [...allPoints(specification.space)].sort((a, b) =>
    a.map((value, input) => value - b[input]).find(Boolean),
  );
  const demands = points.map((point) => demandAt(specification, point));
  return demands[0].map((_, output) =>
    demands.map((demand) => (demand[output] === undefined ? "-" : Number(demand[output]))).join(""),
  );
}

export function functionOf(text) {
  return valuesOf(designFrom(text).specification);
}

export function codesOf(text, options = undefined) {
  return readPla(text, options).diagnostics.map(({ code }) => code);
}

export function importCsv(text, options = undefined) {
  return importSource(text, { ...options, from: "csv" });
}
