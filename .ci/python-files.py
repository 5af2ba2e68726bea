"""Runs the examples of docs/files.md, and compares what Python reads from CSV and HDF5 with the JSON, bit for bit."""

import json
import os
import re
import shlex
import subprocess
import sys
import unittest
from pathlib import Path
from xml.etree import ElementTree

import h5py
import numpy
from numpy.testing import assert_array_equal

ROOT = Path(__file__).resolve().parent.parent
GUIDE = (ROOT / "docs/files.md").read_text(encoding="utf-8")
STORED = ROOT / "apps/cli/test/fixtures/result-format-1"
# Bad rows come first and last, with the characters that trouble a reader.
TABLE = 'p,e\n"1,2,#3",0\n10,0.2\n5,0\n5,0.5\n≤,0\n'
FLUXES = [(name, place) for name in ("energy", "angularMomentum") for place in ("infinity", "horizon")]


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", GUIDE, re.M | re.S)


def run_example(code, names):
    exec(code, names)
    return names


def values(points, name):
    column = [point[name] for point in points]
    return numpy.array([complex(*value) if isinstance(value, list) else value for value in column])


def column(table, name, dtype):
    return table[f"{name}_re"] + 1j * table[f"{name}_im"] if dtype == complex else table[name]


class Files(unittest.TestCase):
    def write(self, line, code=0):
        """The JSON, the CSV as pandas and numpy read it by the guide's lines, and the HDF5 file."""
        for kind in ("json", "csv", "h5"):
            done = subprocess.run(["emri", *shlex.split(line), "--out", f"mode.{kind}"], capture_output=True)
            self.assertEqual(done.returncode, code, done.stderr)
        lines = next(block for block in blocks("python") if "read_csv" in block).splitlines()
        read = run_example("\n".join(line for line in lines if not line.startswith("h_r")), {})
        result, file = json.loads(Path("mode.json").read_bytes()), h5py.File("mode.h5")
        self.addCleanup(file.close)
        for key in ("schema", "version", "command", "inputs", "conventions", "converged"):
            self.assertEqual(read["record"][key], result[key])
            self.assertEqual(file.attrs[key], result[key])
        if "orbit" in result:
            self.assertEqual(read["record"]["orbit"], result["orbit"])
            self.assertEqual(dict(file["orbit"].attrs), result["orbit"])
        return result, [read["frame"], read["array"]], file

    def check_rows(self, table, points):
        for name in points[0]:
            expected = values(points, name)
            assert_array_equal(column(table, name, expected.dtype), expected, name)

    def check_mode(self, group, mode, radius):
        for key in set(mode) - {"points", "warning"}:
            self.assertEqual(group.attrs[key], mode[key])
        self.assertEqual(group.attrs.get("warning"), mode["warning"])
        for particle, place, axis in ((False, group, radius), (True, group["particle"], "side")):
            points = [point for point in mode["points"] if point["particle"] == particle]
            for name in [key for key, value in points[0].items() if isinstance(value, list)] + ["error"]:
                field = place[name]
                self.assertEqual(field.dtype, numpy.float64 if name == "error" else numpy.complex128)
                self.assertEqual([dimension.label for dimension in field.dims], ["t", axis])
                assert_array_equal(field[:].ravel(), values(points, name), name)
                t, second = numpy.meshgrid(*(dimension[0][:] for dimension in field.dims), indexing="ij")
                assert_array_equal(t.ravel(), values(points, "t"))
                assert_array_equal(second.ravel(), values(points, "side") == "outer" if particle else values(points, axis))

    def test_guide(self):
        for block in blocks("sh"):
            subprocess.run(["bash", "-euc", block], check=True, stdout=subprocess.DEVNULL)
        names = {}
        for block in blocks("python"):
            run_example(block, names)
        frame = names["frame"]
        self.assertEqual(names["h_t"].shape, (len(names["t"]), len(names["r"])))
        assert_array_equal(names["h_t"].ravel(), column(frame[~frame.particle], "h_t", complex))
        self.assertLess(abs(names["inner"] - names["outer"]).max(), 1e-10)
        description = ElementTree.parse("spectrum.svg").find("{*}desc").text
        self.assertEqual(description.splitlines()[0], names["flux"]["inputs"])

    def test_series(self):
        for line, axis in (
            ("orbit -p 10 -e 0.5 -t -1e3:1e3:101", "t"),
            ("orbit -p 10 -e 0", "t"),
            ("waveform -p 10 -e 0.1 -u 0:1e3:9000 --theta 1 --phi 2 --l-max 3", "u"),
            ("waveform -p 10 -e 0 -u 0:1e3:7 -l 2 -m -2 --mass 1e6 --particle-mass 10 --distance 100", "u"),
        ):
            with self.subTest(line):
                result, tables, file = self.write(line)
                for table in tables:
                    self.check_rows(table, result["points"])
                for name in set(result["points"][0]) - {axis}:
                    assert_array_equal(file[name], values(result["points"], name))
                    assert_array_equal(file[name].dims[0][axis], values(result["points"], axis))

    def test_modes(self):
        for line, radius, code in (
            ("lorenz -p 10 -e 0.3 --l-max 3 -t 0,-7.5,90 -r 30,4 --at-particle", "r", 0),
            ("lorenz -p 10 -e 0.3 -l 2 -m -1 --basis bls --n-range 0:2", "r", 3),
            ("lorenz -p 10 -e 0.3 --l-min 0 --l-max 2 --parity both -t 0,90 -r 30,4 --at-particle --errors", "r", 0),
            ("lorenz -p 10 -e 0.1 --l-min 1 --l-max 2 --parity both --basis bls --method direct --tol 1e-8", "r", 0),
            ("rw -p 10 -e 0.3 --l-max 3 -t 0,50 --r-star -200:200:5 --at-particle", "rStar", 0),
        ):
            with self.subTest(line):
                result, tables, file = self.write(line, code)
                for mode in result["modes"]:
                    self.check_mode(file[f"modes/l{mode['l']}_m{mode['m']}"], mode, radius)
                    for table in tables:
                        self.check_rows(table[(table["l"] == mode["l"]) & (table["m"] == mode["m"])], mode["points"])

    def test_flux(self):
        result, tables, file = self.write("flux -p 10 -e 0.2 --l-max 3 --by harmonic")
        harmonics = [harmonic for mode in result["modes"] for harmonic in mode["harmonics"]]
        for name, place in FLUXES:
            key = f"{name}_{place}"
            self.assertEqual(file.attrs[key], result[name][place])
            assert_array_equal(file["modes"][key], [mode[name][place] for mode in result["modes"]])
            for table in (*tables, file["harmonics"]):
                assert_array_equal(table[key], [harmonic[name][place] for harmonic in harmonics])

    def test_sweep_of_fluxes(self):
        result, tables, file = self.write("sweep orbits.txt --l-max 2", 2)
        for name, place in FLUXES:
            expected = [row[name][place] if name in row else numpy.nan for row in result["results"]]
            for table in (*tables, file):
                assert_array_equal(table[f"{name}_{place}"], expected)
        refused = list(zip(file["refused/line"], file["refused/reason"].asstr()))
        self.assertEqual(refused, [(row["line"], row["refused"]) for row in result["results"] if "refused" in row])

    def test_sweep_of_modes(self):
        result, tables, file = self.write("sweep orbits.txt --job lorenz -l 2 -m 1 -t 0,9 -r 20 --at-particle", 2)
        self.assertEqual(list(file["results"]), ["line3", "line4"])
        for line in (3, 4):
            [mode] = result["results"][line - 2]["modes"]
            self.check_mode(file[f"results/line{line}/modes/l2_m1"], mode, "r")
            for table in tables:
                self.check_rows(table[table["line"] == line], mode["points"])

    def test_stored_file(self):
        [mode] = json.loads((STORED / "lorenz.json").read_bytes())["modes"]
        with h5py.File(STORED / "lorenz.h5") as file:
            self.check_mode(file["modes/l2_m1"], mode, "r")


if __name__ == "__main__":
    os.chdir(sys.argv[1])
    Path("orbits.txt").write_text(TABLE, encoding="utf-8")
    unittest.main(argv=sys.argv[:1], warnings="ignore")
