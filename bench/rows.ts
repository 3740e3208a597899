export type Measurement = string | number | undefined;
/** One line of a table, by its column headings. */
export type Measurements = Readonly<Record<string, Measurement>>;
export type Row = Measurements & { readonly name: string };

/** A figure that sums a suite up. */
export interface Headline {
  readonly label: string;
  readonly value: string;
  readonly target?: string;
  readonly met?: boolean;
}
