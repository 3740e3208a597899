import { DEVICES, findDevice } from "../../server/src/devices/devices";
import { fitDesign } from "../../server/src/devices/fit";
import { readPla, requireDesign } from "../../server/src/formats/read";
import type { Settings } from "../../server/src/jobs/settings";
import type { Design } from "../../server/src/logic/design";
import { column, meanRatio, ratio, share, addUp } from "../headlines";
import type { Row } from "../rows";
import type { Suite } from "../suite";
import type { Trial } from "../trial";

const SECONDS = 3;
const REAL_DEVICES = DEVICES.filter((device) => device.block);
const SHARED_ARRAY = findDevice("coolrunner2")!;

function designOf(text: string): Design {
  return requireDesign(readPla(text, { hints: false })).design;
}

async function minimized(trial: Trial, settings: Settings): Promise<Design> {
  return designOf((await trial.minimize(trial.circuit(), settings)).text);
}

function fittingOutputs(row: Row, deviceId: string): number[] {
  return String(row[deviceId]).split("/").map(Number);
}

export const devicesSuite: Suite = {
  name: "devices",
  description:
    "Outputs that fit one macrocell: with two-level logic and the best polarity (`--form sop --phases --per-output`), " +
    `then with \`--device\` and \`--per-output\` for ${SECONDS} s. Devices with equal gates share a run. ` +
    "Where a device has no third level, or every output fits already, the two-level result stands for both.",
  cases: ({ corpus }) => corpus.circuits,
  async measure(trial) {
    const twoLevel = await minimized(trial, { form: "sop", phases: true, perOutput: true });
    const outputs = twoLevel.names.outputs.length;
    const byGate = new Map<string, Design>();
    const cells: Record<string, string | number> = { outputs };
    for (const device of REAL_DEVICES) {
      const fitting = (design: Design): number =>
        fitDesign(design, device).outputs.filter((each) => each.fitsOneMacrocell).length;
      const gate = device.block!.joinsProduct;
      const before = fitting(twoLevel);
      let after = before;
      if (before < outputs && gate !== "never") {
        const design =
          byGate.get(gate) ?? (await minimized(trial, { device: device.id, perOutput: true, time: SECONDS }));
        byGate.set(gate, design);
        after = fitting(design);
      }
      cells[device.id] = `${before} / ${after}`;
    }
    return cells;
  },
  summarize: (rows) => [
    ...REAL_DEVICES.map(({ id }) => {
      const [before, after] = [0, 1].map((side) => addUp(rows.map((row) => fittingOutputs(row, id)[side])));
      const value = `${before} with two levels, ${after} with Trilevel`;
      return { label: `${id}, of ${addUp(column(rows, "outputs"))} outputs`, value };
    }),
    ...share("no fewer outputs fit on any device", rows, (row) =>
      REAL_DEVICES.map(({ id }) => fittingOutputs(row, id)).every(([before, after]) => after >= before),
    ),
  ],
};

export const blocksSuite: Suite = {
  name: "blocks",
  description:
    `Products of one ${SHARED_ARRAY.name} block's shared array, with \`--form sop --phases\` and with \`--device\` ` +
    `for ${SECONDS} s, on the circuits that a block has enough inputs and macrocells for.`,
  cases: ({ corpus }) =>
    corpus.circuits.filter((name) => {
      const { inputs, outputs } = designOf(corpus.circuitText(name)).names;
      return inputs.length <= SHARED_ARRAY.block!.inputs && outputs.length <= SHARED_ARRAY.block!.macrocells;
    }),
  async measure(trial) {
    const before = fitDesign(await minimized(trial, { form: "sop", phases: true }), SHARED_ARRAY);
    const after = fitDesign(await minimized(trial, { device: SHARED_ARRAY.id, time: SECONDS }), SHARED_ARRAY);
    return {
      "two levels": before.usage.products.used,
      Trilevel: after.usage.products.used,
      ratio: ratio(after.usage.products.used, before.usage.products.used),
      "two levels fit": Number(before.fits),
      "Trilevel fits": Number(after.fits),
    };
  },
  summarize(rows) {
    const [before, after] = ["two levels fit", "Trilevel fits"].map((heading) => addUp(column(rows, heading)));
    const value = `${before} with two levels, ${after} with Trilevel`;
    return [...meanRatio(rows), { label: `fit one block, of ${rows.length} circuits`, value }];
  },
};
