"""Runs one suite, such as `cli` (with the unit tests), and ends with the counts of its verdicts.

$ONLY is a pattern that picks tests by name.
"""
import io
import os
import re
import subprocess
import sys
import time
import unittest
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, as_completed
from functools import lru_cache
from pathlib import Path

import harness

PROGRESS_SECONDS = 2


def unit_tests(*arguments):
    return subprocess.run([*harness.RUNNER, harness.BUILD / "unit-tests", *arguments], text=True,
                          stdout=subprocess.PIPE, timeout=1800)


def run_unit_test(name):
    process = unit_tests("--only", name)
    if process.returncode == 0 and process.stdout == f"ok {name}\n":
        return "passed", ""
    return "failed", process.stdout or f"FAILED {name} with status {process.returncode}\n"


def each_test(tests):
    if isinstance(tests, unittest.TestCase):
        return [tests]
    return [test for part in tests for test in each_test(part)]


@lru_cache(maxsize=None)
def discover(suite):
    return each_test(unittest.TestLoader().discover(str(Path(__file__).parent / suite)))


def run_python_test(suite, number):
    test, report = discover(suite)[number], io.StringIO()
    result = unittest.TextTestRunner(stream=report).run(unittest.TestSuite([test]))
    if not result.wasSuccessful():
        return "failed", report.getvalue()
    if result.skipped:
        return "skipped", f"skipped {test.id()}: {result.skipped[0][1]}\n"
    return "passed", ""


def main(suite):
    names = unit_tests("--list").stdout.split() if suite == "cli" else []
    verdicts = Counter(failed=int(suite == "cli" and not names))
    picks = re.compile(os.environ.get("ONLY", "")).search
    # Many tests only wait for a process, so there are more workers than cores.
    with ProcessPoolExecutor(min(8, 3 * os.cpu_count()) if suite == "cli" else 1) as pool:
        running = [pool.submit(run_unit_test, name) for name in names if picks(name)]
        running += [pool.submit(run_python_test, suite, number)
                    for number, test in enumerate(discover(suite)) if picks(test.id())]
        shown_at = time.monotonic()
        for done, test in enumerate(as_completed(running), 1):
            verdict, report = test.result()
            verdicts[verdict] += 1
            print(report, end="", flush=True)
            if time.monotonic() > shown_at + PROGRESS_SECONDS:
                shown_at = time.monotonic()
                print(f"{done} of {len(running)} tests", flush=True)
    print(", ".join(f"{verdicts[name]} {name}" for name in ("passed", "failed", "skipped")))
    return 1 if verdicts["failed"] or not verdicts["passed"] else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
