import { createReadStream, readFileSync, statSync } from "node:fs";
import { decodeBytes } from "../formats/bytes";
import { LIMITS } from "../logic/limits";
import { EXIT_NEGATIVE, Failure, fileFailure } from "./failure";
import { displayName } from "./terminal";

/** A file that is too large to be read at all. */
export class TooLarge extends Failure {
  constructor(name: string) {
    super(EXIT_NEGATIVE, `${name} is larger than the limit of ${LIMITS.bytes / 1e6} MB.`);
  }
}

/** The text of a file, or of standard input for `-`. A pipe has no size, so it is counted as it is read. */
export async function readInput(path: string): Promise<string> {
  const checkSize = (bytes: number): void => {
    if (bytes > LIMITS.bytes) throw new TooLarge(displayName(path));
  };
  const chunks: Buffer[] = [];
  try {
    const stats = path === "-" ? undefined : statSync(path);
    if (stats?.isFile() && stats.size > 0) {
      checkSize(stats.size);
      return decodeBytes(readFileSync(path));
    }
    let bytes = 0;
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path, { highWaterMark: 1 << 20 })) {
      checkSize((bytes += chunk.length));
      chunks.push(chunk);
    }
  } catch (error) {
    throw error instanceof Failure ? error : fileFailure("read", displayName(path), error);
  }
  return decodeBytes(Buffer.concat(chunks));
}
