// What settings, key bindings and other editors can see: the manifest, and a running language server.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ErrorCodes } from "vscode-languageserver-protocol";
import { TestEditor } from "../../support/language-server";

function manifestOf(root) {
  return JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
}

function settingsOf(root) {
  return [manifestOf(root).contributes.configuration].flat().flatMap(({ properties }) => Object.entries(properties));
}

export function manifestSurface(root) {
  const { publisher, name, bin, exports, contributes } = manifestOf(root);
  return {
    entryPoints: [`${publisher}.${name}`, ...Object.keys(bin), ...Object.keys(exports)],
    languages: contributes.languages.flatMap(({ id, extensions }) => extensions.map((ending) => `${id} ${ending}`)),
    commandIds: contributes.commands.map(({ command }) => command),
    themeIds: [...contributes.colors, ...contributes.semanticTokenTypes].map(({ id }) => id),
    settings: settingsOf(root).flatMap(([key, setting]) => [
      ...[setting.type].flat().map((type) => `${key}: ${type}`),
      ...(setting.enum ?? []).map((choice) => `${key} may be ${choice}`),
      `${key} is ${setting.default} by default`,
    ]),
  };
}

/** The least and the greatest value of each setting that is a number. */
export function settingRanges(root) {
  const numeric = settingsOf(root).filter(([, { type }]) => /number|integer/.test(String(type)));
  const rangeOf = ({ minimum, exclusiveMinimum, maximum }) => [
    minimum ?? (exclusiveMinimum === undefined ? Number.MIN_SAFE_INTEGER : exclusiveMinimum + Number.EPSILON),
    maximum ?? Number.MAX_SAFE_INTEGER,
  ];
  return Object.fromEntries(numeric.map(([key, setting]) => [key, rangeOf(setting)]));
}

export async function serverSurface(bundles, root) {
  const bundle = readFileSync(join(bundles, "server.js"), "utf8");
  const editor = await TestEditor.start(bundles);
  try {
    const lspRequests = [];
    for (const [, method] of bundle.matchAll(/"(trilevel\/\w+)"/g)) {
      const error = await editor.request(method, {}).catch((error) => error);
      lspRequests.push(`${method} ${error?.code === ErrorCodes.MethodNotFound ? "from" : "to"} the server`);
    }
    // The tests of the reader hold this page to the codes that it gives.
    const documented = readFileSync(join(root, "docs/diagnostics.md"), "utf8").matchAll(/^\| `([a-z-]+)` \|/gm);
    return {
      lspRequests,
      lspCapabilities: Object.keys(editor.serverCapabilities),
      lspCommands: editor.serverCapabilities.executeCommandProvider.commands,
      diagnosticCodes: [...[...documented].map(([, code]) => code), ...(await editorCodes(editor))],
    };
  } finally {
    await editor.stop();
  }
}

/** The codes that only the editor gives: the parity of five inputs overflows a GAL, and an XOR saves much. */
async function editorCodes(editor) {
  const points = Array.from({ length: 32 }, (_, point) => point.toString(2).padStart(5, "0"));
  const rows = points.filter((point) => point.replaceAll("0", "").length % 2).map((point) => `${point} 1\n`);
  editor.configure({ device: "gal16v8" });
  const uri = editor.open("parity.pla", `.i 5\n.o 1\n${rows.join("")}`);
  return (await editor.diagnostics(uri, (found) => assert.ok(found.length >= 2))).map(({ code }) => code);
}
