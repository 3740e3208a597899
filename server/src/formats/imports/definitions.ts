import { quoted } from "../report";
import { failAt } from "./imported";

/** A signal that is computed from others. */
export interface Definition {
  readonly line: number;
  readonly name: string;
  readonly uses: readonly string[];
}

/** What `roots` need, each after those that it uses. A name with no definition is passed over. It takes any depth. */
export function inOrderOfUse<Kind extends Definition>(
  definitions: ReadonlyMap<string, Kind>,
  roots: readonly string[],
): Kind[] {
  const ordered = new Set<Kind>();
  const path: { definition: Kind; next: number }[] = [];
  const isOnPath = new Set<Kind>();
  const visit = (name: string): void => {
    const definition = definitions.get(name);
    if (!definition || ordered.has(definition)) return;
    if (isOnPath.has(definition))
      failAt(
        definition.line,
        `${quoted(name)} depends on itself, and a PLA has no loops. Give the signal that is fed back a name of its own.`,
      );
    isOnPath.add(definition);
    path.push({ definition, next: 0 });
  };
  for (const root of roots) {
    for (visit(root); path.length > 0;) {
      const top = path[path.length - 1];
      if (top.next < top.definition.uses.length) visit(top.definition.uses[top.next++]);
      else ordered.add(path.pop()!.definition);
    }
  }
  return [...ordered];
}

export function define<Kind extends Definition>(definitions: Map<string, Kind>, definition: Kind): void {
  const earlier = definitions.get(definition.name);
  if (earlier) failAt(definition.line, `${quoted(definition.name)} is already defined on line ${earlier.line}.`);
  definitions.set(definition.name, definition);
}
