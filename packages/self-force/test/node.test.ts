// Workers run compiled code, so this tests the build.
import { execFileSync } from "node:child_process";
import { boundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import { expect, test } from "vitest";
import * as plain from "../dist/index.js";
import { redshift, selfForce } from "../dist/node/index.js";

const QUICK = { tolerance: 1e-3, lMax: 6 };
const ORBIT = boundOrbit({ p: 12, e: 0.1 });
const numbers = (force) => JSON.stringify([force, force.at(17), force.multipoles(1)]);

test.each([
  { p: 12, e: 0.1 },
  { rMin: 10.3, rMax: 12.9 },
  { energy: 0.9632, angularMomentum: 4 },
])("threads give the bits and the progress of the plain call for %j", async (given) => {
  const [orbit, seen, expected] = [boundOrbit(given), [], []];
  const force = await selfForce(orbit, { ...QUICK, threads: 2, onProgress: (step) => seen.push(step) });
  expect(numbers(force)).toBe(numbers(plain.selfForce(orbit, { ...QUICK, onProgress: (step) => expected.push(step) })));
  expect(seen).toEqual(expected);
});

test("the redshift has the bits of the plain call", async () => {
  expect(await redshift(ORBIT, QUICK)).toEqual(plain.redshift(ORBIT, QUICK));
});

test.each([
  [{ threads: 0 }, /threads must be an integer.*but is 0/],
  [{ thread: 2 }, /unknown key "thread".*threads/],
  [{ lMax: 2 }, /lMax must be/],
  [null, /must be an object/],
])("%j is refused", async (options, message) => {
  const refusal = selfForce(ORBIT, options);
  await expect(refusal).rejects.toThrow(InputError);
  await expect(refusal).rejects.toThrow(message);
});

test("no worker outlives a result or an error", () => {
  const program = `
    import { boundOrbit } from "@emri/geodesic";
    import { redshift } from "@emri/self-force/node";
    const count = { started: 0, stopped: 0 };
    process.on("worker", (worker) => { count.started++; worker.on("exit", () => count.stopped++); });
    const outcomes = [];
    for (const onProgress of [() => {}, () => { throw new Error("enough"); }]) {
      const job = redshift(boundOrbit({ p: 12, e: 0 }), { tolerance: 1e-3, threads: 2, onProgress });
      outcomes.push([await job.then(({ converged }) => converged, ({ message }) => message), { ...count }]);
    }
    console.log(JSON.stringify(outcomes));`;
  const settings = { cwd: new URL("..", import.meta.url), timeout: 60_000 };
  expect(JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", program], settings))).toEqual([
    [true, { started: 2, stopped: 2 }],
    ["enough", { started: 4, stopped: 4 }],
  ]);
});
