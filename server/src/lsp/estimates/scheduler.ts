import { LRUCache } from "lru-cache";
import type { Insight } from "../../language/insight";
import type { EditorSettings } from "../../language/settings";
import type { Options } from "../../synthesis/core/options";
import type { HeadStart } from "../../synthesis/portfolio/portfolio";
import type { ServerContext } from "../context";
import type { OpenDocument } from "../documents";
import { Analysis, Knowledge } from "./analysis";

/** The pause in typing that starts an estimate. A shorter one answers sooner, and starts more that an edit then drops. */
const DEBOUNCE_MILLISECONDS = 300;
/** The texts are the keys, and so count as the cache's size. Each entry also holds a form for each row. */
const CACHE = { max: 50, maxSize: 16_000_000 };
/** Of a design this small, each output is estimated ahead of its hover, in about a second for all. */
const AHEAD = { outputs: 16, products: 150 };

/**
 * Keeps one analysis going for each open document, and remembers estimates by content. When nothing more urgent is
 * under way, it has one of the visible documents refined.
 */
export class AnalysisScheduler {
  /** The document that was worked on last comes last. */
  private readonly current = new Map<string, Analysis>();
  private readonly known = new LRUCache<string, Knowledge>({
    ...CACHE,
    sizeCalculation: (_knowledge, text) => text.length + 1,
  });
  private readonly listeners: ((uri: string) => void)[] = [];
  /** What waits for a pause in typing. */
  private waiting: { analysis: Analysis; start: () => void }[] = [];
  private typing?: ReturnType<typeof setTimeout>;
  private rewrites = 0;
  private visible?: ReadonlySet<string>;
  private refining?: { analysis: Analysis; pause: AbortController };

  constructor(private readonly context: ServerContext) {
    context.documents.onEdit((uri) => {
      clearTimeout(this.typing);
      this.typing = setTimeout(() => this.endTyping(), DEBOUNCE_MILLISECONDS);
      this.drop(uri);
    });
    context.documents.onClose((uri) => this.drop(uri));
  }

  /** Called when a document's estimate or fit has changed. */
  onNews(listener: (uri: string) => void): void {
    this.listeners.push(listener);
  }

  /** The analysis of a document's present version, which this starts if need be. Absent while it has errors. */
  analysisOf({ uri, pla }: OpenDocument, settings: EditorSettings): Analysis | undefined {
    const running = this.current.get(uri);
    if (running || !pla.design) return running;
    const { text } = pla;
    const { outputs } = pla.design.specification.space;
    const { jobs, connection } = this.context;
    const knowledge = this.known.get(text) ?? new Knowledge();
    this.known.set(text, knowledge);
    const onNews = (): void => {
      for (const listener of this.listeners) listener(uri);
      this.chooseWhatToRefine();
    };
    const onFailure = (message: string): void => connection.console.warn(`${uri}: ${message}`);
    const analysis = new Analysis({ jobs, text, outputs, settings, knowledge, onNews, onFailure });
    this.current.set(uri, analysis);
    this.afterTyping(analysis, () => void this.run(analysis, settings.estimates.enabled ? outputs : 0));
    return analysis;
  }

  insightOf(document: OpenDocument, settings: EditorSettings | undefined): Insight {
    const state = settings?.estimates.enabled === false ? "off" : "pending";
    return (settings && this.analysisOf(document, settings)) ?? { estimate: () => ({ state }) };
  }

  /** For a view, which shows an estimate even where those in the background are turned off. */
  sketchAfterTyping(analysis: Analysis): void {
    this.afterTyping(analysis, () => void analysis.sketch());
  }

  /** The best that the estimate has found for a rewrite. One with `steps` takes nothing, and so stays repeatable. */
  headStart({ uri, pla }: OpenDocument, options: Options): HeadStart | undefined {
    if (options.steps !== undefined) return undefined;
    return (this.current.get(uri) ?? this.known.get(pla.text)?.ledger)?.headStart(options);
  }

  /** Nothing is refined meanwhile. */
  async makeWayFor<T>(rewrite: () => Promise<T>): Promise<T> {
    this.rewrites++;
    this.chooseWhatToRefine();
    try {
      return await rewrite();
    } finally {
      this.rewrites--;
      // The edit that ends a rewrite is on its way.
      setTimeout(() => this.chooseWhatToRefine(), DEBOUNCE_MILLISECONDS);
    }
  }

  setVisible(uris: readonly string[]): void {
    this.visible = new Set(uris);
    this.chooseWhatToRefine();
  }

  drop(uri: string): void {
    const analysis = this.current.get(uri);
    this.current.delete(uri);
    this.waiting = this.waiting.filter((entry) => entry.analysis !== analysis);
    analysis?.drop();
    this.chooseWhatToRefine();
  }

  private afterTyping(analysis: Analysis, start: () => void): void {
    if (this.typing) this.waiting.push({ analysis, start });
    else start();
  }

  private endTyping(): void {
    this.typing = undefined;
    for (const { start } of this.waiting.splice(0)) start();
    this.chooseWhatToRefine();
  }

  private async run(analysis: Analysis, outputs: number): Promise<void> {
    const started = analysis.start();
    this.chooseWhatToRefine();
    await started;
    const products = analysis.ledger?.bestOf("sop")?.cost[0] ?? Infinity;
    if (outputs === 1 || outputs > AHEAD.outputs || products > AHEAD.products) return;
    const isLatest = (): boolean => [...this.current.values()].at(-1) === analysis;
    for (let output = 0; output < outputs && isLatest() && this.rewrites === 0; output++)
      await analysis.sketch(output, 1);
  }

  private chooseWhatToRefine(): void {
    const entries = [...this.current];
    const isBusy = this.typing || this.rewrites > 0 || entries.some(([, analysis]) => analysis.isSketching);
    const isDue = ([uri, analysis]: [string, Analysis]): boolean =>
      analysis.wantsRefining && (this.visible?.has(uri) ?? true);
    const analysis = isBusy ? undefined : entries.findLast(isDue)?.[1];
    if (analysis === this.refining?.analysis) return;
    this.refining?.pause.abort();
    const pause = new AbortController();
    this.refining = analysis && { analysis, pause };
    void analysis?.refine(pause.signal);
  }
}
