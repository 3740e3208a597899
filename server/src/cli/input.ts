import { createReadStream, readFileSync, statSync } from "node:fs";
import { decodeBytes } from "../formats/bytes";
import { foreignFormat, hasPlaHeader, type ImportOptions, type ImportSource } from "../formats/imports";
import { checkReadOptions } from "../jobs/settings";
import { LIMITS } from "../logic/limits";
import { EXIT_NEGATIVE, Failure, fileFailure } from "./failure";
import { flagOf } from "./flags";
import { importTelling } from "./importing";
import { displayName } from "./terminal";

/** A file that is too large to be read at all. */
export class TooLarge extends Failure {
  constructor(name: string) {
    super(EXIT_NEGATIVE, `${name} is larger than the limit of ${LIMITS.bytes / 1e6} MB.`);
  }
}

/** The text of a file, or of standard input for `-`. */
export async function readInput(path: string): Promise<string> {
  return decodeBytes(await readBytes(path));
}

/** The text of a PLA. A file of another format is imported, and the user is told. */
export async function readPlaInput(path: string, flags: ImportOptions = {}): Promise<string> {
  return (await readSource(path, flags)).text;
}

/** As `readPlaInput`, for a command that must know whether it was an import, and from which format. */
export async function readSource(
  path: string,
  flags: ImportOptions,
): Promise<{ text: string; importedFrom?: ImportSource; original: string }> {
  checkReadOptions(flags, flagOf);
  const bytes = await readBytes(path);
  const text = decodeBytes(bytes);
  const foreign = foreignFormat(text, path);
  // Of the two files of `verify`, --from is about those that are no PLA.
  const importedFrom = flags.from && (foreign || !hasPlaHeader(text)) ? flags.from : foreign;
  return { text: importedFrom ? importTelling(path, bytes, flags, true) : text, importedFrom, original: text };
}

/** A pipe has no size, so it is counted as it is read. */
export async function readBytes(path: string): Promise<Uint8Array> {
  const checkSize = (bytes: number): void => {
    if (bytes > LIMITS.bytes) throw new TooLarge(displayName(path));
  };
  const chunks: Buffer[] = [];
  try {
    const stats = path === "-" ? undefined : statSync(path);
    if (stats?.isFile() && stats.size > 0) {
      checkSize(stats.size);
      return readFileSync(path);
    }
    let bytes = 0;
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path, { highWaterMark: 1 << 20 })) {
      checkSize((bytes += chunk.length));
      chunks.push(chunk);
    }
  } catch (error) {
    throw error instanceof Failure ? error : fileFailure("read", displayName(path), error);
  }
  return Buffer.concat(chunks);
}
