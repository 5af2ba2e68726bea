import { expect, test } from "vitest";
import { runPage } from "../src/examples/run-page.ts";

const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\`\n\n`;
const run = (...blocks) => [...runPage(blocks.join(""))];
const told = ({ result, details }) => `${result}: ${details.join("\n")}`;

test("shell blocks share a folder, in which a named block is a file from the start", () => {
  const outcomes = run(
    fence("sh", "cp given.txt copy.txt"),
    "<!-- file: given.txt -->\n\n",
    fence("text", "seven"),
    fence("sh", "grep -q seven copy.txt"),
  );
  expect(outcomes.map(({ line, result }) => [line, result])).toEqual([
    [1, "passed"],
    [11, "passed"],
  ]);
});

test("a block fails on any of its commands, even within a pipe, and the next still runs", () => {
  const outcomes = run(fence("sh", "(echo why >&2; exit 3) | cat\ntrue"), fence("sh", "true"));
  expect(outcomes.map(told)).toEqual(["failed: it ended with code 3\nwhy", "passed: "]);
});

test("a console block is listed and not run, and other languages are passed over", () => {
  expect(run(fence("console", "$ false"), fence("python", "raise")).map(told)).toEqual(["not run: "]);
});

test("a script of the checkout is named as left out, and one that it lacks fails", () => {
  const [known, unknown] = run(fence("sh", "npm run -s verify -- --out report"), fence("sh", "npm run verfy"));
  expect(told(known)).toMatch(/^passed: left out: npm run verify/);
  expect(unknown.result).toBe("failed");
});

test("a script fails for its types, or for what it throws", () => {
  const outcomes = run(
    fence("ts", "const n: number = 1;\nconsole.log(n);"),
    fence("ts", '\nconst n: number = "one";'),
    fence("js", "Math.sine(1);"),
    fence("ts", 'throw new Error("at run time" as string);'),
  ).map(told);
  expect(outcomes[0]).toBe("passed: ");
  expect(outcomes[1]).toMatch(/^failed: line 2 of the block: Type 'string'/);
  expect(outcomes[2]).toMatch(/^failed: line 1 of the block: Property 'sine'/);
  expect(outcomes[3]).toMatch(/^failed: .*Error: at run time/s);
});
