/** A detector that ran out of its budget says `too-large` and gives no figures. */
export type Detection<Figures> = Figures | { readonly verdict: "too-large" };
