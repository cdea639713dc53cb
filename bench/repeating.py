"""That repeatable runs do repeat, what that costs, and how long a unit of work takes."""
import hashlib
import os
import shlex
import statistics
import subprocess
import sys

from curve import large_city
from tools import FAMILIES, PATIENCE, RAILPLAN, city, duration, solve, table, time_rounds

RUNS = 20
KERNELS = ["portable", "avx2", "avx512"]


def digest(arguments: str, cpus: set[int]) -> str:
    process = subprocess.run([RAILPLAN, *shlex.split(arguments)], capture_output=True,
                             timeout=PATIENCE, preexec_fn=lambda: os.sched_setaffinity(0, cpus))
    return f"{process.returncode} {hashlib.sha256(process.stdout).hexdigest()}"


def repeats() -> None:
    """The runs take turns over the kernels, and over all the CPUs and one."""
    kernels = [name for name in KERNELS if not subprocess.run(
        [RAILPLAN, "--kernel", name], input=b"1 1 1", capture_output=True).returncode]
    cpus = [os.sched_getaffinity(0), {min(os.sched_getaffinity(0))}]
    rows = []
    for name, arguments in (
            ("260 areas, proved", f"--repeatable {city(260)}"),
            ("2,000, `--gap 5 -k 1-200`", f"--repeatable --gap 5 -k 1-200 {city(2000)}"),
            ("100,000, `--work-limit 1`", f"--work-limit 1 --no-lines {city(100000)}")):
        rows.append([name, *(len({digest(
            f"-j{threads} -fcsv --kernel {kernels[run % len(kernels)]} {arguments}",
            cpus[run // len(kernels) % 2]) for run in range(RUNS)}) for threads in (1, 2, 9, 64))])
    table("repeats", f"Different outputs among {RUNS} runs, with {', '.join(kernels)}",
          ["run", "-j 1", "-j 2", "-j 9", "-j 64"], rows)
    if any(count != 1 for row in rows for count in row[1:]):
        sys.exit("bench: a repeatable run did not repeat")


def surcharge() -> None:
    rows = []
    for name, runs in (
            ("500 areas, all K", [str(city(500, seed=seed)) for seed in range(31, 37)]),
            ("100,000, `--gap 10`", [f"--gap 10 {large_city(kind, 100000, seed)}"
                                     for kind in ("uniform", "wide") for seed in (31, 32)])):
        times = [statistics.median(own) for own in time_rounds(
            "surcharge", [f"{RAILPLAN} -j2 {flag} {run}" for run in runs
                          for flag in ("", "--repeatable")], 2)]
        usual, repeatable = (statistics.geometric_mean(times[side::2]) for side in (0, 1))
        rows.append([name, duration(usual), duration(repeatable), f"{repeatable / usual:.2f}"])
    table("surcharge", "What --repeatable costs on two threads",
          ["run", "default", "repeatable", "ratio"], rows)


def units() -> None:
    counts, rows = (500, 10000, 100000, 1000000), []
    for kind in [*FAMILIES, "wide"]:
        runs = [solve(f"-j1 --work-limit {1 + count // 300000} {large_city(kind, count)}").stats
                for count in counts]
        rows.append([kind, *(f"{float(run['seconds']) / float(run['work']):.2f}" for run in runs)])
    table("units", "Seconds for a unit of work, all K, one thread",
          ["city", *(f"{count:,}" for count in counts)], rows)
