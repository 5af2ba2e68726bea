import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";

export const SITE = fileURLToPath(new URL("../../../../docs/site/", import.meta.url));
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

function findChromium() {
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  const found = process.env.CHROMIUM || onPath.find(existsSync);
  if (!found) throw new Error("Chromium is not on the PATH: install it, or set CHROMIUM to its path");
  return found;
}

// The site is served from a subfolder, as on a project's pages.
const server = createServer((request, response) => {
  const path = join(SITE, new URL(request.url, "http://localhost").pathname.replace(/^\/emri\//, ""));
  if (!existsSync(path)) return response.writeHead(404).end();
  response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" });
  response.end(readFileSync(path));
});
let browser: Browser;

beforeAll(async () => {
  if (!existsSync(SITE)) throw new Error("docs/site is missing: build it with npm run docs");
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-quic"] });
});

afterAll(async () => {
  await browser?.close();
  server.close();
});

/**
 * Opens a page of the site, from its file or by HTTP. The test fails if the page throws, logs an error, or asks for
 * anything but the site's own files. `requests` lists what it has asked for.
 */
export async function visit(path, { http = false, ...options } = {}) {
  const base = http ? `http://127.0.0.1:${server.address().port}/emri/` : pathToFileURL(SITE).href;
  const context = await browser.newContext({ viewport: { width: 1400, height: 950 }, ...options });
  const page = await context.newPage();
  const faults = [];
  const requests = [];
  context.on("request", (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
  await context.route(/^https?:/, (route) =>
    route.request().url().startsWith(base) ? route.continue() : route.abort(),
  );
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => {
    // From a file, typedoc's icons are refused at first, and then its script draws them.
    if (message.type() === "error" && !message.text().includes("icons.svg")) faults.push(message.text());
  });
  page.on("websocket", (socket) => faults.push(socket.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
    expect(requests.filter((url) => !url.startsWith(base))).toEqual([]);
  });
  await page.goto(base + path);
  return { page, requests: () => requests.map((url) => url.slice(base.length)) };
}

/** Whether the page is wider than its window. */
export const overflows = (page) => page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
