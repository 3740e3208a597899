import { DiagnosticSeverity, DiagnosticTag, type ClientCapabilities, type Diagnostic } from "vscode-languageserver";
import { isFaded, type Underline } from "../language/underlines";
import type { ServerContext } from "./context";
import { toRange } from "./convert";
import type { OpenDocument } from "./documents";

/** Long enough for the edits that queued up during a long read to arrive, so that only the last is read. */
const COALESCE_MILLISECONDS = 10;

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function toDiagnostic(document: OpenDocument, underline: Underline, client: ClientCapabilities): Diagnostic {
  const declared = client.textDocument?.publishDiagnostics;
  const { code, severity, range, message, related } = underline;
  const relatedInformation = related.map((place) => ({
    location: { uri: document.uri, range: toRange(document, place.range) },
    message: place.message,
  }));
  return {
    source: "trilevel",
    code,
    severity: SEVERITIES[severity],
    range: toRange(document, range),
    message,
    tags:
      isFaded(underline) && declared?.tagSupport?.valueSet?.includes(DiagnosticTag.Unnecessary)
        ? [DiagnosticTag.Unnecessary]
        : undefined,
    relatedInformation: related.length > 0 && declared?.relatedInformation ? relatedInformation : undefined,
  };
}

export class DiagnosticsPublisher {
  private readonly timers = new Map<string, ReturnType<typeof setTimeout>>();

  constructor(
    private readonly context: ServerContext,
    private readonly underlinesOf: (document: OpenDocument) => Underline[],
  ) {}

  schedule(uri: string): void {
    clearTimeout(this.timers.get(uri));
    this.timers.set(
      uri,
      setTimeout(() => this.publish(uri), COALESCE_MILLISECONDS),
    );
  }

  /** A closed document has none. */
  private publish(uri: string): void {
    const { connection, documents, client } = this.context;
    this.timers.delete(uri);
    try {
      const document = documents.read(uri);
      const diagnostics = document
        ? this.underlinesOf(document).map((underline) => toDiagnostic(document, underline, client))
        : [];
      void connection.sendDiagnostics({ uri, version: document?.version, diagnostics });
    } catch (error) {
      // Thrown from a timer, it would end the server for every other file too.
      connection.console.error(`${uri} could not be checked. ${(error as Error).stack}`);
    }
  }
}
