"""What every benchmark needs: settings, cities, checked runs of railplan, and tables."""
import os
import re
import shlex
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Collection, NoReturn, Optional, Sequence

BUILD = Path(os.environ.get("BUILD", "build"))
OUT = BUILD / "bench"
RAILPLAN = str(BUILD / "railplan")
FAMILIES = ["uniform", "equal", "cluster", "lattice", "diagonal", "skewed", "ladder"]
FINISHED, STOPPED = 0, 3  # These are railplan's exit statuses without and with a limit reached.
PATIENCE = 24 * 3600  # After this many seconds a run counts as hung.


def say(text: str) -> None:
    print(f"bench: {text}", file=sys.stderr, flush=True)


def fail(text: str) -> NoReturn:
    sys.exit(f"bench: {text}")


def require(program: str, group: str) -> None:
    if not shutil.which(program):
        fail(f"{program} is missing; on Debian, run scripts/install-deps {group}")


def settings(name: str, least: int, most: int, hint: str = "") -> list[int]:
    """The whole numbers that the user gave as NAME=..., which may be none."""
    words = os.environ.get(name, "").replace(",", " ").split()
    if not all(re.fullmatch("[0-9]+", word) and least <= int(word) <= most for word in words):
        fail(f"{name}: found \"{os.environ[name]}\", expected a whole number from {least} to "
             f"{most}{hint}")
    return [int(word) for word in words]


def setting(name: str, least: int, most: int, hint: str = "") -> Optional[int]:
    values = settings(name, least, most, hint)
    if len(values) > 1:
        fail(f"{name}: found \"{os.environ[name]}\", expected one number from {least} to {most}")
    return values[0] if values else None


def seeds(count: int) -> range:
    first = setting("SEED", 1, 10**9) or 1
    return range(first, first + count)


def check_status(command: str, status: Optional[int], expected: Collection[int],
                 said: str = "") -> None:
    if status not in expected:
        fail(f"this command ended with status {status}, expected "
             f"{' or '.join(map(str, expected))}: {command}\n{said}".rstrip())


def execute(command: str, expected: Collection[int] = (FINISHED,)) -> tuple[str, str]:
    """Returns the command's stdout and stderr."""
    process = subprocess.run(shlex.split(command), stdin=subprocess.DEVNULL, capture_output=True,
                             text=True, timeout=PATIENCE)
    check_status(command, process.returncode, expected, process.stderr)
    return process.stdout, process.stderr


def check_agree(commands: Sequence[str]) -> None:
    if len({execute(command)[0] for command in commands}) != 1:
        fail(f"these commands print different costs: {commands}")


def saved(name: str, text: str) -> Path:
    path = OUT / "inputs" / f"{name}.txt"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


def gen_options(count: int, family: str, seed: int) -> str:
    """A "wide" city is so spread out that few areas share a line. Past a million areas its
    populations are equal, which keeps its cost within railplan's limit."""
    if family == "wide":
        family = f"{'uniform' if count <= 10**6 else 'equal'} --range {10 * count}"
    return f"-n {count} --family {family} --seed {seed}"


@cache
def city(count: int, family: str = "uniform", seed: Optional[int] = None) -> Path:
    seed = seed or seeds(1)[0]
    return saved(f"{family}-{count}-{seed}",
                 execute(f"{RAILPLAN} gen {gen_options(count, family, seed)}")[0])


@dataclass
class Run:
    seconds: float
    megabytes: float  # This is the peak, or NaN if GNU time is missing.
    stats: dict[str, str]
    costs: list[int]
    gaps: list[float]  # These are for each K that costs anything, in rising order of K.


@cache
def memory_meter() -> str:
    """Python cannot measure a child's peak apart from its own, but GNU time can."""
    works = shutil.which("time") and not subprocess.run(["time", "-f", "%M", "true"],
                                                        capture_output=True).returncode
    return "time -f 'peak kilobytes: %M'" if works else ""


def solve(arguments: str, expected: Collection[int] = (FINISHED,)) -> Run:
    """Runs railplan once, for what hyperfine cannot see: gaps, statistics and peak memory."""
    results = OUT / "results.csv"
    start = time.perf_counter()
    _, said = execute(f"{memory_meter()} {RAILPLAN} --stats -f csv --no-lines -o {results} "
                      f"{arguments}", expected)
    seconds = time.perf_counter() - start
    stats = dict(re.findall(r"^([\w ]+): (.*)$", said, re.MULTILINE))
    rows = [line.split(",") for line in results.read_text().split()[1:]]
    results.unlink()
    return Run(seconds, float(stats.get("peak kilobytes", "nan")) * 1024 / 1e6, stats,
               [int(row[1]) for row in rows],
               [1 - int(row[3]) / int(row[1]) for row in rows if int(row[1])])


@cache
def usable_cpus() -> int:
    """As railplan counts them, so that a container's quota is respected."""
    return int(solve(f"--repeatable {city(1)}").stats["repeats with"].split()[1])


def rounded(seconds: float) -> float:
    """To the three digits that are printed."""
    return float(f"{seconds:.3g}")


def duration(seconds: float) -> str:
    seconds = rounded(seconds)
    return f"{seconds * 1000:g} ms" if seconds < 1 else f"{seconds:g} s"


def markdown_table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)


def table(name: str, title: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """Prints a benchmark's table, and writes it to NAME.md."""
    text = f"### {title}\n\n{markdown_table(header, rows)}"
    (OUT / f"{name}.md").write_text(text)
    print(text, flush=True)
