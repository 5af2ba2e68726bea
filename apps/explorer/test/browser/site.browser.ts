import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { overflows, SITE, visit } from "./visit.ts";

test("a page of the API shows its equations in the site's own fonts", async () => {
  const { page, requests } = await visit("functions/_emri_gauge-odd.lorenzMode.html");
  await page.locator(".katex-display").waitFor();
  await expect.poll(requests).toContain("assets/katex/fonts/KaTeX_Math-Italic.woff2");
  expect(await page.locator(".col-content").innerText()).not.toContain("$");
});

test("the sidebar lists the guides in order, and leads to the explorer and the report", async () => {
  const { page } = await visit("documents/methods.html", { http: true });
  await page.locator("#tsd-nav-container a").first().waitFor();
  const titles = await page.locator("#tsd-nav-container a").allTextContents();
  expect(titles[0]).toBe("Getting started");
  expect(titles).toContain("@emri/gauge-odd");
  await page.locator(".site-links").getByText("Explorer").click();
  await page.getByRole("link", { name: "Conventions" }).click();
  await page.locator(".site-links").getByText("Verification report").click();
  await expect.poll(() => page.title()).toBe("emri: verification report");
});

test.each(["index.html", "documents/cli.html", "functions/_emri_rwz-ehs.evenJumps.html"])(
  "%s fits a narrow screen",
  async (path) => {
    const { page } = await visit(path, { viewport: { width: 360, height: 800 } });
    await page.locator(".col-content").waitFor();
    expect(await overflows(page)).toBe(false);
  },
);

test("no table or formula of a guide or README is cut off at 1400 px", async () => {
  const within = (folder) => readdirSync(SITE + folder).map((name) => `${folder}/${name}`);
  const { page } = await visit("index.html", { http: true });
  const base = page.url();
  const cut = [];
  for (const path of ["index.html", ...within("documents"), ...within("modules")]) {
    await page.goto(new URL(path, base).href);
    await page.locator(".col-content").waitFor();
    const excess = await page.$$eval("table, .katex-display", (all) =>
      all.map((box) => box.scrollWidth - box.clientWidth),
    );
    if (excess.some((pixels) => pixels > 0)) cut.push(`${path}: ${excess}`);
  }
  expect(cut).toEqual([]);
});
