import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { atLeast, atMost } from "../src/check.ts";
import { SECTIONS } from "../src/sections/index.ts";
import { verify } from "../src/verify.ts";

const scratch = mkdtempSync(join(tmpdir(), "emri-verify-"));
afterAll(() => rmSync(scratch, { recursive: true }));

const section = (id, run) => ({ id, title: `Title of ${id}`, description: "What it does.", run });
const panels = [{ x: { label: "x" }, y: { label: "y" }, curves: [{ x: [0, 1], y: [0, 1] }] }];
const good = section("good", () => ({
  checks: [atMost("small", 2e-12, 1e-10)],
  figure: { caption: "A line.", panels },
}));

async function run(sections, ...args) {
  const out = join(mkdtempSync(join(scratch, "run-")), "new folder");
  const lines = [];
  const write = (line) => lines.push(line);
  const code = await verify(["--out", out, ...args], sections, { log: write, error: write });
  const read = (name) => readFileSync(join(out, name), "utf8");
  return {
    code,
    out,
    printed: lines.join("\n"),
    html: () => read("report.html"),
    results: () => JSON.parse(read("results.json")),
  };
}

test("passing checks exit with 0, and are printed and written with their figure", async () => {
  const { code, out, printed, html, results } = await run([{ ...good, title: "Figure 1: a line" }]);
  expect(code).toBe(0);
  expect(printed).toMatch(/pass +2e-12 ≤ 1e-10 +small/);
  expect(results()).toMatchObject({ passed: true, sections: [{ checks: [{ value: 2e-12, limit: 1e-10 }] }] });
  expect(existsSync(join(out, results().sections[0].figure.png))).toBe(true);
  expect(html()).toMatch(/<figure><svg.*<figcaption>A line\./s);
  expect(html()).not.toMatch(/FAIL|<script|<link|src=/);
});

test.each([
  ["a value over its limit", () => ({ checks: [atMost("the culprit", 3e-9, 1e-10)] }), "the culprit"],
  ["a value under its limit", () => ({ checks: [atLeast("the culprit", 0.1, 1)] }), "the culprit"],
  ["NaN", () => ({ checks: [atMost("the culprit", Number.NaN, 1)] }), "the culprit"],
  ["the largest of no values", () => ({ checks: [atMost("the culprit", Math.max(), 1)] }), "the culprit"],
  ["a section that throws", () => Promise.reject(new Error("the culprit")), "the culprit"],
  ["a section with no check", () => ({ checks: [] }), "made no check"],
])("%s exits with 1 and shows in every output, and later sections still run", async (_, findings, words) => {
  const { code, printed, html, results } = await run([section("bad", findings), good]);
  expect(code).toBe(1);
  expect(printed).toMatch(new RegExp(`FAIL.*${words}`));
  expect(html()).toMatch(new RegExp(`${words}.*FAIL|FAIL.*${words}`));
  expect(html()).toContain("1 of 2 checks FAILED");
  expect(results()).toMatchObject({ passed: false, sections: [{ passed: false }, { passed: true }] });
});

test("a plot without a number is shown, but is no figure element", async () => {
  const { html } = await run([good]);
  expect(html()).toMatch(/<svg.*A line\./s);
  expect(html()).not.toContain("<figure>");
});

test("text in the report stays text", async () => {
  const { html } = await run([section("odd", () => ({ checks: [atMost("<img src=x>", 0, 1, "<script>")] }))]);
  expect(html()).not.toMatch(/<img|<script/);
});

test("--only runs the sections named, and the report says which were left out", async () => {
  const { code, html, results } = await run(SECTIONS, "--only", "h1lorenz");
  expect(code).toBe(0);
  expect(results().sections.map(({ id }) => id)).toEqual(["h1lorenz"]);
  expect(html()).toMatch(/Not run: regge-wheeler.*Warburton/s);
});

test("a slow section runs only under --full, or when it is named", async () => {
  const ran = async (...args) =>
    (await run([good, { ...good, id: "long", slow: true }], ...args)).results().sections.map(({ id }) => id);
  expect(await ran()).toEqual(["good"]);
  expect(await ran("--full")).toEqual(["good", "long"]);
  expect(await ran("--only", "long")).toEqual(["long"]);
});

test("--cases and --seed choose the cases of a survey, whose worst are listed", async () => {
  const survey = (seed) => run(SECTIONS, "--only", "survey-even", "--cases", "2", "--seed", seed);
  const [first, again, other] = [await survey("1"), await survey("1"), await survey("2")];
  const cases = ({ results }) => results().sections[0].data.cases.map(({ p, e, l, m }) => [p, e, l, m]);
  expect(cases(first)).toHaveLength(2);
  expect(cases(again)).toEqual(cases(first));
  expect(cases(other)).not.toEqual(cases(first));
  expect(first.printed).toContain(`p = ${cases(first)[0][0]}`);
});

test("bad arguments exit with 2 before anything is computed", async () => {
  const file = join(scratch, "a file");
  writeFileSync(file, "kept");
  for (const args of [
    ["--fast"],
    ["--only", "nothing"],
    ["--out", file],
    ["--out", ""],
    ["stray"],
    ["--cases", "0"],
    ["--seed", "1.5"],
  ]) {
    const { code, printed } = await run([good], ...args);
    expect(code).toBe(2);
    expect(printed).toContain(args.at(-1));
    expect(printed).not.toContain("Title of good");
  }
  expect(readFileSync(file, "utf8")).toBe("kept");
});
