import { expect, test } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { emri, json } from "./emri.ts";

const MODE = "lorenz -p 10 -e 0.2 -l 2 -m 1";

function expectRefusal({ code, stdout, stderr }, reason) {
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  expect(stderr).toMatch(/^emri: error: [^\n]+\n$/);
  expect(stderr).toMatch(reason);
}

test.each(["10", "10.0", "1e1", "10.", "+10", ".1E+2", "100e-1", "20/2", "10.`30.", "10``20", "1.`15.9*^1", "1D1"])(
  "%s is read as 10",
  async (text) => {
    expect((await json(`orbit -p ${text} -e 0`)).orbit.p).toBe(10);
  },
);

test.each([
  "10abc",
  "",
  " ",
  "NaN",
  "Infinity",
  "1e999",
  "0x10",
  "0b1010",
  "1_0",
  "10,5",
  "1e",
  ".",
  "1 0",
  "−10",
  "1/0",
  "1/2/3",
  "10`x",
])("%j is refused as a number, and quoted", async (text) =>
  expectRefusal(await emri("orbit -e 0 -p", text), `-p must be a finite number, but is "${text}"`),
);

test.each([
  ["-17.5", [-17.5]],
  ["3,-1e1,3", [3, -10, 3]],
  ["-1:1:5", [-1, -0.5, 0, 0.5, 1]],
  ["2:-2:3", [2, 0, -2]],
  ["0:1:11", [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]],
  ["0.1:0.3:2", [0.1, 0.3]],
  ["-1/2,1.5`20,2*^1", [-0.5, 1.5, 20]],
  ["0:1/2:3", [0, 0.25, 0.5]],
  ["5:5:1", [5]],
])("the list %s keeps its order and its ends", async (text, times) => {
  const { points } = await json(`orbit -p 10 -e 0.5 -t ${text}`);
  expect(points.map(({ t }) => t)).toEqual(times);
});

test.each([
  ["nonsense", /unknown command/],
  ["orbit -p 10 -e 0 --formt csv", /Did you mean --format/],
  ["orbit -p 10 -e 0 extra", /"extra" belongs to no flag/],
  [`${MODE} -r 3 10 50`, /"10" belongs to no flag.*3,10,50/],
  ["orbit -p 10 -e", /argument missing/],
  ["orbit", /one pair/],
  ["orbit -e 0.5", /one pair.*given: -e/],
  ["orbit -p 10 --r-max 20", /one pair/],
  ["orbit -p 10 -e 0.1 --energy 0.96", /given: -p, -e, --energy/],
  ["orbit -p 10 -e 0.1 -p 12", /-p is given twice/],
  ["orbit -p 7 -e 0.5", /6 \+ 2e/],
  ["orbit -p 6.4 -e 0.2", /6 \+ 2e/],
  ["orbit -p 6.999999 -e 0.5", /6 \+ 2e/],
  ["orbit -p 10 -e 1", /e < 1/],
  ["orbit -p 10 -e -0.1", /0 ≤ e/],
  ["orbit -p 10 -e 0 --format xml", /"table", "json", "csv"/],
  ["orbit -p 10 -e 0 -t 1,,2", /-t.*but is ""/],
  ["orbit -p 10 -e 0 -t 0:10", /start:stop:count/],
  ["orbit -p 10 -e 0 -t 0:10:1", /at least 2/],
  ["orbit -p 10 -e 0 -t 0:10:0", /count must be/],
  ["orbit -p 10 -e 0 -t 0:10:2.5", /count must be/],
  ["orbit -p 10 -e 0 -t 0:1:1e12", /4e\+6/],
  ["orbit -p 10 -e 0 -t 2e15", /1e\+15/],
  ["lorenz -p 10 -e 0.2", /both -l and -m/],
  ["lorenz -p 10 -e 0.2 -l 2", /both -l and -m/],
  ["lorenz -p 10 -e 0.2 -l 2.5 -m 1", /-l must be an integer/],
  ["lorenz -p 10 -e 0.2 -l 2 -m 2 --method eps", /l = 2, m = 2 has even parity; use pa or direct/],
  ["lorenz -p 10 -e 0.2 -l 1 -m 0 --method standard", /l = 1, m = 0 is the dipole/],
  ["lorenz -p 10 -e 0.2 --l-max 9 --parity both --method standard", /needs odd parity/],
  ["lorenz -p 10 -e 0.2 --l-min 1 --l-max 9 --method eps", /l ≥ 2/],
  ["lorenz -p 10 -e 0.2 -l 0 -m 1", /\bm\b.*1/],
  ["lorenz -p 10 -e 0.85 --l-max 40 --parity both --method direct", /the direct method would take/],
  ["lorenz -p 10 -e 0.2 -l -1 -m 0", /0 ≤ l ≤ 100/],
  ["lorenz -p 10 -e 0.2 -l 2 -m 2 --parity odd", /has even parity, but --parity is odd/],
  ["lorenz -p 10 -e 0.2 -l 2 -m 2 --l-min 2", /--l-min needs --l-max/],
  ["lorenz -p 10 -e 0.2 --l-min 5 --l-max 4", /at most --l-max, but they are 5 and 4/],
  ["lorenz -p 10 -e 0.2 --l-min 0 --l-max 0", /no mode of odd parity/],
  ["lorenz -p 10 -e 0.2 --l-max 3 --parity all", /"odd", "even", "both"/],
  ["lorenz -p 10 -e 0.2 -l 0 -m 0 -t 0:1:3000 -r 3:4:3000", /limit for a mode/],
  ["rw -p 10 -e 0.2 -l 1 -m 0", /2 ≤ l ≤ 100/],
  ["lorenz -p 10 -e 0.2 -l 2 -m 3", /\bm\b.*3/],
  ["lorenz -p 10 -e 0.2 -l 101 -m 0", /100/],
  ["lorenz -p 10 -e 0.2 --l-max 1", /give --l-min 0 or 1/],
  ["lorenz -p 10 -e 0.2 --l-max 3 --tol 0", /tolerance/],
  ["lorenz -p 10 -e 0.2 --l-max 100 -t 0:1:1000 -r 3:4:1000", /points for a job/],
  ["lorenz -p 10 -e 0.9 --l-max 60", /only up to l = 53/],
  ["rw -p 10 -e 0.98 --l-max 4", /about \|n\| = (?!12000)\d+, but the limit is 12000/],
  ["lorenz -p 10 -e 0.95 --l-max 40 --method eps", /limit for the methods eps and standard/],
  [`${MODE} --method eps --n-range -12000:12000`, /eps and standard is \|n\| = 2000/],
  [`${MODE} --l-max 4`, /cannot be combined/],
  [`${MODE} -r 3 --r-star 3`, /cannot be combined/],
  [`${MODE} -r 3,2`, /2 < r/],
  [`${MODE} --r-star -601`, /-600/],
  [`${MODE} -t 0:1:1e5 -r 3:4:1e5`, /limit for a mode/],
  [`${MODE} --n-range 5`, /first:last/],
  [`${MODE} --n-range 5:-5`, /first ≤ last/],
  [`${MODE} --n-range 0:1.5`, /integer/],
  [`${MODE} --method fast`, /"pa", "eps", "standard"/],
  [`${MODE} --basis rw`, /"mp", "bls"/],
  [`${MODE} --windows yes`, /"auto", "off"/],
])("%s is refused with one message", async (line, reason) => expectRefusal(await emri(line), reason));

test.each(["orbit", "flux --l-max 2", "rw -l 2 -m 2", "lorenz -l 2 -m 1", "waveform -u 0 -l 2 -m 2"])(
  "%s takes -p alone for a circular orbit",
  async (line) => expect(await json(`${line} -p 10`)).toEqual(await json(`${line} -p 10 -e 0`)),
);

test("--version prints the package's version", async () => {
  expect(await emri("--version")).toEqual({ code: 0, stdout: `${manifest.version}\n`, stderr: "" });
});

test.each(["", "orbit --help", "help lorenz", "help rw", "help flux", "help waveform"])(
  "every example in the help of %j runs",
  async (line) => {
    const { code, stdout } = await emri(line);
    const examples = [...stdout.matchAll(/^ {2}emri (.*)$/gm)].map((match) => match[1]);
    expect(code).toBe(0);
    expect(examples.length).toBeGreaterThan(2);
    for (const example of examples) expect(await emri(example), example).toMatchObject({ code: 0, stderr: "" });
  },
);
