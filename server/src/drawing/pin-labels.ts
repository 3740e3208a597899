import type { PinoutPin } from "../devices/gal/pinout";

/** What stands beside one pin of a package. */
export interface PinLabel extends Pick<PinoutPin, "pin" | "direction"> {
  readonly kind: "supply" | "input" | "output" | "register" | "unconnected" | "free";
  /** A signal's, or a supply's. It may be empty. */
  readonly name: string;
  readonly use: string;
  /** The file leaves its signal free, and Trilevel put it here. */
  readonly isChosen: boolean;
  /** All of it in words, for a tooltip and screen readers. */
  readonly description: string;
}

const SUPPLIES: Partial<Record<PinoutPin["role"], string>> = { power: "VCC", ground: "GND" };

/** `listed` has the signals that the file places itself, and `placed` those of a compilation. */
export function pinLabels(listed: readonly PinoutPin[], placed = listed): PinLabel[] {
  return placed.map((each, index) => {
    const { pin, direction, signal, role } = each;
    const name = signal ?? SUPPLIES[role] ?? "";
    const [kind, use] = kindAndUse(each);
    const isChosen = signal !== undefined && signal !== listed[index].signal;
    const words = [name, use, isChosen && "placed by Trilevel"].filter((word) => word);
    return { pin, direction, kind, name, use, isChosen, description: `Pin ${pin}: ${words.join(", ")}` };
  });
}

function kindAndUse({ role, direction, isRegistered, wiring }: PinoutPin): [PinLabel["kind"], string] {
  if (role in SUPPLIES) return ["supply", role];
  if (wiring === "leave unconnected") return ["unconnected", wiring];
  if (direction === "none") return ["free", role === "macrocell" ? "free I/O" : "free input"];
  if (direction === "in") return ["input", (role === "macrocell" ? "input" : role) + (wiring ? `, ${wiring}` : "")];
  const enable = direction === "in-out" ? ", tri-state" : "";
  return isRegistered ? ["register", `registered${enable}`] : ["output", `combinational${enable}`];
}
