import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

/** The environment in which node-gyp builds with the headers that came with a Node program, and downloads nothing. */
export function withNodeHeaders(env, nodePath) {
  const prefix = resolve(nodePath, "../..");
  const include = join(prefix, "include");
  if (!existsSync(join(include, "node/node.h"))) return env;
  const local = { ...env, npm_config_nodedir: prefix };
  if (existsSync(join(include, "node/uv.h"))) return local;
  // A Node that shares its libuv, as conda-forge's does, has uv.h a folder higher than node-gyp looks.
  return { ...local, CPATH: [include, env.CPATH].filter(Boolean).join(delimiter) };
}
