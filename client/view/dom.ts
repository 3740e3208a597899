export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Strings among the children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  created.className = className;
  created.append(...children);
  return created;
}

export function svgElement(tag: string, attributes: Record<string, string | number> = {}): SVGElement {
  const created = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, String(value));
  return created;
}

/** What a key does in a list box: it moves by some options, chooses one, or is not for the list. */
export function listStep(
  event: KeyboardEvent,
  count: number,
  page: number,
  isLevel = false,
): number | "choose" | undefined {
  if (count === 0 || event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return undefined;
  const steps: Record<string, number | "choose" | undefined> = {
    ArrowUp: -1,
    ArrowDown: 1,
    PageUp: -page,
    PageDown: page,
    Home: -count,
    End: count,
    Enter: "choose",
    " ": "choose",
    ...(isLevel ? { ArrowLeft: -1, ArrowRight: 1 } : {}),
  };
  return steps[event.key];
}

/** A horizontal bar, filled to a share between 0 and 1. The figure beside it speaks for it. */
export function meter(share: number): HTMLElement {
  const bar = element("span", "meter", element("span", "fill"));
  setMeter(bar, share);
  return bar;
}

export function setMeter(bar: Element, share: number): void {
  (bar.firstChild as HTMLElement).style.width = `${100 * Math.min(1, share)}%`;
}
