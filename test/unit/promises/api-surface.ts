// What a program can see of the API: the values that it exports, their results, and the types that it declares.
import { createRequire } from "node:module";
import { join } from "node:path";
import typescript from "typescript";
import { multiplierText } from "../../support/product";
import { fieldsOf } from "./command-surface";

export async function apiSurface(bundles, root) {
  const api = createRequire(__filename)(join(bundles, "api.js"));
  const text = multiplierText(2);
  const progress = [];
  const results = {
    parse: [api.parse(".mv 3 1 3 1\nx 110 1\n")],
    estimate: [await api.estimate(text, { output: 0 })],
    minimize: [await api.minimize(text, { form: "sop", steps: 1000, onProgress: (each) => progress.push(each) })],
    onProgress: progress,
    verify: [await api.verify(text, text.replace("1111 1001", "1111 1000"))],
    write: [api.write(text)],
  };
  return {
    apiValues: Object.keys(api).map((name) => `${name}: ${typeof api[name]}`),
    apiResults: Object.entries(results).flatMap(([name, values]) => values.flatMap((value) => fieldsOf(value, name))),
    apiTypes: declaredTypes(join(root, "server/src/api/index.ts")),
  };
}

/** Each exported name, taken apart into its fields, parameters and choices. Names that are not exported may change. */
function declaredTypes(entry) {
  const options = {
    strict: true,
    lib: ["lib.es2023.d.ts", "lib.webworker.d.ts"],
    types: [],
    module: typescript.ModuleKind.Preserve,
  };
  const host = typescript.createCompilerHost(options);
  // Other packages' types would take seconds to read. The API names none of them.
  host.fileExists = (path) => !path.includes("/node_modules/") && typescript.sys.fileExists(path);
  host.jsDocParsingMode = typescript.JSDocParsingMode.ParseNone;
  const program = typescript.createProgram([entry], options, host);
  const checker = program.getTypeChecker();
  const isBuiltIn = (symbol) =>
    symbol?.declarations?.some((each) => program.isSourceFileDefaultLibrary(each.getSourceFile()));
  const { SymbolFlags, TypeFlags } = typescript;

  function partsOf(type, path) {
    if (type.flags & TypeFlags.Undefined) return [];
    if (type.flags & TypeFlags.BooleanLike) return [`${path}: boolean`];
    if (type.isUnion()) return type.types.flatMap((member) => partsOf(member, path));
    if (checker.isArrayType(type)) return partsOf(checker.getTypeArguments(type)[0], `${path}[]`);
    if (type.symbol?.name === "Promise") return partsOf(checker.getTypeArguments(type)[0], `${path}.then`);
    if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return [`${path}: ${checker.typeToString(type)}`];
    if (type.symbol?.flags & SymbolFlags.Interface && isBuiltIn(type.symbol)) return [`${path}: ${type.symbol.name}`];
    const calls = type
      .getCallSignatures()
      .flatMap((signature) => [
        ...signature.parameters.flatMap((each, index) => partsOf(checker.getTypeOfSymbol(each), `${path}(${index})`)),
        ...partsOf(signature.getReturnType(), `${path}()`),
      ]);
    const fields = type
      .getProperties()
      .filter((field) => !isBuiltIn(field))
      .flatMap((field) => {
        const mark = field.flags & SymbolFlags.Optional ? "?" : "";
        return partsOf(checker.getTypeOfSymbol(field), `${path}.${field.name}${mark}`);
      });
    return [...calls, ...fields];
  }

  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))).flatMap((exported) => {
    const symbol = exported.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const isType = symbol.flags & SymbolFlags.Type;
    const type = isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol);
    return [exported.name, ...partsOf(type, exported.name)];
  });
}
