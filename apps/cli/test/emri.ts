import { Writable } from "node:stream";
import { expect } from "vitest";
import { run } from "../src/run.ts";

/** A stream that keeps what is written to it as `text`. */
export function capture(properties = {}) {
  const stream = new Writable({
    write(chunk, _encoding, done) {
      stream.text += chunk;
      done();
    },
  });
  return Object.assign(stream, { text: "" }, properties);
}

/** Runs the command in this process, on a line split at spaces and then any further arguments as they are. */
export async function emri(line, ...more) {
  const [stdout, stderr] = [capture(), capture()];
  const code = await run([...line.split(" ").filter(Boolean), ...more], { stdout, stderr });
  return { code, stdout: stdout.text, stderr: stderr.text };
}

/** The JSON of a run that must succeed. */
export async function json(line) {
  const { code, stdout, stderr } = await emri(`${line} --format json`);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** The rows of CSV text, as objects of numbers, booleans and words. */
export function csvRows(text) {
  const [header, ...rows] = text
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  for (const row of rows) expect(row).toHaveLength(header.length);
  return rows.map((row) =>
    Object.fromEntries(row.map((cell, k) => [header[k], /^(inner|outer)$/.test(cell) ? cell : JSON.parse(cell)])),
  );
}

/** The length of the longest line. */
export function width(text) {
  return Math.max(...text.split("\n").map((line) => line.length));
}
