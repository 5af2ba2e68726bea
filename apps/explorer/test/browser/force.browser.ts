import { boundOrbit } from "@emri/geodesic";
import { fluxes } from "@emri/rwz-ehs";
import { selfForce } from "@emri/self-force";
import { expect, test } from "vitest";
import { enter, expectAccessible, explore, save, solved, text } from "./explore.ts";

const computed = (page) => expect.poll(() => text(page, "force-status")).toBe("Computed.");
const number = (shown) => Number(shown.replace("−", "-"));

test("the force is that of the package, and its mean rate balances the flux", async () => {
  const { page } = await explore("p=10&e=0.1");
  await page.click("#force-run");
  await computed(page);
  const orbit = boundOrbit({ p: 10, e: 0.1 });
  const force = selfForce(orbit, { tolerance: 1e-3 });
  const { columns, comments } = await save(page, "Download the force");
  expect(comments).toContain("p = 10, e = 0.1, tolerance = 0.001");
  expect(Number(columns.chi.at(-1))).toBeCloseTo(2 * Math.PI, 12);
  for (const [k, chi] of columns.chi.entries()) {
    const { force: whole, conservative, dissipative } = force.atAnomaly(Number(chi));
    expect(Number(columns.Fr[k])).toBeCloseTo(whole.r, 9);
    expect(Number(columns.Ft_conservative[k])).toBeCloseTo(conservative.t, 9);
    expect(Number(columns.Fphi_dissipative[k])).toBeCloseTo(dissipative.phi, 9);
  }
  expect(number(await text(page, "force-error")) / force.error).toBeCloseTo(1, 1);
  const [rate, error] = (await text(page, "force-energy")).split(" ± ").map(number);
  const { energy } = fluxes(orbit, { tolerance: 1e-8 });
  // The rate is shown to the digits that its error leaves.
  expect(Math.abs(rate + energy.infinity + energy.horizon)).toBeLessThan(6 * error);
  expect(await text(page, "force-warning")).toBe("");
  expect((await page.locator("#force-conservative-r canvas").boundingBox()).width).toBeGreaterThan(300);

  await enter(page, { l: "3" });
  expect(await page.isVisible("#force-result")).toBe(true);
  await enter(page, { p: "11" });
  expect(await page.isVisible("#force-result")).toBe(false);
});

test.each([
  ["Stop", (page) => page.getByRole("button", { name: "Stop" }).click(), "Stopped."],
  ["a new orbit", (page) => enter(page, { e: "0" }), ""],
])("it shows its progress, and %s ends the work", async (_, end, status) => {
  const { page } = await explore("p=10&e=0.2");
  await solved(page);
  await enter(page, { "force-tol": "1e-9" });
  await expect.poll(() => text(page, "force-mode")).toMatch(/^l = \d+ of about \d+, m = \d+$/);
  expect(await page.locator("#force-progress").evaluate(({ value }) => value)).toBeGreaterThan(0);
  await end(page);
  await expect.poll(() => page.workers().length).toBe(0);
  expect([await text(page, "force-status"), await text(page, "force-run")]).toEqual([status, "Compute"]);
  expect([await page.isVisible("#force-progress"), await page.isVisible("#force-result")]).toEqual([false, false]);
});

test("a bad tolerance is refused, and a missed one is told on a narrow page and in the download", async () => {
  const { page } = await explore("p=10&e=0", { http: true, viewport: { width: 320, height: 800 } });
  await enter(page, { "force-tol": "2" });
  expect(await text(page, "force-warning")).toMatch(/tolerance.*0\.1, but is 2/);
  await enter(page, { "force-tol": "1e-15" });
  await computed(page);
  expect(await text(page, "force-warning")).toMatch(/^Tolerance missed: the error is/);
  expect((await save(page, "Download the force")).comments).toContain("# warning: the error is");
  await expectAccessible(page);
});
