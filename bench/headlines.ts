import type { Measurement, Headline, Row } from "./rows";

export function roundTo(value: number, digits = 2): number {
  return Number(value.toFixed(digits));
}

/** Absent unless both figures are known and above zero. */
export function ratio(ours: Measurement | null, theirs: Measurement | null): number | undefined {
  const areKnown = typeof ours === "number" && typeof theirs === "number" && ours > 0 && theirs > 0;
  return areKnown ? roundTo(ours / theirs, 4) : undefined;
}

export function column(rows: readonly Row[], heading: string): number[] {
  return rows.map((row) => row[heading]).filter((cell) => typeof cell === "number");
}

export function addUp(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(addUp(values.map(Math.log)) / values.length);
}

export function median(values: readonly number[]): number {
  return values.toSorted((first, second) => first - second)[values.length >> 1];
}

/** Nothing, when there was nothing to measure. */
export function atMost(label: string, value: number, limit?: number): Headline[] {
  if (!Number.isFinite(value)) return [];
  const verdict = limit === undefined ? {} : { target: `≤ ${limit}`, met: value <= limit };
  return [{ label, value: String(roundTo(value, 3)), ...verdict }];
}

export function meanRatio(rows: readonly Row[], limit?: number, heading = "ratio"): Headline[] {
  const ratios = column(rows, heading);
  return atMost(`${heading}, geometric mean of ${ratios.length}`, geometricMean(ratios), limit);
}

/** How many rows pass, against the share that must. The others are named. */
export function share(label: string, rows: readonly Row[], passes: (row: Row) => boolean, least?: number): Headline[] {
  if (rows.length === 0) return [];
  const failing = rows.filter((row) => !passes(row)).map((row) => row.name);
  const passing = rows.length - failing.length;
  const value = `${passing} of ${rows.length}${failing.length > 0 ? `; not ${failing.join(", ")}` : ""}`;
  if (least === undefined) return [{ label, value }];
  return [{ label, value, target: least === 1 ? "all" : `≥ ${least * 100}%`, met: passing / rows.length >= least }];
}

/** Every row that has a ratio keeps it within the limit. */
export function eachRatio(label: string, rows: readonly Row[], limit: number): Headline[] {
  const compared = rows.filter((row) => row.ratio !== undefined);
  return share(label, compared, (row) => Number(row.ratio) <= limit, 1);
}
