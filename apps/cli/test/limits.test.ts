// The executable under the limits that a cluster's shell sets.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { emri } from "./emri.ts";
import { readHdf5 } from "./read-result.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";
import { build } from "./spied.ts";

const [EMRI, SPY] = ["../dist/emri.cjs", "thread-spy.cjs"].map((path) => fileURLToPath(new URL(path, import.meta.url)));
const ORBIT = "orbit -p 10 -e 0.5 -t 0:100:50";
const TOO_LARGE = "it is over the limit on a file's size\n";
const TIGHT = "-v 2000000";

beforeAll(build);

/** The arguments of a shell that sets a limit and becomes the command. Node may `preload` a script. */
function underLimit(limit, line, preload = undefined) {
  const node = [process.execPath, ...(preload ? ["--require", preload] : [])];
  return ["-c", `ulimit -c 0; ulimit ${limit}; exec "$@"`, "sh", ...node, EMRI, ...line.split(" ")];
}

/** Runs the command in a new folder, with its stdout in a file. */
function limited(limit, line, { preload = undefined, env = {}, path = scratchFile("", "stdout") } = {}) {
  const [cwd, file] = [scratchFolder(), openSync(path, "w")];
  const options = { cwd, env: { ...process.env, ...env }, stdio: ["ignore", file, "pipe"], encoding: "utf8" };
  const { status: code, stderr } = spawnSync("sh", underLimit(limit, line, preload), options);
  closeSync(file);
  return { code, stderr, cwd, stdout: () => readFileSync(path, "utf8") };
}

describe.skipIf(process.platform !== "linux")("output that is cut off", () => {
  test.each([`${ORBIT} --format table`, `${ORBIT} --format csv`, `${ORBIT} --format json`, "--help", "help flux"])(
    "by a short write exits 1: %s",
    (line) => {
      const stderr = `emri: error: cannot write the results: ${TOO_LARGE}`;
      expect(limited("-f 1", line)).toMatchObject({ code: 1, stderr });
    },
  );

  test("by a full disk exits 1", () => {
    const stderr = "emri: error: cannot write the results: the disk is full\n";
    expect(limited("-f unlimited", "--version", { path: "/dev/full" })).toMatchObject({ code: 1, stderr });
  });

  test("as the file is closed exits 1", () => {
    const preload = scratchFile(
      `const fs = require("node:fs"), { closeSync } = fs;
       fs.closeSync = (file) => { if (file === 1) throw { code: "EDQUOT" }; closeSync(file); };`,
      "quota.cjs",
    );
    const stderr = "emri: error: cannot write the results: the disk quota is used up\n";
    expect(limited("-f unlimited", ORBIT, { preload })).toMatchObject({ code: 1, stderr });
  });

  test.each([
    ["--out x.h5", 2],
    ["--out x.h5", 8],
    ["--out x.h5", 24],
    ["--out x.csv", 2],
    ["--plot x.png", 2],
  ])("in %s at %i blocks exits 1, gives the cause and leaves no file", (flag, blocks) => {
    const { code, stderr, cwd } = limited(`-f ${blocks}`, `${ORBIT} ${flag}`, { path: "/dev/null" });
    expect(stderr).toBe(`emri: error: cannot write "${flag.split(" ")[1]}": ${TOO_LARGE}`);
    expect([code, readdirSync(cwd)]).toEqual([1, []]);
  });

  test("in a store exits 1", () => {
    const line = `sweep ${scratchFile("p e\n10 0\n")} --job lorenz -l 2 -m 1 --store store --quiet`;
    const stderr = expect.stringMatching(/cannot write to the store.*(large|size)/);
    expect(limited("-f 2", line, { path: "/dev/null" })).toMatchObject({ code: 1, stderr });
  });
});

describe.skipIf(process.platform !== "linux")("under a limit on address space", () => {
  test.each(["-v 8000000", TIGHT])("%s, HDF5 and PNG are written", (limit) => {
    const { code, stderr, cwd } = limited(limit, `${ORBIT} --out x.h5 --plot x.png`);
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
    expect(readHdf5(join(cwd, "x.h5")).orbit).toBeDefined();
    expect(readFileSync(join(cwd, "x.png"), "latin1").slice(1, 4)).toBe("PNG");
  });

  test("as many workers start as fit, and give the same digits", async () => {
    const line = `sweep ${scratchFile("p e\n12 0\n13 0.1\n30 0.9\n")} --tol 1e-3 --format csv --threads 64`;
    const env = { SPY_LOG: scratchFile("", "spy.log") };
    const { code, stderr, stdout } = limited(TIGHT, line, { preload: SPY, env });
    expect({ code, stderr, stdout: stdout() }).toEqual(await emri(line));
    expect(readFileSync(env.SPY_LOG, "utf8")).toContain('"task"');
  });

  test("a refusal keeps its message and exit code", async () => {
    const { code, stderr, stdout } = limited(TIGHT, "orbit -p 7 -e 0.5");
    expect({ code, stderr, stdout: stdout() }).toEqual(await emri("orbit -p 7 -e 0.5"));
  });

  test.each([
    ["an array", "new ArrayBuffer(3e9);"],
    ["the heap", "for (const all = []; ; ) all.push(new Array(1e7).fill(0.5));"],
  ])("%s that does not fit gives one line with the limit and the remedy", (_, greed) => {
    const preload = scratchFile(`require("node:fs").writeFileSync = () => { ${greed} };`, "greed.cjs");
    const stderr = expect.stringMatching(/^emri: error: .*\(ulimit -v 2000000\).*; raise it.*\n$/);
    expect(limited(TIGHT, ORBIT, { preload })).toMatchObject({ code: 1, stderr });
  });

  test.each(["SIGINT", "SIGTERM", "SIGKILL"])("%s ends both processes", async (signal) => {
    const child = spawn("sh", underLimit(TIGHT, "lorenz -p 10 -e 0.6 --l-max 100 --threads 1"));
    onTestFinished(() => void child.stdout.destroy());
    await once(child.stdout, "data");
    child.kill(signal);
    // This waits for the pipes to close, which the second process holds too.
    expect(await once(child, "close")).toEqual([null, signal]);
  });
});

test.skipIf(process.platform === "win32")("a missing PNG renderer is found before anything is computed", () => {
  const preload = scratchFile('process.dlopen = () => { throw new Error("no such library"); };', "native.cjs");
  const { code, stderr, stdout, cwd } = limited("-f unlimited", `${ORBIT} --plot x.png`, { preload });
  expect([code, stdout(), existsSync(join(cwd, "x.png"))]).toEqual([2, "", false]);
  expect(stderr).toMatch(/^emri: error: cannot write "x.png": the PNG renderer does not load .*or write \.svg\n$/);
});
