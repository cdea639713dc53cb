"""Runs one suite, `cli` (with the unit tests) or `mpi`, and ends with `N passed, N failed`."""
import io
import os
import subprocess
import sys
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import harness


def unit_tests(*arguments):
    return subprocess.run([*harness.RUNNER, harness.BUILD / "unit-tests", *arguments], text=True,
                          stdout=subprocess.PIPE, timeout=1800)


def run_unit_test(name):
    process = unit_tests("--only", name)
    passed = process.returncode == 0 and process.stdout == f"ok {name}\n"
    print(process.stdout or f"FAILED {name}\n", end="", flush=True)
    return passed


def main(suite):
    names = unit_tests("--list").stdout.split() if suite == "cli" else []
    tests = unittest.defaultTestLoader.discover(str(Path(__file__).parent / suite))
    with ThreadPoolExecutor(min(4, os.cpu_count())) as pool:
        running = pool.map(run_unit_test, names)
        report = io.StringIO()
        result = unittest.TextTestRunner(stream=report).run(tests)
        verdicts = list(running)
    print(report.getvalue(), end="")
    passed, failed = sum(verdicts), verdicts.count(False) + (suite == "cli" and not names)
    broken = {getattr(test, "test_case", test).id() for test, _ in result.failures + result.errors}
    passed += result.testsRun - len(broken) - len(result.skipped)
    failed += len(broken)
    for test, reason in result.skipped:
        print(f"skipped {test.id()}: {reason}")
    print(f"{passed} passed, {failed} failed")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
