import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Writable } from "node:stream";
import { boundOrbit } from "@emri/geodesic";
import { renderSvg } from "@emri/plots";
import { expect, test, vi } from "vitest";
import { Envelope } from "../src/plot/envelope.ts";
import { run } from "../src/run.ts";
import { capture, emri, json } from "./emri.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";

vi.mock("@emri/plots", { spy: true });

/** Runs a line with --plot, and gives the SVG and the figure that it was drawn from. */
async function plotted(line, ...more) {
  const path = join(scratchFolder(), "plot.svg");
  const result = await emri(line, ...more, "--plot", path);
  const svg = readFileSync(path, "utf8");
  expect(svg).not.toMatch(/NaN|undefined|Infinity/);
  return { ...result, svg, ...vi.mocked(renderSvg).mock.lastCall[0] };
}

const drawn = (values) => Array.from(values).filter((value) => !Number.isNaN(value));
const near = (values, digits = 12) => values.map((value) => expect.closeTo(value, digits));
const labels = ({ curves }) => curves.map(({ label }) => label.formula ?? label);

test("an envelope keeps a short series, in order, and the extremes of a long one", () => {
  const short = new Envelope([0, 10]);
  for (const x of [10, 0, 3]) short.add(x, -x - 1);
  expect(short.points()).toEqual({ x: [0, 3, 10], y: [-1, -4, -11] });
  const long = new Envelope([0, 1e6]);
  for (let x = 0; x <= 1e6; x++) long.add(x, x === 654_321 ? -5 : (1 + x / 1e6) * Math.sin(x));
  const { x, y } = long.points();
  expect(x).toHaveLength(2000);
  expect(x).toEqual(x.toSorted((a, b) => a - b));
  expect(y.map(Math.abs)).toEqual(
    near(
      x.map((each) => (each === 654_321 ? 5 : 1 + each / 1e6)),
      3,
    ),
  );
});

test("amplitudes are drawn against frequency, without those that are lost in their errors", async () => {
  const line = "amplitudes -p 10 -e 0.2 -l 2 -m -1 --teukolsky";
  const [{ panels }, { modes }] = [await plotted(line), await json(line)];
  const known = modes[0].harmonics.filter(({ Z_in, Z_in_error }) => Math.hypot(...Z_in) > 10 * Z_in_error);
  expect(known.length).toBeGreaterThan(10);
  expect(drawn(panels[1].curves[0].y)).toEqual(known.map(({ Z_in }) => Math.hypot(...Z_in)));
  expect(labels((await plotted("amplitudes -p 10 --l-max 4")).panels[0])).toHaveLength(8);
});

test("an orbit is drawn on equal axes, and stdout is as without the plot", async () => {
  const line = "orbit -p 10 -e 0.5 -t 0,200";
  const { panels, width, height, stdout } = await plotted(line);
  const { r, phi } = boundOrbit({ p: 10, e: 0.5 }).at(200);
  const [track] = panels[0].curves;
  expect([track.x.at(-1), track.y.at(-1)]).toEqual(near([r * Math.cos(phi), r * Math.sin(phi)]));
  expect([width, panels[0].x.range]).toEqual([height, panels[0].y.range]);
  expect(stdout).toBe((await emri(line)).stdout);
});

test("one time is drawn against radius, with factors that keep the amplitudes finite", async () => {
  const line = "lorenz -p 10 -e 0.2 -l 2 -m 1 -t 40 --r-star -200,-5,8,50";
  const [{ panels }, { modes }] = [await plotted(line), await json(line)];
  const { points } = modes[0];
  const f = ({ r, rStar }) => (rStar === -200 ? Math.exp(-101) : 1 - 2 / r);
  expect(drawn(panels[0].curves[0].x)).toEqual([-200, -5, 8, 50]);
  expect(drawn(panels[0].curves[1].y)).toEqual(points.map(({ h_t }) => h_t[1]));
  expect(drawn(panels[1].curves[0].y)).toEqual(near(points.map((point) => f(point) * point.h_r[0])));
  expect(drawn(panels[2].curves[0].y)).toEqual(near(points.map(({ h_2, r }) => h_2[0] / r)));
});

test("each kind of Lorenz-gauge mode has a panel for each amplitude that it has, alone or in a sweep", async () => {
  const line = "lorenz -p 10 -l 2 -m 2 -r 3,8";
  const [{ panels }, { modes }] = [await plotted(line), await json(line)];
  expect(panels).toHaveLength(7);
  expect(drawn(panels[5].curves[1].y)).toEqual(near(modes[0].points.map(({ j_r, r }) => (1 - 2 / r) * j_r[1])));
  const monopole = await plotted("lorenz -p 10 -l 0 -m 0 -t 0,9 -r 3,8 --basis bls");
  expect(monopole.panels.map(({ y }) => y.label.formula)).toEqual([1, 2, 3, 6].map((i) => `Re $h$^{(${i})}`));
  const low = "--l-min 0 --l-max 1 --parity both -r 5";
  const sweep = await plotted(`sweep --job lorenz ${low}`, scratchFile("p e\n10 0\n12 0\n"));
  const [, dipole] = (await json(`lorenz -p 12 ${low}`)).modes;
  expect(sweep.panels).toHaveLength(4 + 2 + 6);
  expect(sweep.panels[4].title.formula).toBe("$l$ = 1, $m$ = 0");
  expect(drawn(sweep.panels[4].curves[0].y)[1]).toBeCloseTo(Math.hypot(...dipole.points[0].h_t), 12);
});

test("without radii the plot gets many, and Regge-Wheeler gauge is broken at its jump", async () => {
  const line = "rw -p 10 -e 0.2 -l 2 -m 2 -t 40";
  const [{ panels, stdout }, { modes }] = [await plotted(line), await json(`${line} --at-particle`)];
  const { x, y } = panels[0].curves[0];
  const gap = x.findIndex(Number.isNaN);
  const sides = modes[0].points;
  expect(x.length).toBeGreaterThan(800);
  expect([y[gap - 1], y[gap + 1]]).toEqual(
    near(
      sides.map(({ psi }) => psi[0]),
      9,
    ),
  );
  expect(panels[0].rules[0].at).toBeCloseTo(sides[0].rStar, 12);
  expect(panels.map(({ y }) => y.label.formula)).toEqual(["Ψ", "$K$", "$h_{tt}$", "$f h_{tr}$"]);
  expect(stdout).toBe((await emri(line)).stdout);
});

test("many times are drawn against time, with a curve for each place", async () => {
  const line = "rw -p 10 -e 0.2 -l 2 -m 1 -t 0:90:4 -r 30 --at-particle";
  const [{ panels }, { modes }] = [await plotted(line), await json(line)];
  expect(labels(panels[1])).toEqual(["$r$ = 30", "particle, inner side", "particle, outer side"]);
  expect(drawn(panels[1].curves[1].y)).toEqual(modes[0].points.filter((_, i) => i % 3 === 1).map(({ psi }) => psi[1]));
});

test("a few modes get a curve each, in the panels of their parity", async () => {
  const { panels } = await plotted("rw -p 10 -e 0 --l-max 2 -r 20,30");
  expect(panels.map(({ curves }) => curves.map(({ colour }) => colour).join(""))).toEqual([
    "012",
    "1",
    "1",
    "02",
    "02",
    "02",
  ]);
});

test("many modes are summed in squares over all m", async () => {
  const line = "rw -p 10 -e 0 --l-max 4 -r 20,30";
  const [{ panels }, { modes }] = [await plotted(line), await json(line)];
  const bothSigns = modes.filter(({ l }) => l === 3).flatMap((mode) => (mode.m === 0 ? [mode] : [mode, mode]));
  expect(labels(panels[0])).toEqual(["$l$ = 2", "$l$ = 3", "$l$ = 4"]);
  expect(drawn(panels[0].curves[1].y)[1]).toBeCloseTo(
    Math.hypot(...bothSigns.flatMap(({ points }) => points[1].psi)),
    12,
  );
});

test("a single place and time is drawn against l", async () => {
  const line = "lorenz -p 10 -e 0 --l-max 3 --at-particle --basis bls";
  const [{ panels }, { modes }] = [await plotted(line), await json(line)];
  expect(panels[0].curves[1]).toMatchObject({
    x: [2, 3, 3],
    y: modes.map(({ points }) => Math.hypot(...points[1].h8)),
  });
});

test("the spectrum has each harmonic at its frequency, and its multipoles add up to the flux", async () => {
  const line = "flux -p 10 -e 0.1 --l-max 4";
  const [{ panels }, { orbit, modes, energy }] = [await plotted(line), await json(`${line} --by harmonic`)];
  const { x, y } = panels[0].curves[labels(panels[0]).indexOf("($l$, |$m$|) = (2, 2)")];
  const peak = y.indexOf(Math.max(...y));
  expect(x.slice(peak - 1, peak + 2)).toEqual(near([-1, 0, 1].map((n) => 2 * orbit.omegaPhi + n * orbit.omegaR)));
  expect(y[peak]).toBe(modes[2].harmonics.find(({ n }) => n === 0).energy.infinity);
  expect(labels(panels[1])).toEqual(labels(panels[0]));
  expect(panels[3].curves[0].y.reduce((a, b) => a + b) / energy.horizon).toBeCloseTo(1, 12);
});

test("the modes of a circular orbit are drawn against m", async () => {
  const line = "flux -p 10 -e 0 --l-max 3";
  const [{ panels }, { modes }] = [await plotted(line), await json(line)];
  expect(panels[1].curves[1]).toMatchObject({ x: [1, 2, 3], y: modes.slice(-3).map(({ energy }) => energy.horizon) });
});

test("a long waveform keeps its peak in a small file, and its start is magnified", async () => {
  const line = "waveform -p 10 -e 0.3 --theta 1 --phi 0 --l-max 2 --tol 1e-6 -u 0:2e5:50001";
  const [{ panels, svg }, { points }] = [await plotted(line), await json(line)];
  expect(Math.min(...panels[2].curves[0].y)).toBe(Math.min(...points.map(({ cross }) => cross)));
  expect(panels[1].curves[0].y.slice(0, 100)).toEqual(points.slice(0, 100).map(({ plus }) => plus));
  expect(svg.length).toBeLessThan(2e5);
});

test("a sweep is drawn against the element that varies more, and says what it lacks", async () => {
  const table = scratchFile("p e\n10 0.2\n10 0\n10 0.1\n12 0\n3 0.5\n", "<script>&.csv");
  const { panels, note, code, svg } = await plotted("sweep --l-max 2", table);
  expect({ code, note }).toEqual({ code: 2, note: "1 result is missing." });
  expect(labels(panels[1])).toEqual(["$p$ = 10", "$p$ = 12"]);
  expect(panels[1].curves[0].x).toEqual([0, 0.1, 0.2]);
  expect(panels[1].curves[1].y).toEqual([(await json("flux -p 12 -e 0 --l-max 2")).energy.horizon]);
  expect(svg).toContain("&#60;script&#62;&#38;.csv");
  expect(svg).not.toContain("<script");
});

test("a sweep of modes marks the orbits that miss the tolerance", async () => {
  const flags = "-l 2 -m 1 --n-range -1:1 --at-particle";
  const { panels, note, code } = await plotted(`sweep --job lorenz ${flags}`, scratchFile("10 0\n12 0.3\n"));
  const { h_t } = (await json(`lorenz -p 10 -e 0 ${flags}`)).modes[0].points[1];
  expect({ code, note }).toEqual({ code: 3, note: "The tolerance is NOT met." });
  expect(panels[0].curves[0].y).toEqual([Math.hypot(...h_t)]);
  expect(panels[0].curves.at(-1)).toMatchObject({ label: "misses the tolerance", x: [12] });
});

test("a PNG file is finished even if stdout's reader has gone, and records its command", async () => {
  const path = join(scratchFolder(), "plot.png");
  const line = "waveform -p 10 -e 0 -l 2 -m 2 -u 0:1000:9000";
  const stdout = new Writable({
    write: (_chunk, _encoding, done) => done(Object.assign(new Error(), { code: "EPIPE" })),
  });
  expect(await run([...line.split(" "), "--plot", path], { stdout, stderr: capture() })).toBe(0);
  const png = readFileSync(path, "latin1");
  expect(png.slice(1, 4)).toBe("PNG");
  expect(png).toContain(`emri ${line}\n`);
});
