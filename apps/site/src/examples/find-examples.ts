import MarkdownIt from "markdown-it";

/** A fenced block of a Markdown file. */
export interface Example {
  /** The line of its opening fence, counted from 1. */
  readonly line: number;
  /** `ts`, `js` and `sh` are run, a `transcript` is left out, and anything else is `data`. */
  readonly kind: "ts" | "js" | "sh" | "transcript" | "data";
  readonly code: string;
  /** The name under which the other examples of the page find it, from a `<!-- file: NAME -->` just above it. */
  readonly file: string | undefined;
}

const KINDS: Readonly<Record<string, Example["kind"]>> = {
  ts: "ts",
  typescript: "ts",
  js: "js",
  javascript: "js",
  sh: "sh",
  bash: "sh",
  shell: "sh",
  console: "transcript",
};

/** The fenced blocks of a page, in order. */
export function findExamples(markdown: string): Example[] {
  const tokens = new MarkdownIt({ html: true }).parse(markdown, {});
  return tokens.flatMap(({ type, info, content, map }, k) => {
    if (type !== "fence" || map === null) return [];
    const file = tokens[k - 1]?.content.match(/^<!-- file: (\w[\w.-]*) -->\s*$/)?.[1];
    return [{ line: map[0] + 1, kind: KINDS[info.trim().split(" ")[0]] ?? "data", code: content, file }];
  });
}
