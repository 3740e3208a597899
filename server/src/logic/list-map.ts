interface Entry<Value> {
  readonly key: readonly number[];
  readonly value: Value;
  /** An earlier entry with the same hash. */
  readonly next?: Entry<Value>;
}

/** A map whose keys are lists of whole numbers, several times as fast as joining each into a string. It keeps the lists. */
export class ListMap<Value> {
  size = 0;
  private readonly entries = new Map<number, Entry<Value>>();

  /** The value of a key. One that has none yet gets it from `make`. */
  obtain(key: readonly number[], make: () => Value): Value {
    const hash = hashOf(key);
    const first = this.entries.get(hash);
    for (let entry = first; entry; entry = entry.next) if (isSame(entry.key, key)) return entry.value;
    const value = make();
    this.entries.set(hash, { key, value, next: first });
    this.size++;
    return value;
  }
}

/** It has 30 bits, so that the engine keeps it as an integer. */
function hashOf(key: readonly number[]): number {
  let hash = key.length;
  for (let at = 0; at < key.length; at++) hash = Math.imul((hash ^ (hash >>> 15)) + key[at], 0x9e3779b1);
  return hash >>> 2;
}

function isSame(first: readonly number[], second: readonly number[]): boolean {
  return first.length === second.length && first.every((number, at) => number === second[at]);
}
