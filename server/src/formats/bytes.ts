import { LIMITS, Refusal } from "../logic/limits";
import { grouped } from "../logic/wording";
import { isLineEnd } from "./characters";

/** Enough to see past a title in another script, and no cost for a large file. */
const SAMPLE_BYTES = 1024;
/** Past this, the rest is decoded as one: a file that is Latin-1 throughout needs no decision for each line. */
const MOST_MIXED_LINES = 10_000;
/** Of one call, well within any stack. */
const MOST_ARGUMENTS = 8192;

/** The text of a file in UTF-8, UTF-16 or Latin-1, without its byte-order mark. Throws `Refusal` past the size limit. */
export function decodeBytes(bytes: Uint8Array): string {
  if (bytes.length > LIMITS.bytes) throw new Refusal(`This file passes the limit of ${grouped(LIMITS.bytes)} bytes.`);
  const encoding = wideEncoding(bytes);
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  const text = new TextDecoder().decode(bytes);
  return text.includes("\ufffd") ? decodeMixed(bytes) : text;
}

/** Without a mark, UTF-16 shows in the zero half of every ASCII character. */
function wideEncoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, offset) => (zeros[offset & 1] += Number(byte === 0)));
  if (Math.abs(zeros[0] - zeros[1]) * 8 <= sample.length) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** Decides line by line, so that one Latin-1 comment does not spoil UTF-8 names elsewhere. */
function decodeMixed(bytes: Uint8Array): string {
  const [utf8, latin1] = [new TextDecoder(), new TextDecoder("windows-1252")];
  const parts: string[] = [];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    while (end < bytes.length && bytes[end] < 0x80) end++;
    while (end < bytes.length && !isLineEnd(bytes[end])) end++;
    if (parts.length === MOST_MIXED_LINES) end = bytes.length;
    const text = utf8.decode(bytes.subarray(start, end));
    parts.push(text.includes("\ufffd") ? latin1.decode(bytes.subarray(start, end)) : text);
  }
  return parts.join("").replace(/^ï»¿/, "");
}

/** LSP carries no bytes. */
export function toBase64(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += MOST_ARGUMENTS)
    pieces.push(String.fromCharCode(...bytes.subarray(at, at + MOST_ARGUMENTS)));
  return btoa(pieces.join(""));
}

export function fromBase64(text: string): Uint8Array {
  const characters = atob(text);
  return new Uint8Array(characters.length).map((_, at) => characters.charCodeAt(at));
}
