import type { ImportOptions } from "../../formats/imports";
import { checkReadOptions } from "../../jobs/settings";
import { flagOf } from "../flags";
import { importTelling } from "../importing";
import { readBytes } from "../input";
import { prepareOutputBeside } from "../output";

export async function runImport(
  path: string,
  { output, ...options }: ImportOptions & { output?: string },
): Promise<void> {
  checkReadOptions(options, flagOf);
  const bytes = await readBytes(path);
  const write = prepareOutputBeside(path, output);
  write(importTelling(path, bytes, options, false));
}
