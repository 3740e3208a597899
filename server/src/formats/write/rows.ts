import { allowsValue, binaryLiteral, type Cover } from "../../logic/cover";
import { valueCount } from "../../logic/space";

const LITERAL_CELLS = new TextEncoder().encode("?01-");
const [ZERO, SPACE] = new TextEncoder().encode("0 ");

/** The characters of one row, without its line end. */
export function rowLength({ space }: Cover): number {
  return space.fields.reduce((sum, field) => sum + 1 + field.size, space.binaryInputs || -1);
}

/** The rows of a cover, without a line end after the last. Built as bytes: there may be fifty million cells. */
export function rowsText(cover: Cover, lineEnd: string): string {
  const { space } = cover;
  const bytes = new Uint8Array(cover.count * (rowLength(cover) + lineEnd.length));
  let at = 0;
  for (let row = 0; row < cover.count; row++) {
    for (let index = 0; row > 0 && index < lineEnd.length; index++) bytes[at++] = lineEnd.charCodeAt(index);
    for (let input = 0; input < space.binaryInputs; input++)
      bytes[at++] = LITERAL_CELLS[binaryLiteral(cover, row, input)];
    for (let variable = space.binaryInputs; variable <= space.inputs; variable++) {
      if (variable > 0) bytes[at++] = SPACE;
      for (let value = 0, size = valueCount(space, variable); value < size; value++) {
        bytes[at++] = ZERO + Number(allowsValue(cover, row, variable, value));
      }
    }
  }
  return new TextDecoder().decode(bytes.subarray(0, at));
}

/** As `.phase` spells them: 0 for an inverted output. */
export function phaseDigits(inverted: readonly boolean[]): string {
  return inverted.map((isInverted) => Number(!isInverted)).join("");
}
