// One script serves as the language server and as its workers, so that the package holds the synthesis code once less.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import { createBrowserRunner } from "../../jobs/browser/runner";
import "../../jobs/browser/worker";
import { withLifecycle } from "../lifecycle";
import { serve } from "../server";

/** The client defines this for the server alone, whose reader then takes over the worker's messages. */
declare const trilevelWorkerUrl: string | undefined;

if (typeof trilevelWorkerUrl === "string") {
  const connection = withLifecycle((options) =>
    createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self), options),
  );
  const jobs = createBrowserRunner(trilevelWorkerUrl);
  jobs.warmUp();
  serve(connection, jobs);
}
