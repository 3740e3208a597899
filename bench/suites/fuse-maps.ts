import { isDeepStrictEqual } from "node:util";
import { GALS } from "../../server/src/devices/chips";
import { decodeJedec } from "../../server/src/formats/imports/jedec";
import { misfitText, resolveCompileSettings } from "../../server/src/jobs/compile";
import { addUp, atMost, column, roundTo, share } from "../headlines";
import { behaviours, readWithJedutil, withoutTransmissionChecksum } from "../jedutil";
import type { Suite } from "../suite";

export const fuseMapsSuite: Suite = {
  name: "fuse-maps",
  description:
    "JEDEC files from public projects, imported and compiled again, a PAL for a GAL16V8. jedutil reads both maps, " +
    "and the products and the behaviour of each pin are those of its reading.",
  cases: ({ corpus }) => corpus.fuseMaps(),
  async measure({ bench, name }) {
    const original = bench.corpus.fuseMapText(name);
    const { text, configuration } = decodeJedec(original);
    const { chip } = configuration;
    const target = GALS.includes(chip) ? chip : GALS[0];
    const started = performance.now();
    const outcome = await bench.runner.run("compile", { text, ...resolveCompileSettings({ device: target.id }) });
    const seconds = roundTo((performance.now() - started) / 1000);
    if (!outcome.fits) throw new Error(misfitText(outcome));
    const [before, after] = behaviours(
      chip,
      readWithJedutil(withoutTransmissionChecksum(original), chip),
      readWithJedutil(outcome.text, target),
    );
    const figures = { original: before.products, Trilevel: after.products, minimal: Number(outcome.minimal) };
    return { part: chip.name, ...figures, same: Number(isDeepStrictEqual(before.pins, after.pins)), seconds };
  },
  summarize: (rows) => [
    ...share("behave the same", rows, (row) => row.same === 1, 1),
    ...share("need no more products", rows, (row) => Number(row.Trilevel) <= Number(row.original), 1),
    ...share("proved to have the fewest products", rows, (row) => row.minimal === 1),
    {
      label: "products",
      value: `${addUp(column(rows, "original"))} as published, ${addUp(column(rows, "Trilevel"))} with Trilevel`,
    },
    ...atMost("most seconds", Math.max(...column(rows, "seconds")), 2),
  ],
};
