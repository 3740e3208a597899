import { accessSync, closeSync, constants, existsSync, fstatSync, lstatSync, openSync } from "node:fs";
import { readlinkSync, realpathSync, statSync, writeFileSync, type Stats } from "node:fs";
import { dirname, resolve } from "node:path";
import { isatty } from "node:tty";
import writeFileAtomic from "write-file-atomic";
import { EXIT_WRONG_CALL, Failure, fileFailure } from "./failure";
import { printableLines } from "./terminal";

const [STANDARD_INPUT, STANDARD_OUTPUT] = [0, 1];

type Content = string | Uint8Array;

/**
 * Returns the function that writes a command's result to `path`, or to standard output.
 * A path that cannot be written fails here, before the work is done.
 */
export function prepareOutput(path = "-"): (content: Content) => void {
  const guarded = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw fileFailure("write", path, error);
    }
  };
  if (path === "-") return writeStandardOutput;
  const write = guarded(() => writerFor(path));
  return (content) => guarded(() => write(content));
}

/** As `prepareOutput`, for a result in another format than its source, which it must not replace. */
export function prepareOutputBeside(source: string, path: string | undefined): (content: Content) => void {
  if (path === undefined || !isSameFile(source, path)) return prepareOutput(path);
  throw new Failure(EXIT_WRONG_CALL, `${path} is the source, which would be lost. Give -o another file.`);
}

/** `source` may be `-`, for a file that the shell has opened as standard input. */
export function isSameFile(source: string, target: string): boolean {
  const statsOf = (path: string): Stats | undefined => (existsSync(path) ? statSync(path) : undefined);
  const [one, other] = [
    source === "-" ? fstatSync(STANDARD_INPUT) : statsOf(source),
    target === "-" ? undefined : statsOf(target),
  ];
  return one !== undefined && other !== undefined && one.isFile() && isSameNode(one, other);
}

function isSameNode(first: Stats, second: Stats): boolean {
  return first.ino !== 0 && first.ino === second.ino && first.dev === second.dev;
}

function writerFor(path: string): (content: Content) => void {
  const existing = statSync(path, { throwIfNoEntry: false });
  // Such as /dev/stdout. Replacing the file behind it would lose what the shell has written there.
  if (existing && isSameNode(existing, fstatSync(STANDARD_OUTPUT))) return writeStandardOutput;
  if (existing?.isDirectory() || /[/\\]$/.test(path)) throw new Error("it is a folder");
  if (existing) accessSync(path, constants.W_OK);
  if (existing && !existing.isFile()) return (content) => writeDevice(path, content);
  const target = existing ? realpathSync(path) : endOfLinks(path);
  accessSync(dirname(target), constants.W_OK);
  return (content) => replaceFile(target, content);
}

/** Where a new file belongs, when `path` may be a link to a file that does not exist yet. */
function endOfLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return endOfLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

function replaceFile(path: string, content: Content): void {
  // The library would write once and take a short write, as on a full disk, for success. Node writes all or throws.
  writeFileAtomic.sync(path, "", { tmpfileCreated: (temporary) => writeFileSync(temporary, content) });
}

/** A device or a named pipe cannot be replaced. */
function writeDevice(path: string, content: Content): void {
  const descriptor = openSync(path, "w");
  try {
    writeFileSync(descriptor, isatty(descriptor) ? forTerminal(content) : content);
  } finally {
    closeSync(descriptor);
  }
}

function writeStandardOutput(content: Content): void {
  // Node's stream for a redirection to a file overlooks a short write too.
  if (!fstatSync(STANDARD_OUTPUT).isFile()) process.stdout.write(process.stdout.isTTY ? forTerminal(content) : content);
  else {
    try {
      writeFileSync(STANDARD_OUTPUT, content);
    } catch (error) {
      throw fileFailure("write", "standard output", error);
    }
  }
}

function forTerminal(content: Content): string {
  if (typeof content === "string") return printableLines(content);
  throw new Failure(EXIT_WRONG_CALL, "The result is binary, and no text for a terminal. Give -o a file.");
}
