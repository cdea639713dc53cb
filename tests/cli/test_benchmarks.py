"""The benchmarks report what they measured, and stop when a command fails. No speed is tested."""
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

from harness import BUILD, COMMAND, PATIENCE, Case

BENCH = Path(__file__).parents[2].resolve() / "bench"
needs_hyperfine = unittest.skipUnless(shutil.which("hyperfine"), "hyperfine is missing")


class Scaling(Case):
    def mock_build(self, before=""):
        """A build whose railplan runs some shell code first, and also serves as the baseline."""
        folder = self.scratch()
        (folder / "obj").mkdir()
        shutil.copy(BUILD / "obj" / "settings", folder / "obj")
        for name in ("railplan", "baseline"):
            (folder / name).write_text(f'#!/bin/sh\n{before}\nexec {shlex.join(COMMAND)} "$@"\n')
            (folder / name).chmod(0o755)
        return folder

    def scaling(self, build, **settings):
        return subprocess.run([sys.executable, "-B", BENCH / "scaling.py"], capture_output=True,
                              text=True, timeout=PATIENCE,
                              env={**os.environ, "BUILD": str(build), "ROUNDS": "3", "THREADS": "2",
                                   **settings})

    @needs_hyperfine
    def test_a_timed_command_that_fails_stops_the_benchmark(self):
        for ending, status in (("exit 1", 1), ("exit 0", 0), ("kill -KILL $$", 137)):
            build = self.mock_build(f'case "$*" in "-m bound -j2 --work-limit"*) {ending}; esac')
            process = self.scaling(build, METHOD="bound", N="501")
            self.assertEqual((process.returncode, process.stdout), (1, ""))
            self.assertRegex(process.stderr, rf"status {status}, expected 3: .* -j2 --work-limit")
            self.assertFalse((build / "bench" / "scaling.md").exists())

    @needs_hyperfine
    def test_each_speed_up_is_the_quotient_of_its_times_however_large(self):
        build = self.mock_build('case "$*" in "-m bound -j1 "*-9-*) sleep 0.3; esac')
        self.scaling(build, METHOD="enumerate", N="5", BASELINE_N="5")
        process = self.scaling(build, METHOD="bound", N="9")
        self.assertEqual(process.stdout, (build / "bench" / "scaling.md").read_text())
        rows = re.findall(r"\| ([\d.]+) (m?s) \| ([\d.,]*) \|", process.stdout)
        self.assertEqual(len(rows), 7, "the tables of the first run stay")
        for number, unit, speed_up in rows:
            seconds = float(number) / (1000 if unit == "ms" else 1)
            if not speed_up:
                first = seconds
            else:
                self.assertAlmostEqual(float(speed_up), first / seconds,
                                       delta=0.0051 if "." in speed_up else 0.51)
        data = json.loads((build / "bench" / "scaling.json").read_text())
        for timing in (timing for table in data["tables"] for timing in table["timings"]):
            self.assertIn(timing["command"] + "\n", process.stdout)
            self.assertEqual(len(timing["rounds"]), 3)
            self.assertGreater(timing["seconds"]["standard_deviation"], 0)

    def test_a_bad_setting_gets_one_line_with_its_range(self):
        build = self.mock_build()
        for name, value, phrase in (("ROUNDS", "2", "3 to 1000"), ("BASELINE_N", "23", "1 to 22"),
                                    ("N", "100000", "BOUND_N"), ("BOUND_N", "1e5", "1 to 10000000"),
                                    ("THREADS", "0", "1 to 4096"), ("METHOD", "x", "or bound")):
            process = self.scaling(build, **{name: value})
            self.assertEqual(process.returncode, 1)
            self.assertRegex(process.stderr, rf'\Abench: {name}: found "{value}".*{phrase}\n\Z')
