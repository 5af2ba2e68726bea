import { evenLorenzMode } from "@emri/gauge-even";
import { lorenzMode } from "@emri/gauge-odd";
import { boundOrbit } from "@emri/geodesic";
import { evenJumps, oddJumps, rwMode } from "@emri/rwz-ehs";
import { expect, test } from "vitest";
import { enter, expectAccessible, explore, save, solved, text } from "./explore.ts";
import { visit } from "./visit.ts";

const QUICK = "p=10&e=0.2&l=3&m=-2&t=100";
const SLOW = "p=10&e=0.9&l=20&m=19";

const picture = (page) => page.locator("#lorenz-upper canvas").evaluate((canvas) => canvas.toDataURL());

/** Holds downloaded columns against the packages in Node. The two engines may round sines differently. */
function expectLibrary(columns, { p, e, l, m }) {
  const orbit = boundOrbit({ p, e });
  const t = [...new Set(columns.t)].map(Number);
  const rStar = columns.rStar.slice(0, columns.particle.indexOf("true")).map(Number);
  const [solve, shared, own] =
    (l + m) % 2 === 0
      ? [evenLorenzMode, ["h_tt", "h_tr", "h_rr", "K"], ["j_t", "j_r", "G"]]
      : [lorenzMode, ["h_t", "h_r"], ["h_2"]];
  const gauges = [["lorenz", solve(orbit, { l, m }), [...shared, ...own]]];
  if (l >= 2) gauges.push(["rw", rwMode(orbit, { l, m }), ["psi", ...shared]]);
  expect("rw_error" in columns).toBe(l >= 2);
  for (const [gauge, mode, names] of gauges) {
    const samples = mode.sample({ t, rStar, atParticle: true });
    expect(columns.side).toEqual(Array.from(samples.outer, (outer) => (outer ? "outer" : "inner")));
    const pairs = names.flatMap((name) =>
      ["re", "im"].map((part) => [`${gauge}_${name}_${part}`, samples.values[name][part], samples.values[name].re]),
    );
    for (const [column, expected, real] of [...pairs, ["r", samples.r], [`${gauge}_error`, samples.error]]) {
      if (column.startsWith("lorenz_h_rr")) {
        // It grows as 1/f² at the horizon, and so does its error: r f² h_rr is (h1 - f h6)/2.
        const weights = samples.r.map((r) => r * (1 - 2 / r) ** 2);
        const misfits = weights.map((weight, k) => weight * Math.abs(columns[column][k] - expected[k]));
        expect(Math.max(...misfits) / mode.scale, column).toBeLessThan(1e-11);
        expect(Math.max(...misfits.map((misfit, k) => misfit / samples.error[k])), column).toBeLessThan(1);
        continue;
      }
      // The monopole is real, so its imaginary parts are the rounding of the real ones.
      const size = (l === 0 && real ? real : expected).reduce(
        (most, value) => Math.max(most, Math.abs(value)),
        mode.scale,
      );
      const misfit = expected.reduce((most, value, k) => Math.max(most, Math.abs(columns[column][k] - value)), 0);
      expect(misfit / size, column).toBeLessThan(1e-11);
    }
    expect(new Set(columns[`${gauge}_converged`])).toEqual(new Set(["true"]));
  }
}

test.each([false, true])("it solves the paper's mode from its own three files (HTTP: %s)", async (http) => {
  const { page, requests } = await visit("explorer/index.html", { http });
  await solved(page);
  const { columns, comments } = await save(page, "This time");
  const settings = { p: 8.75455, e: 0.764124, l: 2, m: 1 };
  expectLibrary(columns, settings);
  expect(comments).toMatch(/emri \d+\.\d+\.\d+ explorer: p = 8.75455, e = 0.764124, l = 2, m = 1, tolerance = 1e-10/);
  expect(requests().sort()).toEqual(["explorer/explorer.css", "explorer/explorer.js", "explorer/index.html"]);

  const { h_t } = oddJumps(boundOrbit({ p: settings.p, e: settings.e }), { l: 2, m: 1, t: Number(columns.t[0]) });
  expect(Number(await text(page, "rw-upper-jump"))).toBe(Number(Math.hypot(h_t.re, h_t.im).toPrecision(2)));
  expect(await text(page, "lorenz-upper-jump")).toMatch(/e-1[1-6]$/);
  expect(await text(page, "lorenz-error")).toBe(Math.max(...columns.lorenz_error).toExponential(1));
  expect(await text(page, "warning")).toBe("");
});

test("an even mode shows h_tt and K, which jump in Regge-Wheeler gauge alone", async () => {
  const { page } = await explore("p=10&e=0.2&l=2&m=2&t=100");
  await solved(page);
  const { columns } = await save(page, "This time");
  expectLibrary(columns, { p: 10, e: 0.2, l: 2, m: 2 });
  const { h_tt, K } = evenJumps(boundOrbit({ p: 10, e: 0.2 }), { l: 2, m: 2, t: Number(columns.t[0]) });
  for (const [place, name, { re, im }] of [
    ["upper", "htt", h_tt],
    ["lower", "K", K],
  ]) {
    expect(await text(page, `lorenz-${place}-name`)).toBe(name);
    expect(Number(await text(page, `rw-${place}-jump`))).toBe(Number(Math.hypot(re, im).toPrecision(2)));
    expect(await text(page, `lorenz-${place}-jump`)).toMatch(/e-1[1-6]$/);
  }
});

test.each([
  [0, 0],
  [1, 0],
  [1, -1],
])("l = %i, m = %i has Lorenz gauge alone, until l is raised", async (l, m) => {
  const { page } = await explore(`p=10&e=0.2&l=${l}&m=${m}&t=100`);
  await solved(page);
  expectLibrary((await save(page, "This time")).columns, { p: 10, e: 0.2, l, m });
  expect([await page.isVisible("#rw"), await text(page, "warning")]).toEqual([false, ""]);
  expect(await text(page, "note")).toMatch(/only Lorenz gauge/);
  await enter(page, { e: "0", l: "2" });
  await solved(page);
  expect((await page.locator("#rw-upper canvas").boundingBox()).width).toBeGreaterThan(300);
});

test("the download of a whole orbit has every time, in order", async () => {
  const { page } = await explore(QUICK);
  await solved(page);
  const { columns } = await save(page, "Whole orbit");
  const times = [...new Set(columns.t)].map(Number);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  expect([times.length, times[0]]).toEqual([241, 0]);
  expect(times[240]).toBeCloseTo(boundOrbit({ p: 10, e: 0.2 }).radialPeriod, 10);
  expectLibrary(columns, { p: 10, e: 0.2, l: 3, m: -2 });
});

test("the keyboard alone solves, plays, pauses and scrubs, and the URL brings it all back", async () => {
  const { page } = await explore(QUICK);
  const focused = () => page.evaluate(() => document.activeElement.id);
  const tabTo = async (id) => {
    for (let k = 0; k < 20 && (await focused()) !== id; k++) await page.keyboard.press("Tab");
    expect(await focused()).toBe(id);
  };
  await tabTo("p");
  await page.keyboard.type("12\n");
  await solved(page);
  const [clock, before] = [await text(page, "clock"), await picture(page)];
  await tabTo("play");
  await page.keyboard.press("Space");
  await expect.poll(() => text(page, "clock")).not.toBe(clock);
  await page.keyboard.press("Space");
  expect(await text(page, "play")).toBe("Play");
  expect(await picture(page)).not.toBe(before);
  await tabTo("time");
  await page.keyboard.press("End");
  await page.keyboard.press("ArrowLeft");
  const last = `t = ${((boundOrbit({ p: 12, e: 0.2 }).radialPeriod * 239) / 240).toFixed(1)}`;
  expect(await text(page, "clock")).toBe(last);

  await expect.poll(() => `t = ${Number(new URL(page.url()).searchParams.get("t")).toFixed(1)}`).toBe(last);
  await page.reload();
  await solved(page);
  expect([await page.inputValue("#p"), await page.inputValue("#m"), await text(page, "clock")]).toEqual([
    "12",
    "-2",
    last,
  ]);
});

test("new settings end the work on the old ones", async () => {
  const { page } = await explore(SLOW);
  await expect.poll(() => page.workers().length).toBe(1);
  const [stale] = page.workers();
  const ended = new Promise((resolve) => stale.on("close", resolve));
  expect(await page.isDisabled("#save-orbit")).toBe(true);
  await enter(page, { e: "0.1", m: "1", l: "2" });
  await ended;
  await solved(page);
  expectLibrary((await save(page, "This time")).columns, { p: 10, e: 0.1, l: 2, m: 1 });
  await expect.poll(() => page.workers().length).toBe(0);
});

test.each([
  [{ p: "6.2" }, /unstable.*6 \+ 2e = 6.4, but is 6.2/, { p: "10" }],
  [{ m: "4" }, /-3 ≤ m ≤ 3, but is 4/, { m: "0" }],
  [{ l: "101" }, /l may be up to 20/, { l: "3" }],
])("%o gives a message in place of the plots, until it is mended", async (bad, message, good) => {
  const { page } = await explore(QUICK);
  await enter(page, bad);
  expect(await text(page, "refusal")).toMatch(message);
  expect(await page.isVisible("#results")).toBe(false);
  await enter(page, good);
  await solved(page);
  expect([await text(page, "refusal"), await page.isVisible("#lorenz-upper canvas")]).toEqual(["", true]);
});

test("an unstable circular orbit and a mode with no jump are solved, with a note", async () => {
  const { page } = await explore("p=5&e=0&l=3&m=0");
  await solved(page);
  expect(await text(page, "note")).toMatch(/unstable.*has none/);
});

test("a missed tolerance is told on the page and in the download", async () => {
  const { page } = await explore(`${QUICK}&tol=1e-15`);
  await solved(page);
  expect(await text(page, "warning")).toMatch(/Tolerance missed in Lorenz gauge.*rounding/);
  const { comments, columns } = await save(page, "This time");
  expect(comments).toMatch(/lorenz: .*warning: .*rounding/);
  expect(columns.lorenz_converged).toContain("false");
});

test("text from the URL stays text", async () => {
  const markup = "<b id=bold>ten</b>";
  const { page } = await explore(`p=${encodeURIComponent(markup)}`);
  expect(await text(page, "refusal")).toContain(markup);
  expect([await page.inputValue("#p"), await page.locator("#bold").count()]).toEqual([markup, 0]);
  await enter(page, { p: "10", e: "0" });
  await solved(page);
  expect((await page.locator("#rw-upper canvas").boundingBox()).width).toBeGreaterThan(300);
});

test("each example meets its tolerance", async () => {
  const { page } = await explore(QUICK);
  const examples = await page.locator("#examples button").all();
  expect(examples.length).toBeGreaterThan(0);
  for (const example of examples) {
    await example.click();
    await solved(page);
    expect(await text(page, "warning")).toBe("");
  }
});

test.each([
  [1400, "light"],
  [320, "dark"],
])("it fits a width of %i and passes axe's accessibility rules, in %s colours", async (width, colorScheme) => {
  const { page } = await explore(`${QUICK}&tol=1e-15`, { http: true, viewport: { width, height: 800 }, colorScheme });
  await solved(page);
  await expectAccessible(page);
});
