"""Runs one suite, `cli` (with the unit tests) or `mpi`, and ends with `N passed, N failed`."""
import subprocess
import sys
import unittest
from pathlib import Path

import harness


def run_unit_tests():
    process = subprocess.run([*harness.RUNNER, harness.BUILD / "unit-tests"], text=True,
                             stdout=subprocess.PIPE, timeout=1800)
    print(process.stdout, end="", flush=True)
    verdicts = [line.split()[0] for line in process.stdout.splitlines() if line]
    crashed = process.returncode != 0 or not verdicts
    return verdicts.count("ok"), max(verdicts.count("FAILED"), int(crashed))


def main(suite):
    passed, failed = run_unit_tests() if suite == "cli" else (0, 0)
    tests = unittest.defaultTestLoader.discover(str(Path(__file__).parent / suite))
    result = unittest.TextTestRunner(stream=sys.stdout).run(tests)
    broken = {getattr(test, "test_case", test).id() for test, _ in result.failures + result.errors}
    passed += result.testsRun - len(broken) - len(result.skipped)
    failed += len(broken)
    for test, reason in result.skipped:
        print(f"skipped {test.id()}: {reason}")
    print(f"{passed} passed, {failed} failed")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
