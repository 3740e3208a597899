import type { TextEdit } from "../diagnostics";
import { insertion, removal } from "../fixes";
import type { Span } from "../syntax";

/** Places count from 0. A new item takes the place `at`, and a moved one ends at `to`. */
export type ListChange =
  | { readonly action: "add"; readonly at: number; readonly name: string }
  | { readonly action: "remove"; readonly at: number }
  | { readonly action: "move"; readonly at: number; readonly to: number };

export function changeList<Item>(items: readonly Item[], change: ListChange, added: Item): Item[] {
  if (change.action === "add") return items.toSpliced(change.at, 0, added);
  const rest = items.toSpliced(change.at, 1);
  return change.action === "remove" ? rest : rest.toSpliced(change.to, 0, items[change.at]);
}

/** The same change to items in a text: cells, names or lines. Whatever lies between them stays where it is. */
export function editList(
  text: string,
  items: readonly Span[],
  change: ListChange,
  added: string,
  gap: string,
): TextEdit {
  const item: Span | undefined = items[change.at];
  if (change.action === "add") {
    return item ? insertion(item.start, added + gap) : insertion(items[items.length - 1].end, gap + added);
  }
  if (change.action === "remove") return removeItem(text, items, change.at);
  const [first, last] = [Math.min(change.at, change.to), Math.max(change.at, change.to)];
  const moved = changeList(items, change, item);
  let written = "";
  for (let place = first; place <= last; place++) {
    if (place > first) written += text.slice(items[place - 1].end, items[place].start);
    written += text.slice(moved[place].start, moved[place].end);
  }
  return { range: { start: items[first].start, end: items[last].end }, text: written };
}

/** The narrower of the gaps to its neighbours on the line goes with it. */
function removeItem(text: string, items: readonly Span[], at: number): TextEdit {
  const { start, end } = items[at];
  const width = (from?: number, to?: number): number =>
    from !== undefined && to !== undefined && /^[ \t|]*$/.test(text.slice(from, to)) ? to - from : Infinity;
  const [before, after] = [width(items[at - 1]?.end, start), width(end, items[at + 1]?.start)];
  if (before === Infinity && after === Infinity) {
    const isAlone = /^\s?$/.test(text[start - 1] ?? "") && /^\s?$/.test(text[end] ?? "");
    return isAlone ? removal(text, items[at]) : { range: { start, end }, text: "" };
  }
  return { range: before < after ? { start: start - before, end } : { start, end: end + after }, text: "" };
}
