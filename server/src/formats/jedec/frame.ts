// What the reader and the writer of JEDEC files share.

export const STX = "\x02";
export const ETX = "\x03";

export function fuseChecksum(fuses: Uint8Array): number {
  return fuses.reduce((sum, fuse, index) => sum + (fuse << (index & 7)), 0) & 0xffff;
}

export function hex4(value: number): string {
  return value.toString(16).toUpperCase().padStart(4, "0");
}

/** The file is ASCII, and a `*`, as in `CS*`, would end the field. So such bytes are written as in a URL. */
export function escapeName(name: string): string {
  const escaped = (character: string): string =>
    Array.from(new TextEncoder().encode(character), (byte) => `%${hex4(byte).slice(2)}`).join("");
  return name.replace(/[^!-~]|[*%:]/gu, escaped);
}

export function unescapeName(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    // Another tool wrote it, and meant the percent sign.
    return name;
  }
}
