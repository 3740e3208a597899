import type { Fit } from "../../server/src/devices/fit";
import { element, meter } from "./dom";

/** A tooltip cannot scroll. */
const MOST_LISTED_FAULTS = 20;

/** What a design takes of a device's block. */
export function showUsage(container: HTMLElement, fit: Fit | undefined): void {
  container.hidden = !fit;
  if (!fit) return;
  const verdict = `${fit.fits ? "Fits" : "Does not fit"} one ${fit.deviceName} block`;
  const gauges = Object.entries(fit.usage).map(([resource, { used, available }]) => {
    if (available === null) return element("span", "gauge", `${used} ${resource}`);
    const tone = used > available ? "overflows" : "";
    return element("span", `gauge ${tone}`, `${used}/${available} ${resource}`, meter(used / available));
  });
  const overflowing = fit.outputs.filter(({ status }) => status === "overflows");
  const faults = [
    ...overflowing.map(({ name, message }) => `${name} ${message}.`),
    ...fit.problems.map((problem) => `The design ${problem}.`),
  ];
  const heading = element("p", "", element("strong", fit.fits ? "" : "overflows", verdict), " (estimate)");
  heading.title = fit.note;
  container.replaceChildren(heading, element("div", "gauges", ...gauges));
  if (faults.length === 0) return;
  const first = element("p", "", faults[0], faults.length > 1 ? ` (${faults.length - 1} more)` : "");
  first.title = faults.slice(0, MOST_LISTED_FAULTS).join("\n");
  container.append(first);
}
