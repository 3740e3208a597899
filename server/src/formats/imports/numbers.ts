// Numbers as people, C and Verilog spell them.
import { LIMITS } from "../../logic/limits";

export interface Numeral {
  /** In lower case. Where the radix is a power of two, `-` stands for a digit that does not matter. */
  readonly digits: string;
  /** Absent where the spelling does not show it. */
  readonly radix?: number;
  /** The size of a Verilog literal. */
  readonly width?: number;
}

const RADIX_LETTERS: Record<string, number> = { b: 2, o: 8, d: 10, h: 16, x: 16, $: 16, "%": 2 };
export const RADIX_NAMES: Record<number, string> = { 2: "binary", 8: "octal", 10: "decimal", 16: "hexadecimal" };

/** No number of more digits fits in a PLA. */
const MOST_CHARACTERS = 2 * LIMITS.outputs;

/** `0x1F`, `1Fh`, `$1F`, `0b1x0`, `%101`, `4'hC`, `x"1F"`, `31u`, or bare digits. */
export function numeralOf(field: string): Numeral | undefined {
  if (field.length > MOST_CHARACTERS) return undefined;
  const text = field.toLowerCase().replace(/(?<=[\da-fx?-])_(?=[\da-fx?-])/g, "");
  const prefixed = /^(?:(\d*)'([bodh])|0([xbo])|([$%])|([xb])(?="))"?([\da-fx?-]+?)(?:"|u?l{0,2})$/.exec(text);
  if (prefixed) {
    const [, width, ...rest] = prefixed;
    const digits = rest.pop()!.replace(/[x?]/g, "-");
    const radix = RADIX_LETTERS[rest.find(Boolean)!];
    if (isValid(digits, radix)) return { digits, radix, ...(width && { width: Number(width) }) };
  }
  if (/^\d[\da-f]*h$|^[a-f][\da-f]*\dh$/.test(text)) return { digits: text.slice(0, -1), radix: 16 };
  const bare = /^(?:(\d+)(?:u?l{0,2}|\.0+)|([\da-f]+))$/.exec(text);
  return bare ? { digits: bare[1] ?? bare[2] } : undefined;
}

export function isValid(digits: string, radix: number): boolean {
  for (const digit of digits) {
    if (digit === "-" ? !Number.isInteger(Math.log2(radix)) : !(parseInt(digit, 16) < radix)) return false;
  }
  return true;
}

/** The bits of a number, without leading zeros. */
export function bitsOfNumeral({ digits, radix: own }: Numeral, fallback: number): string {
  const radix = own ?? fallback;
  const perDigit = Math.log2(radix);
  const digitBits = (digit: string): string =>
    digit === "-" ? "-".repeat(perDigit) : parseInt(digit, 16).toString(2).padStart(perDigit, "0");
  if (Number.isInteger(perDigit))
    return [...digits]
      .map(digitBits)
      .join("")
      .replace(/^0+(?=.)/, "");
  return [...digits].reduce((sum, digit) => sum * BigInt(radix) + BigInt(parseInt(digit, 16)), 0n).toString(2);
}

/** The bits that a spelling asks for, whatever its value. */
export function writtenWidth({ digits, radix, width = 0 }: Numeral, fallback: number): number {
  return Math.min(Math.max(width, (radix ?? fallback) === 2 ? digits.length : 0), MOST_CHARACTERS);
}

export function binary(number: number | bigint, width: number): string {
  return number.toString(2).padStart(width, "0");
}

/** The bits that tell `count` things apart: at least one. */
export function bitsToCount(count: number): number {
  return Math.max(1, count - 1).toString(2).length;
}

/** The fewest products of `width` inputs that hold the numbers from `first` up to, but without, `end`. */
export function productsOfRange(first: bigint, end: bigint, width: number): string[] {
  const products: string[] = [];
  while (first < end) {
    let free = 0;
    while (((first >> BigInt(free)) & 1n) === 0n && first + (2n << BigInt(free)) <= end) free++;
    products.push(binary(first, width).slice(0, width - free) + "-".repeat(free));
    first += 1n << BigInt(free);
  }
  return products;
}
