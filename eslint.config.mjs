import { join } from "node:path";
import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";
import { importOrder } from "./scripts/lint/import-order.mjs";
import { noImportCircle } from "./scripts/lint/no-import-circle.mjs";

// A layer imports only the layers before it. Layers in one group do not import each other.
const LAYERS = [
  ["logic"],
  ["synthesis"],
  ["devices"],
  ["drawing"],
  ["formats"],
  ["jobs"],
  ["espresso"],
  ["language"],
  ["lsp"],
  ["cli", "api"],
];
// The same, inside synthesis/.
const SYNTHESIS = [
  ["core"],
  ["two-level"],
  ["papers"],
  ["reed-muller"],
  ["three-level"],
  ["decomposed"],
  ["gates"],
  ["forms"],
  ["portfolio"],
  ["estimate"],
];
// These run in a web worker too.
const PORTABLE = ["logic", "synthesis", "devices", "drawing", "formats", "espresso", "language"];

const CLIENT_IMPORT = { regex: "^(\\.\\./)+client(/|$)", message: "The server does not import the client." };
const NODE_IMPORT = { regex: "^(node:|vscode$|vscode-languageserver/)|/node(/|$)", message: "This layer is portable." };

const ordered = (folder, order) => ({ folder: join(import.meta.dirname, folder), order });

export default [
  { ignores: ["dist", ".cache"] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  {
    files: ["{client,server,bench}/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-restricted-syntax": [
        "error",
        {
          selector: "ExportNamedDeclaration > VariableDeclaration[kind!='const']",
          message: "The tests' loader copies exports, so an export must be constant.",
        },
      ],
    },
  },
  { files: ["test/**"], languageOptions: { globals: { ...globals.mocha, ...globals.browser } } },
  {
    plugins: { trilevel: { rules: { "import-order": importOrder, "no-import-circle": noImportCircle } } },
    rules: { "trilevel/no-import-circle": "error" },
  },
  {
    files: ["server/src/**"],
    rules: {
      "trilevel/import-order": ["error", ordered("server/src", LAYERS), ordered("server/src/synthesis", SYNTHESIS)],
      "no-restricted-imports": ["error", { patterns: [CLIENT_IMPORT] }],
    },
  },
  {
    files: PORTABLE.map((layer) => `server/src/${layer}/**`),
    rules: {
      "no-restricted-imports": ["error", { patterns: [CLIENT_IMPORT, NODE_IMPORT] }],
      "no-restricted-globals": ["error", "process", "Buffer", "require", "window", "document"],
    },
  },
];
