import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { renderSvg } from "../src/index.ts";

const axis = { label: "x", range: [0, 1] };
const figure = (map, x = axis) => ({ panels: [{ x, y: axis, curves: [], map: { columns: 2, label: "z", ...map } }] });

/** The colours of the first picture in an SVG file, row by row from the top. */
function colours(svg) {
  const png = Buffer.from(/base64,([^"]*)/.exec(svg)[1], "base64");
  const after = (type) => png.subarray(png.indexOf(type) + 4);
  const places = [...inflateSync(after("IDAT"))].filter((_, k) => k % 3 > 0);
  return places.map((place) => [...after("PLTE").subarray(3 * place, 3 * place + 3)]);
}

test("a map starts at the bottom left, with red above zero, blue below, and grey for NaN", async () => {
  const [zero, gap, positive, negative] = colours(await renderSvg(figure({ values: [2, -2, 0, NaN] })));
  expect(Math.min(...zero)).toBeGreaterThan(230);
  expect(gap).toEqual([90, 90, 90]);
  expect(positive[0] - positive[2]).toBeGreaterThan(80);
  expect(negative[2] - negative[0]).toBeGreaterThan(80);
});

test("values beyond the limit take the colour of the limit", async () => {
  const cut = await renderSvg(figure({ values: [500, -1, 0.5, 0], limit: 1 }));
  expect(colours(cut)).toEqual(colours(await renderSvg(figure({ values: [1, -1, 0.5, 0] }))));
});

test("a map needs whole rows, and ranges to fill", async () => {
  await expect(renderSvg(figure({ values: [1, 2, 3] }))).rejects.toThrow(/whole rows/);
  await expect(renderSvg(figure({ values: [1, 2] }, { label: "x" }))).rejects.toThrow(/ranges given/);
});
