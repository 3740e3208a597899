import type { Drawing } from "../../server/src/drawing/drawing";
import type { Axis, Run } from "../../server/src/drawing/karnaugh/axes";
import type { KarnaughMap, Loop, MapCell, Piece } from "../../server/src/drawing/karnaugh/map";
import { describeCell } from "../../server/src/drawing/karnaugh/words";
import { element, svgElement } from "./dom";

/** In cells: how far inside its cells the outermost loop runs, and how far inside that the innermost. */
const INSET = { least: 0.06, perLane: 0.07, most: 0.3 };
const CORNER = 0.3;
/** In characters. Longer headings of columns than `level` are turned upright, and map.css cuts any at `most`. */
const HEADING_LENGTH = { level: 3, most: 16 };

export interface MapGridOwner {
  chooseAt(cell: MapCell): void;
  /** Ties an element to its loop: it chooses the loop, and shows when the loop is chosen. */
  link(loop: Loop, shape: Element): void;
}

/** The cells of a map as tables, one for each panel, with the loops laid over them. */
export function mapGrid(drawing: Drawing, map: KarnaughMap, owner: MapGridOwner): HTMLElement {
  const { panels, down, across } = map;
  const namesOf = ({ inputs }: Axis): string[] => inputs.map((input) => drawing.design.names.inputs[input]);
  const valuesOf = ({ inputs }: Axis, code: readonly number[]): string[] =>
    code.map((value, at) => drawing.valueName(inputs[at], value));
  const settingOf = (axis: Axis, code: readonly number[]): string =>
    valuesOf(axis, code)
      .map((value, at) => `${namesOf(axis)[at]} = ${value}`)
      .join(", ");
  const textOf = (axis: Axis, code: readonly number[]): string => {
    const values = valuesOf(axis, code);
    return values.join(values.every((value) => value.length === 1) ? "" : " ");
  };
  const lengthOf = (axis: Axis): number =>
    Math.min(HEADING_LENGTH.most, Math.max(...axis.codes.map((code) => textOf(axis, code).length)));
  const isTurned = lengthOf(across) > HEADING_LENGTH.level;
  const heading = (axis: Axis, code: readonly number[], scope: string): HTMLElement => {
    const text = textOf(axis, code);
    const title = settingOf(axis, code);
    return Object.assign(element("th", "", element("span", "", text)), { scope, title, ariaLabel: title });
  };
  const cellOf = (cell: MapCell): HTMLElement => {
    const text = cell.value === undefined ? "X" : String(Number(cell.value));
    const shown = element("td", `is-${text} ${cell.loops.length > 0 ? "looped" : ""}`, text);
    shown.title = describeCell(drawing, map, cell);
    shown.addEventListener("click", () => owner.chooseAt(cell));
    return shown;
  };

  const tables = map.cells.map((rows, panel) => {
    const headings = across.codes.map((code) => heading(across, code, "col"));
    const head = element("thead", isTurned ? "turned" : "", element("tr", "", element("th", ""), ...headings));
    const body = rows.map((row, at) => element("tr", "", heading(down, down.codes[at], "row"), ...row.map(cellOf)));
    const table = element("table", "", head, element("tbody", "", ...body));
    const setting = settingOf(panels, panels.codes[panel]);
    table.ariaLabel = `Karnaugh map of ${drawing.design.names.outputs[map.output]}${setting && ` where ${setting}`}`;
    const caption = Object.assign(element("p", "panel-name", setting), { ariaHidden: "true", title: setting });
    return element("div", "panel", caption, element("div", "cells", table, loopsOver(map, panel, owner)));
  });

  const title = (axis: Axis, place: string): HTMLElement => {
    const text = namesOf(axis).join(" ");
    return Object.assign(element("p", `axis ${place}`, text), { ariaHidden: "true", title: text });
  };
  const grid = element("div", "map-grid", title(across, "across"), title(down, "down"));
  grid.append(element("div", "panels", ...tables));
  const sizes = {
    columns: across.codes.length,
    rows: down.codes.length,
    "row-heading": lengthOf(down),
    "column-heading": isTurned ? lengthOf(across) : 2,
    "panels-across": Math.min(2, tables.length),
    "panels-down": Math.ceil(tables.length / 2),
  };
  for (const [name, size] of Object.entries(sizes)) grid.style.setProperty(`--${name}`, String(size));
  return grid;
}

function loopsOver({ loops, down, across }: KarnaughMap, panel: number, owner: MapGridOwner): SVGElement {
  const viewBox = `0 0 ${across.codes.length} ${down.codes.length}`;
  const overlay = svgElement("svg", { class: "loops", viewBox, "aria-hidden": "true" });
  const lanes = Math.max(1, ...loops.map(({ lane }) => lane));
  const laneWidth = Math.min(INSET.perLane, (INSET.most - INSET.least) / lanes);
  for (const loop of loops) {
    for (const piece of loop.pieces.filter((piece) => piece.panel === panel)) {
      const shape = outline(piece, INSET.least + loop.lane * laneWidth, `loop g${loop.side + 1}`);
      owner.link(loop, shape);
      overlay.append(shape);
    }
  }
  return overlay;
}

/** An open end runs on past the edge, where it is cut off. */
function outline({ down, across }: Piece, inset: number, className: string): SVGElement {
  const span = ({ start, length, isOpenBefore, isOpenAfter }: Run): number[] => {
    const from = start + (isOpenBefore ? -1 : inset);
    return [from, start + length + (isOpenAfter ? 1 : -inset) - from];
  };
  const [[x, width], [y, height]] = [span(across), span(down)];
  return svgElement("rect", { class: className, x, y, width, height, rx: CORNER - inset / 2 });
}
