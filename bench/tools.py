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
from functools import cache
from pathlib import Path
from typing import Sequence

BUILD = Path(os.environ.get("BUILD", "build"))
OUT = BUILD / "bench"
RAILPLAN = str(BUILD / "railplan")
FAMILIES = ["uniform", "equal", "cluster", "lattice", "diagonal", "skewed", "ladder"]
ROUNDS = 15
PATIENCE = 3600  # seconds, after which a run counts as hung
PACKAGES = {"hyperfine": "hyperfine", "cbc": "coinor-cbc", "mpirun": "openmpi-bin"}


def usable_cpus() -> int:
    """As railplan counts them, so that a container's quota is respected."""
    stats = subprocess.run([RAILPLAN, "--stats"], input="1 1 1", capture_output=True, text=True,
                           check=True, timeout=PATIENCE).stderr
    allowed = re.search(r"threads allowed: (\d+)", stats)
    return int(allowed[1]) if allowed else 1


CPUS = usable_cpus()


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


@cache
def memory_meter() -> list[str]:
    """GNU's time or BSD's. What Python can see of a child's peak includes its own."""
    for meter in (["time", "-f", "peak: %M"], ["time", "-l"]):
        if shutil.which("time") and not subprocess.run([*meter, RAILPLAN, "--version"],
                                                       capture_output=True).returncode:
            return meter
    return []


def megabytes_in(report: str) -> float:
    """NaN if no meter ran."""
    gnu, bsd = re.search(r"peak: (\d+)", report), re.search(r"(\d+) +maximum resident", report)
    unit = 1 if bsd and sys.platform == "darwin" else 1024
    found = gnu or bsd
    return int(found[1]) * unit / 1e6 if found else float("nan")


def solve(arguments: str) -> Run:
    """One run, for what hyperfine cannot see: gaps, statistics and peak memory."""
    command = [*memory_meter(), RAILPLAN, "--stats", *shlex.split(arguments)]
    start = time.perf_counter()
    process = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True,
                             timeout=PATIENCE)
    seconds = time.perf_counter() - start
    if process.returncode not in (0, 3):
        sys.exit(f"bench: {arguments} failed:\n{process.stderr}")
    stats = dict(re.findall(r"^([\w ]+): (.*)$", process.stderr, re.MULTILINE))
    gap = re.search(r"worst gap ([\d.]+)%", process.stderr)
    return Run(seconds, megabytes_in(process.stderr), not process.returncode,
               float(gap[1]) if gap else 0, stats)


@cache
def hyperfine_is_old() -> bool:
    """Before 1.13 it needs a shell, whose start it subtracts, and it may refuse a single run."""
    return bool(subprocess.run(["hyperfine", "--shell=none", "--runs=1", f"{RAILPLAN} --version"],
                               capture_output=True).returncode)


def time_rounds(name: str, commands: Sequence[str], rounds: int, runs: int = 1,
                warmup: int = 0) -> list[list[float]]:
    """The seconds of each command in each round, all from one run of hyperfine.

    The commands take turns, forwards and then backwards, so that a drift in the machine's speed
    falls on all alike.
    """
    stem = OUT / "hyperfine" / name
    stem.parent.mkdir(parents=True, exist_ok=True)
    order = [turn for number in range(rounds)
             for turn in range(len(commands))[::-1 if number % 2 else 1]]
    options = [f"--runs={max(2, runs)}"] if hyperfine_is_old() else ["--shell=none",
                                                                     f"--runs={runs}"]
    # A run that its work limit ends has status 3, of which hyperfine would warn each time.
    is_limited = any("--work-limit" in command for command in commands)
    timing = subprocess.run(
        ["hyperfine", *options, *["--ignore-failure"] * is_limited, "--style=none",
         f"--warmup={warmup}", f"--export-json={stem}.json", f"--export-markdown={stem}.md",
         *(commands[turn] for turn in order)],
        stderr=subprocess.PIPE if is_limited else None, text=True, timeout=4 * PATIENCE)
    if timing.returncode:
        sys.exit(f"bench: hyperfine failed\n{timing.stderr or ''}")
    times: list[list[float]] = [[] for _ in commands]
    for turn, result in zip(order, json.loads(Path(f"{stem}.json").read_text())["results"]):
        times[turn].append(max(1e-6, result["median"]))
    return times


def hyperfine(name: str, commands: Sequence[str], runs: int = 5, warmup: int = 1) -> list[float]:
    """The median seconds of each command."""
    rounds = min(runs, ROUNDS)
    return [statistics.median(times)
            for times in time_rounds(name, commands, rounds, runs // rounds, warmup)]


def check_agree(commands: Sequence[str]) -> None:
    if len({output_of(command) for command in commands}) != 1:
        sys.exit(f"bench: these disagree: {commands}")


def race(name: str, commands: Sequence[str], runs: int = 5) -> list[float]:
    """Times commands that must print the same, having checked that they do."""
    check_agree(commands)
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
    if not shutil.which("gnuplot"):
        print(f"bench: no plot of {name}, since gnuplot is missing", file=sys.stderr)
        return
    script = ["set terminal svg size 720,420 background 'white'", f"set output '{OUT / name}.svg'",
              f"set xlabel '{labels[0]}'", f"set ylabel '{labels[1]}'", "set grid",
              "set key outside", f"set logscale {logarithmic}" if logarithmic else "",
              "plot " + ", ".join(f"'-' with linespoints title '{title}'" for title in series)]
    for points in series.values():
        script += [f"{x} {y}" for x, y in points] + ["e"]
    subprocess.run(["gnuplot"], input="\n".join(script), text=True, check=True)
