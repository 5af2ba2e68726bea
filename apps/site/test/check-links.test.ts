import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { checkLinks } from "../src/site/check-links.ts";

function faultsOf(html) {
  const site = mkdtempSync(join(tmpdir(), "emri site "));
  onTestFinished(() => rmSync(site, { recursive: true }));
  mkdirSync(join(site, "guides"));
  writeFileSync(join(site, "index.html"), '<h1 id="ξ">Home</h1>');
  writeFileSync(join(site, "guides/page.html"), html);
  return checkLinks(site);
}

test("links to pages, to anchors and to other sites are sound", () => {
  const addresses = ["../index.html?p=10", "../index.html#%CE%BE", "#here", "#", "", "https://example.org"];
  expect(faultsOf(addresses.map((address) => `<a id="here" href="${address}"></a>`).join(""))).toEqual([]);
});

test.each([
  ['<a href="index.html">', "index.html is no file of the site"],
  ['<a href="/index.html">', "/index.html is no file of the site"],
  ['<img src="figure.svg">', "figure.svg is no file of the site"],
  ['<a href="../index.html#there">', "#there is no anchor"],
  ['<script src="https://example.org/a.js"></script>', "is loaded from outside"],
  ['<link href="//example.org/a.css">', "is loaded from outside"],
])("%s is a fault", (html, fault) => {
  expect(faultsOf(html)).toEqual([expect.stringContaining(fault)]);
});
