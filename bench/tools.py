"""Running railplan, hyperfine and gnuplot, and writing down what they measure."""
import json
import os
import re
import resource
import shlex
import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

BUILD = Path(os.environ.get("BUILD", "build"))
OUT = BUILD / "bench"
RAILPLAN = str(BUILD / "railplan")
FAMILIES = ["uniform", "equal", "cluster", "lattice", "diagonal", "skewed", "ladder"]
CPUS = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
ROUNDS = 15
PATIENCE = 3600  # seconds, after which a run counts as hung
PACKAGES = {"hyperfine": "hyperfine", "gnuplot": "gnuplot-nox", "cbc": "coinor-cbc",
            "time": "time", "mpirun": "openmpi-bin"}


def require(*programs: str) -> None:
    for program in programs:
        if not shutil.which(program):
            sys.exit(f"bench: {program} is missing; run scripts/install-deps "
                     f"{'mpi' if program == 'mpirun' else 'bench'}, "
                     f"or install the package {PACKAGES[program]}")


def output_of(command: str) -> str:
    return subprocess.run(shlex.split(command), stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          text=True, check=True, timeout=PATIENCE).stdout


def cpu_seconds() -> float:
    """Of all the programs that have run and ended."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def saved(name: str, text: str) -> Path:
    path = OUT / "inputs" / f"{name}.txt"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


def city(count: int, family: str = "uniform", seed: int = 1) -> Path:
    return saved(f"{family}-{count}-{seed}",
                 output_of(f"{RAILPLAN} gen -n {count} --family {family} --seed {seed}"))


@dataclass
class Run:
    seconds: float
    megabytes: float
    proved: bool
    gap: float  # the worst, in percent
    stats: dict[str, str]


def solve(arguments: str) -> Run:
    """One run, for what hyperfine cannot see: gaps, statistics and peak memory."""
    start = time.perf_counter()
    process = subprocess.run(shlex.split(f"time -f 'peak: %M' {RAILPLAN} --stats {arguments}"),
                             stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True,
                             timeout=PATIENCE)
    seconds = time.perf_counter() - start
    if process.returncode not in (0, 3):
        sys.exit(f"bench: {arguments} failed:\n{process.stderr}")
    stats = dict(re.findall(r"^([\w ]+): (.*)$", process.stderr, re.MULTILINE))
    gap = re.search(r"worst gap ([\d.]+)%", process.stderr)
    return Run(seconds, int(stats["peak"]) * 1024 / 1e6, not process.returncode,
               float(gap[1]) if gap else 0, stats)


def hyperfine(name: str, commands: Sequence[str], runs: int = 5, warmup: int = 1) -> list[float]:
    """The median seconds of each command, all from one run of hyperfine.

    The commands take turns in rounds, so that a drift in the machine's speed falls on all alike.
    """
    stem = OUT / "hyperfine" / name
    stem.parent.mkdir(parents=True, exist_ok=True)
    rounds = min(runs, ROUNDS)
    subprocess.run(["hyperfine", "--shell=none", "--style=none", f"--runs={runs // rounds}",
                    f"--warmup={warmup}", f"--export-json={stem}.json",
                    f"--export-markdown={stem}.md", *list(commands) * rounds],
                   check=True, timeout=4 * PATIENCE)
    results = json.loads(Path(f"{stem}.json").read_text())["results"]
    return [statistics.median(seconds for result in results[turn::len(commands)]
                              for seconds in result["times"]) for turn in range(len(commands))]


def race(name: str, commands: Sequence[str], runs: int = 5) -> list[float]:
    """Times commands that must print the same, having checked that they do."""
    if len({output_of(command) for command in commands}) != 1:
        sys.exit(f"bench: these disagree: {commands}")
    return hyperfine(name, commands, runs, warmup=0)


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def table(name: str, title: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    lines = [header, ["---"] * len(header), *rows]
    text = f"### {title}\n\n" + "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)
    (OUT / f"{name}.md").write_text(text)
    (OUT / f"{name}.json").write_text(json.dumps([dict(zip(header, row)) for row in rows]))
    print(text, flush=True)


def plot(name: str, labels: tuple[str, str], series: dict[str, list[tuple[float, float]]],
         logarithmic: str = "") -> None:
    script = ["set terminal svg size 720,420 background 'white'", f"set output '{OUT / name}.svg'",
              f"set xlabel '{labels[0]}'", f"set ylabel '{labels[1]}'", "set grid",
              "set key outside", f"set logscale {logarithmic}" if logarithmic else "",
              "plot " + ", ".join(f"'-' with linespoints title '{title}'" for title in series)]
    for points in series.values():
        script += [f"{x} {y}" for x, y in points] + ["e"]
    subprocess.run(["gnuplot"], input="\n".join(script), text=True, check=True)


def scaling(name: str, title: str, workloads: dict[str, str], runs: int) -> None:
    """Speed-up and efficiency from one thread to all."""
    counts = range(1, CPUS + 1)
    rows: list[list[object]] = []
    series: dict[str, list[tuple[float, float]]] = {"ideal": [(j, j) for j in counts]}
    for number, (label, arguments) in enumerate(workloads.items()):
        times = race(f"{name}-{number}", [f"{RAILPLAN} -j{j} {arguments}" for j in counts], runs)
        series[label] = [(j, times[0] / t) for j, t in zip(counts, times)]
        rows += [[label, j, duration(t), f"{times[0] / t:.2f}", f"{times[0] / t / j:.0%}"]
                 for j, t in zip(counts, times)]
    table(name, title, ["input", "threads", "time", "speed-up", "efficiency"], rows)
    plot(name, ("threads", "speed-up"), series)
