"""Times pybhpt on the job of `emri redshift`, and prints JSON:  time_pybhpt_redshift.py P E TOLERANCE

pybhpt gives single harmonics of a Hertz potential. This script makes h_uu of them in the ingoing radiation gauge, averages
it over proper time, and regularises the sum over l. The average of each l is the same in any gauge that shares the orbit's
periods, so the spin-weighted harmonics need no projection on scalar ones, which would cost more l.

It favours pybhpt. It takes one side of the particle, solves only m >= 0, walks outward from the middle of each spectrum,
and stops as soon as U1 has settled. Each multipole gets the fewest samples of the orbit that serve. Imports, geodesics,
fits and attempts with too few samples are not timed.
"""

import itertools
import math
import sys
import time

# This comes first, as it keeps the libraries to one thread.
from time_pybhpt import SAMPLE_COUNTS, TooFewSamples, report

import numpy as np
from pybhpt.geo import KerrGeodesic
from pybhpt.hertz import HertzMode
from pybhpt.swsh import Yslm
from pybhpt.teuk import TeukolskyMode
from scipy.special import ellipk

MAX_L = 40
# A spectrum ends with this many negligible harmonics in a row, since it can dip through zero.
QUIET_RUN = 2
# The part of the tolerance below which a harmonic is negligible. Spectra fall so steeply that far less is left out.
NEGLIGIBLE_SHARE = 0.1
# The fit has at most this many terms, and starts no lower than this l. Of 4 to 8 terms, 6 settle as early as any.
MOST_TERMS, LOWEST_FITTED = 6, 4


class Orbit:
    """A geodesic at even steps of Mino time, from periapsis to apoapsis in row 0 and back in time in row 1."""

    def __init__(self, p, e, samples):
        self.geodesic = geodesic = KerrGeodesic(0.0, p, e, 1.0, nsamples=samples)
        self.samples = samples
        self.E, self.L, _ = E, L, _ = geodesic.orbitalconstants
        self.r = r = geodesic.radialpoints
        self.f = 1 - 2 / r
        sense = np.array([[1], [-1]])
        self.phase = sense * np.linspace(0, math.pi, len(r))
        self.dt = sense * geodesic.timeradial
        self.dphi = sense * geodesic.azimuthalradial
        # The radial potential in factors, which vanish exactly at the turning points.
        roots = (r[-1] - r) * (r - r[0]) * (r - 2 * p / (p - 4))
        self.ur = sense * np.sqrt((1 - E**2) * roots / r**3)
        # The trapezoidal rule, with d(tau) = r^2 d(Mino time).
        weights = np.array([r**2, r**2])
        weights[:, [0, -1]] /= 2
        self.weights = weights / weights.sum()
        self.U0 = self.average(E / self.f)

    def average(self, values):
        return (self.weights * values).sum()

    def singular(self):
        """The regularisation parameter B of h_uu."""
        squares = self.L**2 + self.r**2
        return self.average(4 / math.pi * ellipk(self.L**2 / squares) / np.sqrt(squares))

    def completion(self):
        """l = 0 and 1 outside the orbit: a black hole that has gained the particle's energy and angular momentum."""
        E, L, r, f = self.E, self.L, self.r, self.f
        return [self.average(2 * E * (E**2 + self.ur**2) / (r * f**2)), self.average(-4 * E * L**2 / (f * r**3))]

    def harmonic(self, l, m, n, angular):
        """The mean h_uu of one harmonic, extended from outside. `angular` has its harmonics of spin -2, -1 and 0."""
        solution = TeukolskyMode(-2, l, m, 0, n, self.geodesic)
        solution.solve(self.geodesic, nsamples=self.samples)
        hertz = HertzMode(solution, "IRG")
        hertz.solve()
        omega, r, f, mode = hertz.frequency, self.r, self.f, hertz.base
        R, dR, ddR = (
            np.array([value("Up", k) for k in range(len(r))])
            for value in (mode.homogeneousradialsolution, mode.homogeneousradialderivative, mode.homogeneousradialderivative2)
        )
        # D is the derivative along the outgoing null vector of Kinnersley's tetrad.
        rate = -1j * omega / f
        DR = dR + rate * R
        DDR = ddR + 2 * rate * dR + rate * (rate - 2 / (f * r**2)) * R
        h_nn = -angular[2] * R / (2 * r**2)
        h_nm = angular[1] * (DR - 2 * R / r) / (math.sqrt(2) * r)
        h_mm = -angular[0] * (DDR - 2 * DR / r)
        un, um = (self.E - self.ur) / f, 1j * self.L / (math.sqrt(2) * r)
        h_uu = h_nn * un**2 + 2 * h_nm * un * um + h_mm * um**2
        wave = np.exp(1j * (m * self.dphi - omega * self.dt - n * self.phase))
        return 2 * (hertz.amplitude("Up") * self.average(h_uu * wave)).real

    def wing(self, l, m, first, direction, angular, negligible):
        terms = []
        for n in itertools.islice(itertools.count(first, direction), self.samples // 3):
            terms.append(self.harmonic(l, m, n, angular))
            if len(terms) >= QUIET_RUN and max(map(abs, terms[-QUIET_RUN:])) < negligible:
                return sum(terms)
        raise TooFewSamples

    def mode(self, l, m, negligible):
        """With the mirror image (-m, -n). Each step up in spin brings the factor of the operator eth."""
        steps = [1, math.sqrt((l - 1) * (l + 2)), math.sqrt((l - 1) * l * (l + 1) * (l + 2))]
        angular = [step * Yslm(spin, l, m, math.pi / 2) for spin, step in zip((-2, -1, 0), steps)]
        upper = self.wing(l, m, 1, +1, angular, negligible)
        if m == 0:
            return 2 * upper + self.harmonic(l, 0, 0, angular)
        return 2 * (upper + self.wing(l, m, 0, -1, angular, negligible))


def whole_sum(multipoles):
    """The sum of regularised multipoles and their tail, fitted in terms that each sum to zero over all l."""
    count = min(MOST_TERMS, len(multipoles) - LOWEST_FITTED)
    odd, even = 2.0 * np.arange(len(multipoles))[:, None] + 1, 2.0 * np.arange(1, count + 1)
    terms = np.cumprod(odd[-1] ** 2 / (odd**2 - even**2), axis=1)
    return math.fsum(multipoles) - terms.sum(axis=0) @ np.linalg.solve(terms[-count:], multipoles[-count:])


def timed_redshift(p, e, tolerance):
    """U1, the highest l, and the seconds that count."""
    fine = Orbit(p, e, SAMPLE_COUNTS[3])
    B = fine.singular()
    multipoles = [each - B for each in fine.completion()]
    U1, seconds = math.inf, 0.0
    for samples in SAMPLE_COUNTS:
        orbit = Orbit(p, e, samples)
        try:
            for l in range(len(multipoles), MAX_L + 1):
                start = time.perf_counter()
                multipoles.append(sum(orbit.mode(l, m, NEGLIGIBLE_SHARE * tolerance * B) for m in range(l + 1)) - B)
                seconds += time.perf_counter() - start
                if l >= LOWEST_FITTED:
                    before, U1 = U1, fine.U0 * whole_sum(multipoles) / 2
                    if abs(U1 - before) < tolerance * abs(U1):
                        return U1, l, seconds
        except TooFewSamples:
            pass
    sys.exit("the sum of pybhpt's multipoles did not converge")


if __name__ == "__main__":
    U1, l_max, seconds = timed_redshift(*map(float, sys.argv[1:]))
    report(U1=U1, lMax=l_max, seconds=seconds)
