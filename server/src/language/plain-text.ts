// Text from a file must stay text: it may look like a link that runs a command.

/** For a notification, where VS Code turns `[label](target)` into a link and knows no escape. */
export function withoutLinks(message: string): string {
  return message.replaceAll("](", "] (");
}

/** A Markdown code span, in which nothing has a meaning. Not for a table cell, where `|` still has. */
export function codeSpan(text: string): string {
  const line = text.replace(/[\r\n\u2028\u2029]+/g, " ");
  const longestRun = (line.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
  const fence = "`".repeat(longestRun + 1);
  const padding = longestRun > 0 ? " " : "";
  return fence + padding + line + padding + fence;
}

/** Markdown that shows a sentence as it is. */
export function escapeMarkdown(text: string): string {
  // An editor in a terminal shows each backslash, so those marks stay bare that mean nothing where they stand.
  return text.replace(/\s+/g, " ").replace(/(?![.,:;](?: |$)|(?<=\w)[-'])[!-/:-@[-`{-~]/g, "\\$&");
}

/** A code span, an escape, or a mark of emphasis. */
const MARKUP = /(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)|\\([!-/:-@[-`{-~])|\*+/g;

/** The Markdown of our own hovers, for a client that shows none. */
export function asPlainText(markdown: string): string {
  return markdown.replace(MARKUP, (_, fence?: string, code?: string, escaped?: string) =>
    fence && fence.length > 1 ? code!.slice(1, -1) : (code ?? escaped ?? ""),
  );
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
