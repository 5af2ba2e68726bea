// Fits the constants of src/fitted.ts again, on seeded random modes. After `npm run build`:
//   node packages/cascade/fit/fit.mjs [MODES]
import { LORENZ_KIND } from "../../gauge-odd/dist/lorenz-kind.js";
import { boundOrbit } from "../../geodesic/dist/index.js";
import { EVEN_KIND } from "../../rwz-ehs/dist/even/even-kind.js";
import { BASE_ROUNDING, NODE_NOISE } from "../dist/fitted.js";
import { QuadratureRule } from "../dist/quadrature/quadrature-rule.js";
import { plainLoss, Windows } from "../dist/quadrature/windows.js";
import { RadialMarch } from "../dist/radial/radial-march.js";
import { roundTheOrbit } from "../dist/sum/converge.js";
import { poseMode } from "../dist/sum/mode-problem.js";
import { NOISE_SAFETY } from "../dist/sum/sample.js";
import { solveSpectrum } from "../dist/sum/spectrum.js";

/** The kinds, for even and for odd l + m. */
const KINDS = [[EVEN_KIND], [LORENZ_KIND]];
/** The logarithm of the cancellation at which the rounding of a mode is measured. */
const LOSS = 8;

let seed = 7969;
function random() {
  seed = (seed * 48271) % 2147483647;
  return seed / 2147483647;
}

function randomProblem() {
  const e = 0.15 + 0.65 * random();
  const l = Math.floor(3 * (e > 0.5 ? 7 : 12) ** random());
  const m = Math.floor((l + 1) * random());
  const kinds = KINDS[(l + m) % 2];
  const orbit = boundOrbit({ p: 6 + 2 * e + 10 ** (5 * random() - 2), e });
  return poseMode(kinds[Math.floor(kinds.length * random())], orbit, l, m);
}

/** The squared differences of the amplitudes of harmonic n between two fine rules, with each constant's part in them. */
function scatter(problem, n, nMax) {
  const { orbit, m, system } = problem;
  const omega = m * orbit.omegaPhi + n * orbit.omegaR;
  const marches = ["in", "up"].map((boundary) => new RadialMarch(system, boundary));
  for (const march of marches) march.solve(omega, orbit.rMin - 2, orbit.rMax - 2);
  const windows = new Windows(orbit, system.l, Infinity);
  const [a, b] = [0, 7].map((more) => new QuadratureRule(problem, windows, 2 * nMax + 20 + more));
  const integrate = (rule) => {
    const out = new Float64Array(12 * system.functions.length);
    rule.integrate(n, omega, ...marches, out);
    return out;
  };
  const [x, y] = [a, b].map(integrate);
  const inUse = { ...NODE_NOISE };
  const parts = Object.keys(inUse).map((name) => {
    for (const other in inUse) NODE_NOISE[other] = other === name ? 1 : 0;
    return integrate(a);
  });
  Object.assign(NODE_NOISE, inUse);
  return [...x.keys()]
    .filter((at) => at % 3 === 0 && x[at + 2] > 0)
    .map((at) => ({
      measured: ((x[at] - y[at]) ** 2 + (x[at + 1] - y[at + 1]) ** 2) / 2,
      parts: parts.map((part) => part[at + 2] ** 2),
    }));
}

/** Fits positive constants such that each measured value is the sum of its parts on average, and prints them. */
function fit(title, inUse, samples) {
  const predict = (constants, { parts }) => parts.reduce((sum, part, k) => sum + constants[k] * part, 0);
  let constants = Object.values(inUse);
  for (let round = 0; round < 500; round++) {
    const predicted = samples.map((sample) => predict(constants, sample));
    const total = (k, weight) => samples.reduce((sum, s, j) => sum + (s.parts[k] / predicted[j]) * weight(s, j), 0);
    constants = constants.map(
      (c, k) => c * Math.sqrt(total(k, (s, j) => s.measured / predicted[j]) / total(k, () => 1)),
    );
  }
  console.log(`${title}, from ${samples.length} samples`);
  console.table(
    Object.keys(inUse).map((name, k) => ({ name, inUse: inUse[name], fitted: constants[k].toPrecision(2) })),
  );
  const ratios = samples.map((sample) => sample.measured / predict(Object.values(inUse), sample)).sort((a, b) => a - b);
  const quantiles = [0.5, 0.9, 0.99, 1].map(
    (q) => `${100 * q}%: ${ratios[Math.ceil(q * ratios.length) - 1].toPrecision(2)}`,
  );
  console.log(`measured over what the constants in use predict, by quantile: ${quantiles.join(", ")}\n`);
}

const nodeSamples = [];
const modeSamples = [];
for (let k = 0; k < Number(process.argv[2] ?? 60); k++) {
  const problem = randomProblem();
  const { orbit, m, system, expectedScale } = problem;
  const { l } = system;
  const settings = {
    allowedTail: 1e-11 * expectedScale,
    allowedDrift: 0,
    precision: 0,
    extraRungs: 0,
    atLeast: [0, 0],
  };
  const spectrum = solveSpectrum(problem, new Windows(orbit, l, LOSS), settings);
  const [nMin, nMax] = [-spectrum.lower.harmonics.length, spectrum.upper.harmonics.length - 1];
  for (let j = 0; j < 12; j++)
    nodeSamples.push(...scatter(problem, Math.round(nMin + (nMax - nMin) * random()), nMax - nMin));
  if (plainLoss(orbit, l) < LOSS / 2) continue;
  const { worst, largest } = roundTheOrbit({ problem, spectrum, nMin, nMax, negligible: 0 });
  modeSamples.push({
    measured:
      Math.max(worst.rounding, NOISE_SAFETY * spectrum.noise) / largest / Math.exp(Math.min(LOSS, plainLoss(orbit, l))),
    parts: [1, l * l, (m * orbit.omegaPhi) / (l * orbit.omegaR)],
  });
}
fit("NODE_NOISE", NODE_NOISE, nodeSamples);
fit("BASE_ROUNDING", BASE_ROUNDING, modeSamples);
