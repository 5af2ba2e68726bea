"""Times pybhpt on the job of `emri flux`, and prints JSON:  time_pybhpt.py P E TOLERANCE

pybhpt solves single harmonics, so this script does the sum, and in the way that favours pybhpt. It solves only m >= 0,
walks outward from the peak of each spectrum, and stops as soon as the total energy flux has converged. Each multipole
gets the fewest samples of the orbit that serve. Imports, geodesics and attempts with too few samples are not timed.
"""

import itertools
import json
import os
import platform
import resource
import sys
import time
from importlib import metadata

os.environ["OMP_NUM_THREADS"] = "1"

from pybhpt.flux import FluxMode
from pybhpt.geo import KerrGeodesic
from pybhpt.teuk import TeukolskyMode

SAMPLE_COUNTS = [2**k for k in range(5, 15)]
MAX_L = 100
# A spectrum ends with this many negligible harmonics in a row, since it can dip through zero.
QUIET_RUN = 3
# A spectrum peaks at about this part of the way from m times the mean rate of phi to m times its rate at periapsis.
PEAK_POSITION = 0.8


class TooFewSamples(Exception):
    """A spectrum did not end before the quadrature would alias."""


class Spectra:
    """The energy fluxes of an orbit's modes, from a given number of samples of it."""

    def __init__(self, p, e, samples, negligible):
        self.geodesic = KerrGeodesic(0.0, p, e, 1.0, nsamples=samples)
        self.samples = samples
        self.negligible = negligible
        radial, _, azimuthal = self.geodesic.frequencies
        energy, momentum, _ = self.geodesic.orbitalconstants
        r_min = p / (1 + e)
        fastest = (1 - 2 / r_min) * momentum / (energy * r_min**2)
        self.peak_per_m = PEAK_POSITION * (fastest - azimuthal) / radial

    def harmonic(self, l, m, n):
        """To infinity and into the horizon, with the mirror image (-m, -n)."""
        solution = TeukolskyMode(-2, l, m, 0, n, self.geodesic)
        solution.solve(self.geodesic, nsamples=self.samples)
        flux = FluxMode(self.geodesic, solution).energy
        return 2 * (flux["I"] + flux["H"])

    def wing(self, l, m, first, direction):
        fluxes = []
        for n in itertools.islice(itertools.count(first, direction), self.samples // 3):
            fluxes.append(self.harmonic(l, m, n))
            if len(fluxes) >= QUIET_RUN and max(fluxes[-QUIET_RUN:]) < self.negligible:
                return sum(fluxes)
        raise TooFewSamples

    def mode(self, l, m):
        if m == 0:
            return self.wing(l, 0, 1, +1)
        peak = round(m * self.peak_per_m)
        return self.wing(l, m, peak, +1) + self.wing(l, m, peak - 1, -1)

    def multipole(self, l):
        """Modes weaken as m falls, so the first negligible one is the last."""
        total = 0.0
        for m in reversed(range(l + 1)):
            flux = self.mode(l, m)
            total += flux
            if flux < self.negligible:
                break
        return total


def timed_flux(p, e, tolerance):
    """The total energy flux, and the seconds that count."""
    quadrupole = 32 / 5 * (1 - e**2) ** 1.5 / p**5
    total, seconds, l = 0.0, 0.0, 2
    for samples in SAMPLE_COUNTS:
        spectra = Spectra(p, e, samples, negligible=tolerance * quadrupole / 100)
        try:
            while l <= MAX_L:
                start = time.perf_counter()
                flux = spectra.multipole(l)
                seconds += time.perf_counter() - start
                total += flux
                if flux < tolerance * total:
                    return total, seconds
                l += 1
        except TooFewSamples:
            pass
    sys.exit("the sum of pybhpt's harmonics did not converge")


def version():
    try:
        name = f"pybhpt {metadata.version('pybhpt')}"
    except metadata.PackageNotFoundError:
        name = "pybhpt from source"
    return f"{name} on Python {platform.python_version()}"


def report(**results):
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(json.dumps({**results, "peakBytes": peak, "version": version()}))


if __name__ == "__main__":
    flux, seconds = timed_flux(*map(float, sys.argv[1:]))
    report(energyFlux=flux, seconds=seconds)
