/** Rows and gains come in bursts, and each piece of news has the client ask again and redraw. */
const LEAST_GAP_MILLISECONDS = 200;

/** Passes a document's news on at once, and what follows closely as one. */
export function throttled(tell: (uri: string) => void): (uri: string) => void {
  /** The documents within their gap, and whether more news waits for its end. */
  const resting = new Map<string, boolean>();
  const announce = (uri: string): void => {
    if (resting.has(uri)) return void resting.set(uri, true);
    resting.set(uri, false);
    setTimeout(() => {
      const hasMore = resting.get(uri);
      resting.delete(uri);
      if (hasMore) announce(uri);
    }, LEAST_GAP_MILLISECONDS);
    tell(uri);
  };
  return announce;
}
