// Each simulator takes circuits ({source, module, inputs, outputs, vectors}) and a scratch folder. It returns, for each
// circuit, a string of output bits for each vector. Ports are joined by position, so no renaming is taken on trust.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export function runTool(folder, tool, ...args) {
  const { error, status, stdout, stderr } = spawnSync(tool, args, { cwd: folder, encoding: "utf8", maxBuffer: 1e8 });
  if (error?.code === "ENOENT") {
    throw new Error(`${tool} is not installed. On Debian: apt-get install iverilog ghdl yosys berkeley-abc gcc`);
  }
  if (error || status !== 0) throw new Error(`${tool} failed: ${error ?? ""}\n${stderr}\n${stdout.slice(-2000)}`);
  return stdout;
}

function writeSources(folder, circuits, extension) {
  return circuits.map(({ source }, index) => {
    writeFileSync(join(folder, `circuit${index}.${extension}`), source);
    return `circuit${index}.${extension}`;
  });
}

function splitAnswers(circuits, printed) {
  const lines = printed.trim().split(/\r?\n/);
  return circuits.map(({ vectors }) => lines.splice(0, vectors.length));
}

function portList({ inputs, outputs }, index, [open, close]) {
  const ports = (name, length) => Array.from({ length }, (_, bit) => `${name}${index}${open}${bit}${close}`);
  return [...ports("in", inputs), ...ports("out", outputs)].join(", ");
}

export function icarus(circuits, folder, generation = "-g2001") {
  const instances = circuits.map(
    (circuit, index) => `
      reg [0:${circuit.inputs - 1}] in${index};
      wire [0:${circuit.outputs - 1}] out${index};
      ${circuit.module} instance${index}(${portList(circuit, index, "[]")});`,
  );
  const steps = circuits.flatMap(({ inputs, vectors }, index) =>
    vectors.map(({ bits }) => `in${index} = ${inputs}'b${bits}; #1 $display("%b", out${index});\n`),
  );
  writeFileSync(
    join(folder, "bench.v"),
    `module bench; ${instances.join("")} initial begin ${steps.join("")} end endmodule`,
  );
  runTool(folder, "iverilog", generation, "-o", "bench.vvp", "bench.v", ...writeSources(folder, circuits, "v"));
  return splitAnswers(circuits, runTool(folder, "vvp", "bench.vvp"));
}

export function ghdl(circuits, folder, standard) {
  const signals = circuits.map(
    ({ inputs, outputs }, index) => `
      signal in${index} : std_logic_vector(0 to ${inputs - 1});
      signal out${index} : std_logic_vector(0 to ${outputs - 1});`,
  );
  const instances = circuits.map(
    (circuit, index) =>
      `instance${index}: entity work.${circuit.module} port map (${portList(circuit, index, "()")});\n`,
  );
  const steps = circuits.flatMap(({ vectors }, index) =>
    vectors.map(({ bits }) => `in${index} <= "${bits}"; wait for 1 ns; show(out${index});\n`),
  );
  writeFileSync(
    join(folder, "bench.vhd"),
    `library ieee; use ieee.std_logic_1164.all; use std.textio.all;
    entity bench is end;
    architecture test of bench is ${signals.join("")}
      procedure show(bits : std_logic_vector) is variable row : line; begin
        for position in bits'range loop write(row, std_logic'image(bits(position))); end loop;
        writeline(output, row);
      end;
    begin ${instances.join("")} process begin ${steps.join("")} wait; end process; end;`,
  );
  runTool(folder, "ghdl", "-a", standard, ...writeSources(folder, circuits, "vhd"), "bench.vhd");
  return splitAnswers(circuits, runTool(folder, "ghdl", "--elab-run", standard, "bench").replaceAll("'", ""));
}

export function gcc(circuits, folder) {
  const calls = circuits.flatMap(({ module, vectors }) => [
    `{ static const char *vectors[] = {${vectors.map(({ bits }) => `"${bits}"`).join(",\n")}};`,
    `for (int row = 0; row < ${vectors.length}; row++) {
      struct ${module}_inputs in;
      for (size_t bit = 0; bit < sizeof in; bit++) ((bool *)&in)[bit] = vectors[row][bit] == '1';
      struct ${module}_outputs out = ${module}_evaluate(&in);
      for (size_t bit = 0; bit < sizeof out; bit++) putchar('0' + ((bool *)&out)[bit]);
      putchar('\\n');
    } }`,
  ]);
  return compileAndRun(circuits, folder, calls);
}

/** Each vector goes into another bit of the word, and the function works in place. */
export function gccBitsliced(circuits, folder, word) {
  const calls = circuits.flatMap(({ module, vectors, inputs, outputs }) => [
    `{ static const char *vectors[] = {${vectors.map(({ bits }) => `"${bits}"`).join(",\n")}};`,
    `for (int row = 0; row < ${vectors.length}; row++) {
      BITSLICE_WORD state[${Math.max(inputs, outputs)}];
      unsigned char *bytes = (unsigned char *)state + row / 8 % sizeof *state;
      for (size_t at = 0; at < sizeof state; at++) ((unsigned char *)state)[at] = 0;
      for (int bit = 0; bit < ${inputs}; bit++) bytes[bit * sizeof *state] = (vectors[row][bit] == '1') << row % 8;
      ${module}_bitsliced(state, state);
      for (int bit = 0; bit < ${outputs}; bit++) putchar('0' + (bytes[bit * sizeof *state] >> row % 8 & 1));
      putchar('\\n');
    } }`,
  ]);
  const preamble = `typedef unsigned vector __attribute__((vector_size(16)));\n#define BITSLICE_WORD ${word}\n`;
  return compileAndRun(circuits, folder, calls, preamble);
}

function compileAndRun(circuits, folder, calls, preamble = "") {
  const includes = writeSources(folder, circuits, "c").map((name) => `#include "${name}"\n`);
  writeFileSync(
    join(folder, "bench.c"),
    `#include <stdio.h>\n${preamble}${includes.join("")}int main(void) { ${calls.join("\n")} }\n`,
  );
  const strict = ["-Wall", "-Wextra", "-pedantic", "-Werror"];
  runTool(folder, "gcc", "-std=c99", ...strict, "-fsyntax-only", "bench.c");
  runTool(folder, "gcc", ...strict, "-o", "bench", "bench.c");
  return splitAnswers(circuits, runTool(folder, join(folder, "bench")));
}

/** Icarus looks for macros and comments even inside an escaped identifier. */
function spellOut(identifier) {
  return `escaped_${Buffer.from(identifier).toString("hex")}`;
}

/** Simulates the netlists that a synthesis tool has written as `netlist0.v` and so on. */
function simulateNetlists(circuits, folder, reorder = (netlist) => netlist) {
  const netlists = circuits.map((circuit, index) => {
    const source = reorder(readFileSync(join(folder, `netlist${index}.v`), "utf8"), circuit.source)
      .replace(/(?<![^\s(~])\\\S+/g, spellOut)
      .replace(/^module [^(]*/m, `module netlist${index}`);
    return { ...circuit, module: `netlist${index}`, source };
  });
  return icarus(netlists, folder);
}

/** Yosys sorts the ports of a BLIF model by name. */
function restorePortOrder(netlist, blif) {
  const lists = blif.replaceAll("\\\n", "").match(/(?<=^\.(in|out)puts ).*/gm);
  const names = lists.join(" ").split(/ +/);
  const ports = names.map((name) => (netlist.includes(`\\${name} `) ? `\\${name} ` : name));
  return netlist.replace(/^module .*?\);$/ms, () => `module sorted(${ports.join(", ")});`);
}

export function yosys(circuits, folder, format) {
  const script = writeSources(folder, circuits, format).map(
    (name, index) =>
      `read_${format} ${name}; check -assert; techmap; opt -fast; write_verilog -noattr netlist${index}.v; design -reset\n`,
  );
  writeFileSync(join(folder, "script.ys"), script.join(""));
  runTool(folder, "yosys", "-q", "script.ys");
  return simulateNetlists(circuits, folder, format === "blif" ? restorePortOrder : undefined);
}

export function abc(circuits, folder) {
  const script = writeSources(folder, circuits, "blif").map(
    (name, index) => `read_blif ${name}; strash; short_names; write_verilog netlist${index}.v\n`,
  );
  writeFileSync(join(folder, "script.abc"), script.join(""));
  // ABC exits with 0 whatever happens, and is silent when all is well.
  const complaints = runTool(folder, "berkeley-abc", "-q", "source script.abc").trim();
  if (complaints) throw new Error(`berkeley-abc: ${complaints}`);
  return simulateNetlists(circuits, folder);
}
