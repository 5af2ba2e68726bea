import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { beforeAll, expect, test } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { emri } from "./emri.ts";
import { scratchFolder } from "./scratch.ts";

const inPackage = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const command = (line) => [inPackage(manifest.bin.emri), ...line.split(" ")];

beforeAll(() => {
  execFileSync(process.execPath, [inPackage("build.mjs")]);
});

test.each([
  ["lorenz -p 8.75455 -e 0.764124 -l 2 -m 1 -t 93.58 --r-star -100:300:801 --format json", 0],
  ["orbit -p 7 -e 0.5", 2],
  ["lorenz -p 10 -e 0.5 -l 2 -m 1 --n-range 0:1", 3],
])("the executable gives what the sources give for %s, and exits %i", async (line, expected) => {
  const { status: code, stdout, stderr } = spawnSync(process.execPath, command(line), { encoding: "utf8" });
  expect(code).toBe(expected);
  expect({ code, stdout, stderr }).toEqual(await emri(line));
});

test.each([
  ["flux 10", "parseable", "-p"],
  ["sweep orbits.csv", "l_max", "--l-max"],
])("npm start refuses %j, which is what npm leaves of a command without --", (line, setting, flag) => {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [inPackage("../../.bootstrap/run.mjs"), "start", ...line.split(" ")],
    { encoding: "utf8", env: { ...process.env, [`npm_config_${setting}`]: "true" } },
  );
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(`npm kept ${flag} for itself; put -- before the command`);
});

test("the executable draws a plot while its output goes to a pipe", () => {
  const options = { encoding: "utf8", cwd: scratchFolder() };
  const { status, stderr } = spawnSync(process.execPath, command("orbit -p 10 --plot orbit.svg"), options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test("the executable stops quietly when its reader does", async () => {
  const child = spawn(process.execPath, command("orbit -p 10 -e 0.5 -t 0:1:20000 --format csv"));
  child.stdout.once("data", () => child.stdout.destroy());
  const [stderr, [code]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: [] });
});
