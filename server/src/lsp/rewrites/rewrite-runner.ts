import { MessageType, ShowMessageNotification } from "vscode-languageserver";
import type { CancellationToken, WorkDoneProgressReporter } from "vscode-languageserver";
import { requireDesign } from "../../formats/read";
import { isJobError } from "../../jobs/job-error";
import type { MinimizeControl, MinimizeResult, Progress } from "../../jobs/types";
import { MINIMIZE_FOR_DEVICE } from "../../language/commands";
import { messageOf, withoutLinks } from "../../language/plain-text";
import { describeLosses, optionsForCommand } from "../../language/rewrites";
import type { EditorSettings } from "../../language/settings";
import { Refusal } from "../../logic/limits";
import { costOf } from "../../synthesis/core/cost";
import { FORMS, hasBudget, type Options } from "../../synthesis/core/options";
import type { ServerContext } from "../context";
import { canOpenBeside, deliverBeside, replaceText } from "./delivery";
import type { OpenDocument } from "../documents";
import type { AnalysisScheduler } from "../estimates/scheduler";
import type { PreviewResult, RewriteChoices, RewriteOutcome } from "../protocol";
import { signalOf } from "../requests";
import type { SettingsStore } from "../settings-store";

/** A progress report, and the token of its Cancel button if that is not the request's own. */
export type ProgressSource = () => Promise<WorkDoneProgressReporter & { token?: CancellationToken }>;

/** Eglot gives up on a command after 10 s. A search for other editors ends here, and its proof within the next second. */
const MOST_SECONDS_ELSEWHERE = 7;

export interface RewriteRequest extends RewriteChoices {
  readonly command: string;
  readonly uri: string;
  readonly token: CancellationToken;
}

interface Plan {
  readonly asPreviewed?: boolean;
  readonly source: OpenDocument;
  readonly settings: EditorSettings;
  readonly options: Options;
}

interface Run {
  readonly uri: string;
  readonly cancel: AbortController;
  /** A preview has none. */
  readonly stop?: AbortController;
}

type Destination = NonNullable<RewriteChoices["destination"]>;

const DESTINATIONS: Readonly<Record<string, Destination>> = {
  "Rewrite This File": "in-place",
  "Write to a New File": "beside",
};

/** Carries a rewrite from the command to the closing message. */
export class RewriteRunner {
  private readonly runs = new Set<Run>();
  /** Previewed results by their options, for as long as their version of the document lives. */
  private readonly previews = new WeakMap<OpenDocument, Map<string, MinimizeResult>>();

  constructor(
    private readonly context: ServerContext,
    private readonly settings: SettingsStore,
    private readonly estimates: AnalysisScheduler,
  ) {
    context.documents.onClose((uri) => {
      for (const run of this.runs) if (run.uri === uri) run.cancel.abort();
    });
  }

  isRewriting(uri: string): boolean {
    return [...this.runs].some((run) => run.uri === uri && run.stop);
  }

  /** Without a document, stops every rewrite. */
  stopAndKeepBest(uri?: string): void {
    for (const run of this.runs) if (run.uri === (uri ?? run.uri)) run.stop?.abort();
  }

  async preview(command: string, uri: string, token: CancellationToken): Promise<PreviewResult> {
    const plan = await this.plan(command, uri);
    const result = await this.minimize(plan, { uri, cancel: new AbortController() }, [token]);
    const previews = this.previews.get(plan.source) ?? new Map<string, MinimizeResult>();
    this.previews.set(plan.source, previews.set(JSON.stringify(plan.options), result));
    return { text: result.text, summary: [result.message, ...result.warnings].join(" ") };
  }

  async rewrite(request: RewriteRequest, progress: ProgressSource): Promise<RewriteOutcome> {
    const { command, uri, token, asPreviewed } = request;
    try {
      const plan = { ...(await this.plan(command, uri)), asPreviewed };
      const destination = request.destination ?? (await this.chooseDestination(plan.source));
      if (!destination) return { status: "cancelled" };
      // The question may have stood open for long.
      if (!this.context.documents.isCurrent(plan.source)) return await this.rewrite(request, progress);
      const result = await this.minimizeWithProgress(plan, token, await progress());
      for (const warning of result.warnings) this.tell(MessageType.Warning, warning);
      const fit = command === MINIMIZE_FOR_DEVICE.id ? await this.describeFit(result, plan.settings) : "";
      return await this.deliver(plan.source, destination, result.text, `${result.message} ${fit}`.trim());
    } catch (error) {
      if (isJobError(error, "cancelled")) return { status: "cancelled" };
      return this.fail(uri, messageOf(error));
    }
  }

  private async plan(command: string, uri: string): Promise<Plan> {
    const settings = await this.settings.fetch(uri);
    const source = this.context.documents.read(uri);
    if (!source) throw new Refusal("It is not open as a PLA file.");
    requireDesign(source.pla, "It");
    const options = optionsForCommand(command, settings);
    if (!options) throw new Refusal('Choose a device first, with the setting "trilevel.device".');
    return { source, settings, options };
  }

  private async chooseDestination({ uri, pla }: OpenDocument): Promise<Destination | undefined> {
    const losses = describeLosses(pla);
    if (!losses) return "in-place";
    const choices = Object.keys(DESTINATIONS)
      .filter((title) => DESTINATIONS[title] === "in-place" || canOpenBeside(this.context, uri))
      .map((title) => ({ title }));
    const question = withoutLinks(`${fileName(uri)} has ${losses}, which a minimized form cannot keep.`);
    const answer = await this.context.connection.window.showWarningMessage(question, ...choices).catch(() => {
      throw new Refusal(`It has ${losses}, and this editor cannot ask about them. Choose among its code actions.`);
    });
    return answer ? DESTINATIONS[answer.title] : undefined;
  }

  private async minimizeWithProgress(
    plan: Plan,
    token: CancellationToken,
    progress: Awaited<ReturnType<ProgressSource>>,
  ): Promise<MinimizeResult> {
    const { uri } = plan.source;
    if (this.isRewriting(uri)) throw new Error("Another rewrite of it is under way: stop or cancel that one first.");
    let shown = { message: "", percentage: 0 };
    const onProgress = ({ message, fraction = 0 }: Progress): void => {
      // Each report draws the notification anew, which may snatch its link from under a click: so in tenths only.
      const percentage = 10 * Math.floor(10 * fraction);
      if (message !== shown.message || percentage !== shown.percentage) progress.report(percentage, message);
      shown = { message, percentage };
    };
    progress.begin(`${FORMS[plan.options.form].title} form of ${fileName(uri)}`, 0, undefined, true);
    try {
      const run = { uri, cancel: new AbortController(), stop: new AbortController() };
      return await this.minimize(plan, run, [token, progress.token ?? token], onProgress);
    } finally {
      progress.done();
    }
  }

  private async minimize(
    { source, options, settings, asPreviewed }: Plan,
    run: Run,
    tokens: CancellationToken[],
    onProgress?: MinimizeControl["onProgress"],
  ): Promise<MinimizeResult> {
    const previewed = this.previews.get(source)?.get(JSON.stringify(options));
    const headStart = this.estimates.headStart(source, options);
    const promised = headStart ? costOf(headStart.form, options)[0] : Infinity;
    if (previewed && (asPreviewed || previewed.cost.value <= promised)) return previewed;
    const signal = AbortSignal.any([run.cancel.signal, ...tokens.map(signalOf)]);
    this.runs.add(run);
    try {
      const control = {
        signal,
        stop: run.stop?.signal,
        threads: settings.minimize.jobs,
        onProgress,
        headStart,
        mostSeconds: this.context.isExtension || hasBudget(options) ? undefined : MOST_SECONDS_ELSEWHERE,
      };
      return await this.estimates.makeWayFor(() => this.context.jobs.minimize(source.pla.text, options, control));
    } finally {
      this.runs.delete(run);
    }
  }

  private async describeFit({ text }: MinimizeResult, { device }: EditorSettings): Promise<string> {
    const fit = this.context.jobs.fit(text, device!.id);
    // The result is proved, and must not be lost over this.
    return fit.then(({ summary }) => summary).catch(() => "");
  }

  private async deliver(source: OpenDocument, to: Destination, text: string, summary: string): Promise<RewriteOutcome> {
    const { context } = this;
    const name = fileName(source.uri);
    // The result stays in front, since a notification is cut off after a line.
    const end = (status: RewriteOutcome["status"], note?: string): RewriteOutcome => ({
      status,
      message: this.tell(MessageType.Info, note ? summary.replace(". ", () => `. ${note} `) : summary),
    });
    if (to === "in-place" && text === source.pla.text) return end("unchanged", `${name} is already this result.`);
    if (to === "in-place" && (await replaceText(context, source, text))) return end("applied");
    const cause = context.documents.isCurrent(source) ? "could not be edited" : "changed during the run";
    if (await deliverBeside(context, source.uri, text, "minimized"))
      return end("opened-beside", to === "beside" ? undefined : `${name} ${cause}, so the result opened beside it.`);
    const fault = to === "beside" ? "No new file could be opened." : `It ${cause}, and no new file could be opened.`;
    return { ...this.fail(source.uri, fault), text };
  }

  private fail(uri: string, cause: string): RewriteOutcome {
    return { status: "failed", message: this.tell(MessageType.Error, `${fileName(uri)} was not rewritten. ${cause}`) };
  }

  private tell(type: MessageType, text: string): string {
    const { connection } = this.context;
    const message = withoutLinks(text);
    connection.console.info(message);
    void connection.sendNotification(ShowMessageNotification.type, { type, message });
    return message;
  }
}

function fileName(uri: string): string {
  const name = uri.replace(/[?#].*/, "").replace(/.*[/:]/, "");
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
