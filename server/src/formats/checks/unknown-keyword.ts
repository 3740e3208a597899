import { insertion, replacement } from "../fixes";
import { quoted, type Report } from "../report";
import { KEYWORDS, type Keyword, type Word } from "../syntax";

/** Those of other formats, for the same thing. */
const SYNONYMS = new Map<string, Keyword>([
  [".inputs", ".ilb"],
  [".outputs", ".ob"],
  [".olb", ".ob"],
  [".ib", ".ilb"],
]);

export function reportUnknownKeyword(head: Word, report: Report): void {
  if (!report.admits("unknown-keyword")) return;
  const meant = keywordMeant(head.text.toLowerCase());
  const inAbc = head.text.startsWith(".e")
    ? " ABC takes it for the end of the file."
    : head.text === ".model"
      ? ""
      : " ABC refuses it, in a rewrite too.";
  const message = `${quoted(head.text)} is no keyword of the format. It is kept, and has no effect.`;
  report.add("unknown-keyword", head, message + (meant ? ` Is it ${meant}?` : "") + inAbc, {
    fixes: [
      ...(meant ? [replacement(`Write ${meant}`, head, meant)] : []),
      { title: "Make it a comment", edits: [insertion(head.start, "# ")] },
    ],
  });
}

/** Any keyword of one letter is one slip away from another, so those are not guessed. */
function keywordMeant(word: string): Keyword | undefined {
  const candidates = KEYWORDS.filter((keyword) => keyword.length > 2 && word.length > 2);
  return SYNONYMS.get(word) ?? candidates.find((keyword) => isOneSlipApart(word, keyword.replace("#", "")));
}

/** One letter is missing, extra or wrong, or two neighbours have changed places. */
function isOneSlipApart(first: string, second: string): boolean {
  let at = 0;
  while (at < first.length && first[at] === second[at]) at++;
  const [one, other] = [first.slice(at), second.slice(at)];
  const swapped = one.slice(1, 2) + one.slice(0, 1) + one.slice(2);
  return [one.slice(1), swapped].includes(other) || [one, one.slice(1)].includes(other.slice(1));
}
