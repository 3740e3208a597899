import type { Gates, Wire } from "./circuit";

/** A shorter sum is no burden to the engines as it is. */
const FEWEST_TERMS = 4096;
/** Comparisons that may be made at first, and for each term that goes. A sum with nothing to absorb soon has none left. */
const CREDIT = { first: 200_000, perAbsorbed: 500 };

/** The terms of an OR without some that a shorter one absorbs: a + a·b = a. A multiplied-out expression is mostly those. */
export function withoutAbsorbed(gates: Gates, terms: readonly Wire[]): readonly Wire[] {
  if (terms.length < FEWEST_TERMS) return terms;
  const { variables, nodes, isXor, start, operands } = gates;
  const isAnd = (term: Wire): boolean => !(term & 1) && term >> 1 > variables && !isXor[term >> 1];
  const lengthOf = (term: Wire): number => start[(term >> 1) + 1] - start[term >> 1];
  const byLength: Wire[][] = [];
  for (const term of terms) if (isAnd(term)) (byLength[lengthOf(term)] ??= []).push(term);
  // Each kept term is listed under one of its operands, which any term that it absorbs has too.
  const listed = new Map<Wire, Wire[]>();
  const lastHolder = new Int32Array(2 * nodes);
  let credit = CREDIT.first;
  const isAbsorbed = (term: Wire): boolean => {
    const [from, to] = [start[term >> 1], start[(term >> 1) + 1]];
    for (let at = from; at < to; at++) lastHolder[operands[at]] = term;
    for (let at = from; at < to; at++) {
      for (const shorter of listed.get(operands[at]) ?? []) {
        let next = start[shorter >> 1];
        const end = start[(shorter >> 1) + 1];
        while (next < end && lastHolder[operands[next]] === term) next++;
        credit += next === end ? CREDIT.perAbsorbed : -1;
        if (next === end) return true;
      }
    }
    return false;
  };
  const absorbed = new Set<Wire>();
  byLength.forEach((group, length) => {
    for (const term of group) if (credit > 0 && listed.size > 0 && isAbsorbed(term)) absorbed.add(term);
    if (credit <= 0 || length === byLength.length - 1) return;
    for (const term of group) {
      if (absorbed.has(term)) continue;
      const operand = operands[start[term >> 1] + ((term >> 1) % length)];
      if (!listed.get(operand)?.push(term)) listed.set(operand, [term]);
    }
  });
  return terms.filter((term) => !absorbed.has(term));
}
