import { LRUCache } from "lru-cache";
import type { Insight } from "../../language/insight";
import { Analysis, type Estimates } from "./analysis";
import type { ServerContext } from "../context";
import type { OpenDocument } from "../documents";
import type { EditorSettings } from "../../language/settings";

/** The pause in typing that starts an estimate. A shorter one answers sooner, and starts more that an edit then drops. */
const DEBOUNCE_MILLISECONDS = 300;
/** The texts are the keys, and so count as the cache's size. */
const CACHE = { max: 200, maxSize: 16_000_000 };
/** Of a design this small, each output is estimated ahead of its hover. */
const AHEAD = { outputs: 16, characters: 50_000 };

/** Keeps one analysis going for each open document, and remembers estimates by content. */
export class AnalysisScheduler {
  private readonly current = new Map<string, { analysis: Analysis; timer: ReturnType<typeof setTimeout> }>();
  private readonly finished = new LRUCache<string, Estimates>({
    ...CACHE,
    sizeCalculation: (_estimates, text) => text.length + 1,
  });
  /** Only the document that was worked on last gets estimates ahead. */
  private latest?: Analysis;

  constructor(
    private readonly context: ServerContext,
    private readonly onNews: (uri: string) => void,
  ) {}

  /** The analysis of a document's present version, which this starts if need be. Absent while it has errors. */
  analysisOf({ uri, pla }: OpenDocument, settings: EditorSettings): Analysis | undefined {
    const known = this.current.get(uri);
    if (known || !pla.design) return known?.analysis;
    const { text } = pla;
    const { outputs } = pla.design.specification.space;
    const { jobs, connection } = this.context;
    const finished: Estimates = this.finished.get(text) ?? new Map();
    this.finished.set(text, finished);
    const onNews = (): void => this.onNews(uri);
    const onFailure = (message: string): void => connection.console.warn(`${uri}: ${message}`);
    const analysis = new Analysis({ jobs, text, outputs, settings, finished, onNews, onFailure });
    const isSmall = outputs > 1 && outputs <= AHEAD.outputs && text.length <= AHEAD.characters;
    const ahead = settings.estimates.enabled && isSmall ? outputs : 0;
    const timer = setTimeout(() => void this.run(analysis, ahead), DEBOUNCE_MILLISECONDS);
    this.current.set(uri, { analysis, timer });
    return analysis;
  }

  insightOf(document: OpenDocument, settings: EditorSettings | undefined): Insight {
    const state = settings?.estimates.enabled === false ? "off" : "pending";
    return (settings && this.analysisOf(document, settings)) ?? { estimate: () => ({ state }) };
  }

  drop(uri: string): void {
    const entry = this.current.get(uri);
    this.current.delete(uri);
    clearTimeout(entry?.timer);
    entry?.analysis.drop();
  }

  private async run(analysis: Analysis, outputsAhead: number): Promise<void> {
    this.latest = analysis;
    await analysis.start();
    for (let output = 0; output < outputsAhead && this.latest === analysis && !analysis.isDropped; output++) {
      await analysis.awaitEstimate(output);
    }
    if (this.latest === analysis) this.latest = undefined;
  }
}
