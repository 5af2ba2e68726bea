import { gzipSync } from "node:zlib";
import { InputError } from "@emri/math";
import { expect, test, vi } from "vitest";
import { renderPng, renderSvg } from "../src/index.ts";

const figure = (curve, panel = {}) => ({
  width: 400,
  height: 200,
  panels: [{ x: { label: "x", range: [0, 4] }, y: { label: "y", range: [0, 2] }, curves: [curve], ...panel }],
});
const paths = (svg) => [...svg.matchAll(/class="mark-line[^>]*><path d="([^"]*)"/g)].map((match) => match[1]);
const diagonal = { x: [0, 4], y: [0, 2] };

test("joins points where the axes put them, in the order given", async () => {
  const svg = await renderSvg(figure({ x: [1, 4, 0], y: Float64Array.of(1, 2, 0.5) }));
  expect(paths(svg)).toEqual(["M100,100L400,0L0,150"]);
});

test("leaves a gap at NaN, and on a logarithmic axis at zero, without a warning", async () => {
  const warn = vi.spyOn(console, "warn");
  const x = [0, 1, 2, 3, 4];
  expect(paths(await renderSvg(figure({ x, y: [0, 1, Number.NaN, 1, 2] })))).toEqual(["M0,200L100,100M300,100L400,0"]);
  const y = { label: "y", log: true, range: [1e-4, 1] };
  const svg = await renderSvg(figure({ x, y: [1, 1e-1, 0, 1e-3, 1e-4] }, { y }));
  expect(paths(svg)).toEqual(["M0,0L100,50M300,150L400,200"]);
  expect(svg).toMatch(/>10<tspan[^>]*>−4</);
  expect(warn).not.toHaveBeenCalled();
});

test("keeps curves of one style apart", async () => {
  const curves = [diagonal, { x: [0, 4], y: [2, 0] }].map((curve) => ({ ...curve, colour: 0 }));
  expect(paths(await renderSvg(figure(diagonal, { curves })))).toEqual(["M0,200L400,0", "M0,0L400,200"]);
});

test("lists the legend in the order of the colours, whichever curve comes first", async () => {
  const curves = [2, 0, 1].map((colour) => ({ ...diagonal, colour, label: `l = ${colour}` }));
  expect((await renderSvg(figure(diagonal, { curves }))).match(/l = \d/g)).toEqual(["l = 0", "l = 1", "l = 2"]);
});

test("magnifies the curves in an inset", async () => {
  const insets = [{ x: [0, 2], y: [0, 1], frame: [0.1, 0.1, 0.25, 0.5] }];
  expect(paths(await renderSvg(figure(diagonal, { insets })))).toEqual(["M0,200L400,0", "M0,100L200,-100"]);
});

test("keeps a string as text in every place, and sets only a formula", async () => {
  const label = '<script>"a_b" & $c$\u0000\uE000</script>';
  const panel = { title: label, x: { label }, y: { label: { formula: "<b>h_t" } } };
  const hostile = { ...figure({ ...diagonal, label }, panel), title: label };
  const svg = await renderSvg(hostile);
  expect(svg.split('&lt;script&gt;"a_b" &amp; $c$  &lt;/script&gt;')).toHaveLength(5);
  expect(svg).toMatch(/&lt;b&gt;h<tspan[^>]*>t</);
  expect(svg).not.toMatch(/<script|<b>/);
  await expect(renderPng(hostile)).resolves.toBeInstanceOf(Uint8Array);
});

test("sets a formula in a panel's title, and powers of ten in small numbers", async () => {
  const panel = { title: { formula: "$l$ = 2" }, y: { label: "y", range: [0, 4e-22] } };
  const svg = await renderSvg(figure(diagonal, panel));
  expect(svg).not.toMatch(/="[^"]*<tspan/);
  expect(svg).toMatch(/>2×10<tspan[^>]*>−22</);
});

test.each([
  [[0.02, 0.9], "0.02 0.03 0.05 0.1 0.2 0.3 0.5"],
  [[2.1, 90], "3 5 10 20 30 50"],
  [[0.009, 0.95], "0.01 0.02 0.05 0.1 0.2 0.5"],
  [[0.07, 0.14], "0.07 0.08 0.09 0.1 0.11 0.12 0.13 0.14"],
])("a short logarithmic axis over %j shows all its labels, powers of ten among them", async (range, expected) => {
  const svg = await renderSvg(figure(diagonal, { y: { label: "y", log: true, range } }));
  const labels = [...svg.matchAll(/<text text-anchor="end"[^>]*opacity="1">([^<]*)/g)].map((match) => match[1]);
  expect(labels.join(" ")).toBe(expected);
});

test("labels only whole numbers on an axis that has no others", async () => {
  const labels = async (whole) => await renderSvg(figure(diagonal, { x: { label: "l", range: [6.9, 8.1], whole } }));
  expect(await labels(false)).toContain(">7.2<");
  expect((await labels(true)).match(/>[678][.\d]*</g)).toEqual([">7<", ">8<"]);
});

test("shows a note, and holds a description as text in both kinds of file", async () => {
  const described = { ...figure(diagonal), note: "not met", description: "</desc> & μ\u0000\nmore" };
  const svg = await renderSvg(described);
  expect(svg).toContain("<desc>&#60;/desc&#62; &#38; μ \nmore</desc>");
  expect(svg).toContain(">not met</text>");
  const png = Buffer.from(await renderPng(described));
  const body = png.subarray(37, 41 + png.readUInt32BE(33));
  expect(body.toString()).toBe(`iTXtDescription\0\0\0\0\0${described.description}`);
  // A gzip stream ends with the same checksum, and then the length.
  expect(png.readUInt32BE(37 + body.length)).toBe(gzipSync(body).subarray(-8).readUInt32LE());
});

test("draws a panel that is empty, constant or has one point", async () => {
  for (const y of [[], [Number.NaN], [0], [3, 3]]) {
    for (const log of [false, true]) {
      const svg = await renderSvg(figure({ x: y, y }, { x: { label: "x" }, y: { label: "y", log } }));
      expect(svg).not.toMatch(/NaN|Infinity|undefined/);
    }
  }
});

test("writes a PNG of the scaled size, with Greek letters drawn", async () => {
  const [xi, psi] = await Promise.all(["ξ", "Ψ"].map((title) => renderPng({ ...figure(diagonal), title })));
  const width = Number((await renderSvg({ ...figure(diagonal), title: "ξ" })).match(/width="(\d+)"/)[1]);
  expect(Buffer.from(xi).toString("latin1", 1, 4)).toBe("PNG");
  expect(Buffer.from(xi).readUInt32BE(16)).toBe(2 * width);
  expect(Buffer.compare(xi, psi)).not.toBe(0);
});

test.each([
  [{ panels: [] }, "number of panels"],
  [figure(diagonal, { curves: undefined }), "curves must be an array"],
  [figure({ y: [1] }), "a curve's x must be an array"],
  [figure(diagonal, { x: {} }), "label of the x axis"],
  [figure({ ...diagonal, label: 7 }), "a curve's label"],
  [figure(diagonal, { insets: [{ x: [0, 1] }] }), "an inset's frame"],
  [figure({ x: [1, 2], y: [1] }), "1 y and 2 x"],
  [figure({ ...diagonal, color: 1 }), '"color"'],
  [figure(diagonal, { y: { label: "y", log: true, range: [0, 1] } }), "start of the y range"],
  [figure({ x: new Float64Array(1e6 + 1), y: new Float64Array(1e6 + 1) }), "number of points"],
])("refuses a malformed figure, naming the fault (%#)", async (bad, message) => {
  await expect(renderSvg(bad)).rejects.toThrow(InputError);
  await expect(renderSvg(bad)).rejects.toThrow(message);
});
