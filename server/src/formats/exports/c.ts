import { Identifiers, plainName, wordSet, type NameRules } from "./identifiers";
import { InfixWriter, type Notation } from "./infix";
import type { Netlist, Net } from "./netlist";

// The keywords of C23 and C++, then common macros and the export's own variables.
const RESERVED = wordSet(`
  alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t char32_t char8_t class co_await
  co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype default delete do
  double dynamic_cast else enum explicit export extern false float for friend goto if inline int long mutable namespace
  new noexcept not not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires restrict
  return short signed sizeof static static_assert static_cast struct switch template this thread_local throw true try
  typedef typeid typename typeof typeof_unqual union unsigned using virtual void volatile wchar_t while xor xor_eq
  EOF NULL errno i386 linux stderr stdin stdout unix inputs outputs`);

export const C_NAMES: NameRules = {
  respell: (name) => (/^[A-Za-z]\w*$/.test(name) ? name : plainName(name)),
  reserved: RESERVED,
  longest: 63,
};

const NOTATION: Notation = { not: "!", and: "&&", or: "||", xor: "^", constants: ["0", "1"] };

/** A C99 function from a structure of inputs to a structure of outputs. */
export function writeC(netlist: Netlist, moduleName: string): string {
  const names = new Identifiers(netlist, moduleName, C_NAMES);
  const inputs = new Set(netlist.inputs);
  const of = (signal: Net): string => (inputs.has(signal) ? "inputs->" : "") + names.of(signal);
  const writer = new InfixWriter(NOTATION, { of }, "    ");
  const structure = (role: string, signals: readonly Net[]): string[] => [
    `struct ${names.module}_${role} {`,
    ...signals.map((signal) => `    bool ${names.of(signal)};`),
    "};",
    "",
  ];
  const statements = [
    ...netlist.wires.map(({ signal, value }) => writer.statement(`const bool ${names.of(signal)} =`, value)),
    ...netlist.outputs.map(({ signal, value }) => writer.statement(`outputs.${names.of(signal)} =`, value)),
  ];
  return [
    ...names.notes.map((note) => `/* ${note} */`),
    "#include <stdbool.h>",
    "",
    ...structure("inputs", netlist.inputs),
    ...structure(
      "outputs",
      netlist.outputs.map(({ signal }) => signal),
    ),
    `struct ${names.module}_outputs ${names.module}_evaluate(const struct ${names.module}_inputs *inputs)`,
    "{",
    `    struct ${names.module}_outputs outputs;`,
    ...(statements.some((statement) => statement.includes("->")) ? [] : ["    (void)inputs;"]),
    ...statements,
    "    return outputs;",
    "}\n",
  ].join("\n");
}
