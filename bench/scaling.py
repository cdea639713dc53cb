"""`make scaling`: times the baseline, and each method on more and more threads."""
import hashlib
import os
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

import machine
import report
from report import Table
from timing import Timing, take_turns
from tools import (BUILD, FINISHED, RAILPLAN, STOPPED, check_agree, city, execute, fail,
                   gen_options, require, say, seeds, setting, settings, solve, usable_cpus)

BASELINE_AREAS = 19  # From this size on, starting the process is a small part of railplan's time.
BOUND_AREAS = 100000
MOST_PROVED_AREAS = 500  # Up to this size, bound is timed on a whole proof.
SHORTEST_RUN = 0.5  # The default size of enumerate gives its quickest run this many seconds.
TABLE_SECONDS = 45  # The default number of rounds fills this time, if 3 to 9 rounds can.


@dataclass
class Experiment:
    table: Table
    round_seconds: float  # This is an estimate from a small trial run.


def thread_counts() -> list[int]:
    """One number in THREADS is the most threads, and several are the very counts to time."""
    asked = settings("THREADS", 1, 4096)
    if len(asked) > 1:
        return sorted({1, *asked})
    most = asked[0] if asked else usable_cpus()
    return sorted({most, min(most, machine.cores()), *(2 ** i for i in range(most.bit_length()))})


def command_for_city(areas: int) -> str:
    return f"{RAILPLAN} gen {gen_options(areas, 'uniform', seeds(1)[0])} > {city(areas)}"


def against_baseline(areas: int, most_threads: int) -> Experiment:
    """railplan's runs are so short that each round has ten of them."""
    threads = sorted({1, most_threads})
    programs = [str(BUILD / "baseline"), *(f"{RAILPLAN} -m enumerate -j{j}" for j in threads)]
    timings = [Timing(f"{program} {city(areas)}", runs_per_round=10 if number else 1)
               for number, program in enumerate(programs)]
    trial = min(areas, 16)
    start = time.perf_counter()
    execute(f"{programs[0]} {city(trial)}")
    seconds = (time.perf_counter() - start) * 4 ** (areas - trial)  # Cache misses make 3 into 4.
    return Experiment(Table("baseline", f"enumerate against the single-threaded baseline, N = "
                            f"{areas}", "", command_for_city(areas), [1, *threads], timings),
                      seconds)


def on_threads(method: str, title: str, legend: str, areas: int, options: str, threads: list[int],
               one_thread_seconds: float, status: int = FINISHED) -> Experiment:
    timings = [Timing(f"{RAILPLAN} -m {method} -j{j} {options}{city(areas)}", status)
               for j in threads]
    return Experiment(Table(method, f"{method}, N = {areas:,}: {title}", legend,
                            command_for_city(areas), threads, timings),
                      sum(one_thread_seconds / min(j, machine.cores()) for j in threads))


def enumeration(areas: Optional[int], threads: list[int]) -> Experiment:
    trial = 21  # From this size on there are 729 tasks or more.
    seconds = solve(f"-m enumerate -j1 {city(trial)}").seconds
    shortest = SHORTEST_RUN * min(threads[-1], machine.cores())
    areas = areas or next(n for n in range(trial, 41) if seconds * 3 ** (n - trial) >= shortest)
    return on_threads("enumerate", "all 3^N assignments", f"N = {areas}", areas, "", threads,
                      seconds * 3.0 ** (areas - trial))


def bounding(areas: int, threads: list[int]) -> list[Experiment]:
    """The time to a gap includes any extra work that threads cause. A work limit leaves it out."""
    if areas <= MOST_PROVED_AREAS:
        trial = min(areas, 200)
        seconds = solve(f"-m bound -j1 {city(trial)}").seconds * (areas / trial) ** 4
        return [on_threads("bound", "the time to prove every K", f"N = {areas}", areas, "", threads,
                           seconds)]
    trial = min(areas, 20000)
    run = solve(f"-j1 --gap 5 -k 1-{trial // 10} {city(trial)}")
    work = 2 * min(threads[-1], usable_cpus()) * areas / BOUND_AREAS
    return [on_threads("bound", f"the time to bring each K up to {areas // 10:,} within 5%",
                       "time to a gap of 5%", areas, f"--gap 5 -k 1-{areas // 10} ", threads,
                       run.seconds * areas / trial),
            on_threads("bound", "the time for a fixed amount of work", "time for fixed work", areas,
                       f"--work-limit {work:g} ", threads,
                       work * run.seconds / float(run.stats["work"]), STOPPED)]


def chosen_experiments(threads: list[int]) -> list[Experiment]:
    method = os.environ.get("METHOD", "")
    if method not in ("", "enumerate", "bound"):
        fail(f"METHOD: found \"{method}\", expected enumerate or bound")
    baseline_areas = setting("BASELINE_N", 1, 22) or BASELINE_AREAS
    bound_areas = setting("BOUND_N", 1, 10**7)
    if method == "bound":
        return bounding(bound_areas or setting("N", 1, 10**7) or BOUND_AREAS, threads)
    areas = setting("N", 1, 40, "; the size for bound is BOUND_N")
    return [against_baseline(baseline_areas, threads[-1]), enumeration(areas, threads),
            *([] if method else bounding(bound_areas or BOUND_AREAS, threads))]


def rough_time(seconds: float) -> str:
    units = [(86400, "days"), (3600, "hours"), (60, "minutes")]
    size, name = next((unit for unit in units if seconds >= 2 * unit[0]), (1, "s"))
    return f"about {max(1, round(seconds / size)):,} {name}"


def main() -> None:
    asked_rounds = setting("ROUNDS", 3, 1000)
    threads = thread_counts()
    experiments = chosen_experiments(threads)
    require("hyperfine", "bench")
    rounds = [asked_rounds or max(3, min(9, int(TABLE_SECONDS / experiment.round_seconds)))
              for experiment in experiments]
    # Each table takes one round more, in which its commands are checked.
    costs = [(count + 1) * each.round_seconds for count, each in zip(rounds, experiments)]
    say(f"timing {', '.join(map(str, threads))} threads, for {rough_time(sum(costs))} in all:")
    for experiment, count, seconds in zip(experiments, rounds, costs):
        say(f"  {experiment.table.title}; {count} rounds, {rough_time(seconds)}")
    for experiment, count in zip(experiments, rounds):
        table = experiment.table
        say(f"now timing {table.title}")
        if table.plot == "bound":
            widest = table.timings[-1]
            stats = solve(widest.command.split(maxsplit=1)[1], [widest.expected_status]).stats
            if "threads allowed" in stats:
                table.title += f" (only {stats['threads']} of {threads[-1]} threads ran)"
        else:
            check_agree([timing.command for timing in table.timings])
        take_turns(table.timings, count)
    report.write(machine.description(), hashlib.sha256(Path(RAILPLAN).read_bytes()).hexdigest(),
                 [experiment.table for experiment in experiments])
    say(f"this report is {report.PAGE}")


if __name__ == "__main__":
    main()
