"""Times commands with hyperfine, and works out speed-ups from the times that are printed."""
import json
import statistics
import subprocess
from dataclasses import dataclass, field
from functools import cache
from typing import Sequence

from tools import FINISHED, OUT, PATIENCE, RAILPLAN, check_status, duration, fail, rounded

NOISY_SPREAD = 0.25  # A row is marked if its spread is wider than this part of its speed-up.


@dataclass
class Timing:
    """One command, and the seconds of each of its runs in each round."""
    command: str
    expected_status: int = FINISHED
    runs_per_round: int = 1
    rounds: list[list[float]] = field(default_factory=list)

    def round_means(self) -> list[float]:
        return [statistics.mean(runs) for runs in self.rounds]

    def seconds(self) -> float:
        """The median over the rounds, as it is printed."""
        return rounded(statistics.median(self.round_means()))

    def summary(self) -> dict[str, float]:
        runs = [seconds for one_round in self.rounds for seconds in one_round]
        return {"median_of_rounds": statistics.median(self.round_means()),
                "mean": statistics.mean(runs), "standard_deviation": statistics.stdev(runs),
                "min": min(runs), "max": max(runs)}


@dataclass
class SpeedUp:
    """The quotient of two printed times, and the lowest and highest quotient within a round."""
    value: float
    low: float
    high: float

    def is_noisy(self) -> bool:
        return self.high - self.low > NOISY_SPREAD * self.value

    def cells(self) -> list[str]:
        digits = 2 if self.value < 100 else 0
        return [f"{self.value:,.{digits}f}",
                f"{self.low:,.{digits}f} to {self.high:,.{digits}f}" + " (noisy)" * self.is_noisy()]


def speed_up(slow: Timing, fast: Timing) -> SpeedUp:
    ratios = [before / after for before, after in zip(slow.round_means(), fast.round_means())]
    return SpeedUp(slow.seconds() / fast.seconds(), min(ratios), max(ratios))


def comparison(reference: Timing, timing: Timing) -> list[str]:
    """A table's cells for the time, the speed-up over the reference, and its spread."""
    gain = ["", ""] if timing is reference else speed_up(reference, timing).cells()
    return [duration(timing.seconds()), *gain]


@cache
def hyperfine_options() -> list[str]:
    """Before 1.13, hyperfine needs a shell and at least two runs."""
    newer = ["--shell=none", "--runs=1"]
    is_old = subprocess.run(["hyperfine", *newer, f"{RAILPLAN} --version"],
                            capture_output=True).returncode
    return ["--runs=2"] if is_old else newer


def time_round(turns: Sequence[Timing]) -> None:
    """hyperfine is told to ignore every status, because we check each against the expected one."""
    export = OUT / "hyperfine.json"
    process = subprocess.run(
        ["hyperfine", *hyperfine_options(), "--ignore-failure", "--style=none",
         f"--export-json={export}", *(timing.command for timing in turns)],
        stderr=subprocess.PIPE, text=True, timeout=PATIENCE)
    if process.returncode:
        fail(f"hyperfine failed\n{process.stderr}")
    results = json.loads(export.read_text())["results"]
    export.unlink()
    for timing, result in zip(turns, results):
        for status in result["exit_codes"]:
            check_status(timing.command, status, [timing.expected_status])
        if min(result["times"]) <= 0:
            fail(f"this command is too quick for this hyperfine to time: {timing.command}")
        timing.rounds[-1] += result["times"]


def take_turns(timings: Sequence[Timing], rounds: int) -> None:
    """Fills in the timings. The order is reversed in every other round, so that a drift in the
    machine's speed falls on all the commands alike."""
    most_runs = max(timing.runs_per_round for timing in timings)
    turns = [timing for run in range(most_runs) for timing in timings
             if run < timing.runs_per_round]
    for number in range(rounds):
        for timing in timings:
            timing.rounds.append([])
        time_round(turns[::-1] if number % 2 else turns)
