import { evenLorenzJumps } from "@emri/gauge-even";
import { lorenzJumps } from "@emri/gauge-odd";
import type { BoundOrbit } from "@emri/geodesic";
import { type Complex, complex, scale } from "@emri/math";
import { evenJumps, type Jumps, type ModeAtTime, oddJumps } from "@emri/rwz-ehs";
import { type Check, inGroup, worstOf } from "./check.ts";
import { deltaMisfits } from "./delta-misfits.ts";
import { difference, type Estimate, estimate } from "./estimate.ts";
import { type Kind, type Mode, type Sampler, type Subject, subjectOf } from "./mode.ts";
import { phases } from "./phases.ts";
import { read } from "./read.ts";

/** The phases of the orbit that are tried. They include both turning points. */
const PHASES = 16;

type Analytic = (orbit: BoundOrbit, at: ModeAtTime) => Jumps<string>;

/** The singular part of the generator has all of its kink, and the extended part none. */
const generatorJumps: Analytic = (orbit, at) => {
  const { dr_h_2, dt_h_2 } = lorenzJumps(orbit, at);
  const zero: Complex = complex(0);
  return {
    ...{ singular: zero, dr_singular: scale(dr_h_2, -0.5), dt_singular: scale(dt_h_2, -0.5) },
    ...{ extended: zero, dr_extended: zero, dt_extended: zero },
  };
};

/** The analytic jumps of a mode's own quantities. */
const ANALYTIC: Record<Kind, Analytic> = {
  evenLorenz: evenLorenzJumps,
  oddLorenz(orbit, at) {
    // The dipole's generator starts from no continuous gauge, so the source at one time does not give its jump.
    const { xi, ...metric } = lorenzJumps(orbit, at);
    return at.l < 2 ? metric : { xi, ...metric };
  },
  odd(orbit, at) {
    const { reggeWheeler: _, ...jumps } = oddJumps(orbit, at);
    return jumps;
  },
  even(orbit, at) {
    const { delta: _, ...jumps } = evenJumps(orbit, at);
    return jumps;
  },
};

/** The checks of a field's jumps, whose misfits at each phase `judge` gives. */
function roundOrbit(
  subject: Subject,
  group: string,
  field: Sampler,
  judge: (at: ModeAtTime, jump: (name: string) => Estimate) => Record<string, Estimate>,
): Check[] {
  const { l, m } = subject.mode;
  const times = phases(subject.orbit, PHASES);
  const points = read(subject, { t: times, atParticle: true }, { field });
  return worstOf(
    times.map((t, k) => {
      const [inner, outer] = points.slice(2 * k, 2 * k + 2);
      const misfits = judge({ l, m, t }, (name) => difference(outer.get(name), inner.get(name)));
      return { where: { t, r: outer.r }, misfits: inGroup(group, misfits) };
    }),
  );
}

function jumpsOf(subject: Subject, group: string, field: Sampler | undefined, analytic: Analytic): Check[] {
  if (field === undefined) return [];
  return roundOrbit(subject, group, field, (at, jump) => {
    // In Regge-Wheeler gauge, the derivatives of the metric are not among the names that a `Mode` must have.
    const expected = Object.entries(analytic(subject.orbit, at)).filter(
      ([name]) => subject.gauge === "Lorenz" || !/^d[rt]_[hK]/.test(name),
    );
    return Object.fromEntries(expected.map(([name, value]) => [name, difference(jump(name), estimate(value))]));
  });
}

function deltasOf(subject: Subject): Check[] {
  if (subject.kind !== "even") return [];
  return roundOrbit(subject, "on the worldline", subject.mode, (at, jump) => deltaMisfits(subject.orbit, at, jump));
}

/**
 * The jump of each quantity across the particle, against the analytic value that the source alone gives, at 16 phases of
 * the orbit. The harmonics are summed on each side apart, so this is the check that an incomplete sum fails.
 * For even parity in Regge-Wheeler gauge, the jumps and the delta functions of `evenJumps` must also solve the Einstein
 * equations on the worldline.
 */
export function checkJumps(orbit: BoundOrbit, mode: Mode): Check[] {
  const subject = subjectOf(orbit, mode);
  const hasParts = subject.kind === "oddLorenz" && mode.l >= 2;
  return [
    ...jumpsOf(subject, `${subject.gauge} jump`, mode, ANALYTIC[subject.kind]),
    ...deltasOf(subject),
    ...jumpsOf(subject, "Regge-Wheeler function jump", mode.reggeWheeler, (_, at) => oddJumps(orbit, at).reggeWheeler),
    ...jumpsOf(subject, "generator jump", hasParts ? mode.generator : undefined, generatorJumps),
  ];
}
