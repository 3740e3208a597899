import { FALSE, TRUE, type Diagram } from "../../logic/diagram/diagram";
import type { ProductTerm } from "../../logic/diagram/literals";
import type { Random } from "../../logic/random";

const MOST_POINTS = 4096; // more mean fewer failed checks, and slower elimination

/** Some points of one set. Point k is bit k of a vector; `byInput` has the vector of each input. */
export class Samples {
  count = 0;
  private readonly byInput: number[][];

  constructor(inputs: number) {
    this.byInput = Array.from({ length: inputs }, () => []);
  }

  get words(): number {
    return (this.count + 31) >> 5;
  }

  /** Adds every point of a function. */
  addAll(diagram: Diagram, set: number): void {
    for (let point = 0; point < 1 << this.byInput.length; point++) {
      let edge = set;
      while (edge > TRUE)
        edge = (point >> diagram.order[diagram.level(edge)]) & 1 ? diagram.high(edge) : diagram.low(edge);
      if (edge === TRUE) this.add((input) => (point >> input) & 1, this.count++);
    }
    diagram.budget.charge((1 << this.byInput.length) / 8);
  }

  /** Adds random points of a function. When there is no more room, they replace others. */
  addSome(diagram: Diagram, set: number, points: number, random: Random): void {
    if (set === FALSE) return;
    const values = new Uint8Array(this.byInput.length);
    for (let added = 0; added < points; added++) {
      for (let input = 0; input < values.length; input++) values[input] = random.below(2);
      for (const literal of diagram.somePath(set, () => random.below(2) === 0)) values[literal >> 1] = ~literal & 1;
      this.add((input) => values[input], this.count < MOST_POINTS ? this.count++ : random.below(MOST_POINTS));
    }
    diagram.budget.charge(points * (0.5 + values.length / 20));
  }

  /** XORs the vector of a product into `target`, from word `at`. */
  xorInto(target: Int32Array, at: number, product: ProductTerm): void {
    const { byInput, words } = this;
    for (let word = 0; word < words; word++) {
      let bits = this.present(word);
      for (let index = 0; index < product.length && bits !== 0; index++) {
        bits &= byInput[product[index] >> 1][word] ^ -(product[index] & 1);
      }
      target[at + word] ^= bits;
    }
  }

  /** The bits of a word that stand for points. */
  present(word: number): number {
    return word < this.count >> 5 ? -1 : ~(-1 << this.count);
  }

  private add(valueOf: (input: number) => number, position: number): void {
    this.byInput.forEach((vector, input) => {
      vector[position >> 5] = ((vector[position >> 5] ?? 0) & ~(1 << position)) | (valueOf(input) << position);
    });
  }
}
