import { readFileSync } from "node:fs";
import axe from "axe-core";
import { expect } from "vitest";
import { overflows, visit } from "./visit.ts";

export const explore = (query, options) => visit(`explorer/index.html?${query}`, options);
export const text = (page, id) => page.locator(`#${id}`).textContent();
export const solved = (page) => expect.poll(() => text(page, "status")).toBe("Solved.");

export async function enter(page, fields) {
  for (const [id, value] of Object.entries(fields)) await page.fill(`#${id}`, value);
  await page.keyboard.press("Enter");
}

export async function save(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
  const lines = readFileSync(await download.path(), "utf8")
    .trimEnd()
    .split("\n");
  const [header, ...rows] = lines.filter((line) => !line.startsWith("#")).map((line) => line.split(","));
  const columns = Object.fromEntries(header.map((key, k) => [key, rows.map((row) => row[k])]));
  return { comments: lines.filter((line) => line.startsWith("#")).join("\n"), columns };
}

/** The page fits its window, and passes axe's rules. */
export async function expectAccessible(page) {
  expect(await overflows(page)).toBe(false);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run()");
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target)}`)).toEqual([]);
}
