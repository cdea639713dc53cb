"""`make scaling`: how much faster each doubling of the threads is on this machine."""
import math
import os
import sys
from pathlib import Path

from tools import (BUILD, CPUS, OUT, RAILPLAN, city, duration, hyperfine, output_of, plot, require,
                   solve, table)

WIDEST_SECONDS = 1.0
ALL_SECONDS = 50.0  # for which the number of rounds is chosen
BASELINE_AREAS = 17  # it takes about a second, and three times as long for each area more


def say(text: str) -> None:
    print(f"scaling: {text}", file=sys.stderr, flush=True)


def usable_cpus() -> int:
    """As railplan counts them, so that a container's quota is respected."""
    stats = solve(f"{city(1)}").stats
    return int(stats.get("threads allowed", "1").split()[0])


def cores() -> int:
    """Hyperthreads of one core list the same siblings."""
    if not hasattr(os, "sched_getaffinity"):
        return CPUS
    lists = [Path(f"/sys/devices/system/cpu/cpu{cpu}/topology/thread_siblings_list")
             for cpu in os.sched_getaffinity(0)]
    return len({path.read_text() if path.exists() else path for path in lists})


def setting(name: str) -> list[int]:
    words = os.environ.get(name, "").replace(",", " ").split()
    if not all(word.isdecimal() and int(word) > 0 for word in words):
        sys.exit(f"scaling: {name}: found \"{os.environ[name]}\", expected whole numbers above 0")
    return [int(word) for word in words]


def thread_counts(cpus: int, physical: int) -> list[int]:
    """One number in THREADS is the most, and several are the very counts."""
    asked = setting("THREADS")
    if len(asked) > 1:
        return sorted({1, *asked})
    most = asked[0] if asked else cpus
    return sorted({most, min(most, physical), *(2 ** i for i in range(most.bit_length()))})


def pick_size(method: str, threads: int) -> int:
    """Grows the city until the widest run lasts about a second."""
    count = 18 if method == "enumerate" else 200
    while solve(f"-m {method} -j{threads} -t 5 {city(count)}").seconds < WIDEST_SECONDS / 2:
        count = count + 1 if method == "enumerate" else round(count * 1.15)
    return count


def medians(name: str, commands: list[str], seconds_a_round: float, seconds: float) -> list[float]:
    rounds = max(1, min(9, math.floor(seconds / seconds_a_round)))
    times = []
    for number in range(1, rounds + 1):
        say(f"{name}, round {number} of {rounds}, about {duration(seconds_a_round)} each")
        times.append(hyperfine(f"scaling-{name}-{number}", commands, runs=1, warmup=0))
    return [sorted(column)[rounds // 2] for column in zip(*times)]


def against_baseline(method: str, widest: int) -> None:
    path = city(BASELINE_AREAS)
    commands = [f"{BUILD / 'baseline'} {path}",
                *(f"{RAILPLAN} -m {method} -j{threads} {path}" for threads in (1, widest))]
    if len({output_of(command) for command in commands}) != 1:
        sys.exit(f"scaling: these disagree: {commands}")
    times = medians("baseline", commands, 1, 5)
    table("scaling-baseline", f"Against the single-threaded baseline, N = {BASELINE_AREAS}",
          ["program", "time", "speed-up"],
          [[label, duration(t), f"{times[0] / t:.0f}"]
           for label, t in zip(("baseline", "railplan -j1", f"railplan -j{widest}"), times)])


def main() -> None:
    require("hyperfine", "gnuplot", "time")
    method = os.environ.get("METHOD") or "enumerate"
    if method not in ("enumerate", "bound"):
        sys.exit(f"scaling: METHOD: found \"{method}\", expected enumerate or bound")
    cpus = usable_cpus()
    physical = min(cpus, cores())
    counts = thread_counts(cpus, physical)
    say(f"{cpus} CPUs on {physical} cores; timing {method} on {counts} threads")
    size = (setting("N") or [pick_size(method, counts[-1])])[0]
    arguments = [f"-m {method} -j{threads} {city(size)}" for threads in counts]
    widest = solve(arguments[-1])
    if int(widest.stats["threads"]) < counts[-1]:
        say(f"N = {size} is too small for {counts[-1]} threads: only {widest.stats['threads']} run")
    against_baseline(method, counts[-1])
    work = widest.seconds * min(counts[-1], physical)
    times = medians("threads", [f"{RAILPLAN} {words}" for words in arguments],
                    sum(work / min(threads, physical) for threads in counts), ALL_SECONDS)
    gains = [(float(threads), times[0] / t) for threads, t in zip(counts, times)]
    table("scaling", f"Thread scaling of {method}, N = {size}",
          ["threads", "run on", "time", "speed-up", "efficiency"],
          [[threads, "cores" if threads <= physical else
            "hyperthreads" if threads <= cpus else "shared CPUs",
            duration(t), f"{gain:.2f}", f"{gain / threads:.0%}"]
           for threads, t, (_, gain) in zip(counts, times, gains)])
    plot("scaling", ("threads", "speed-up"),
         {"ideal": [(threads, threads) for threads in counts], f"N = {size}": gains})
    say(f"the plot is {OUT / 'scaling.svg'}")


if __name__ == "__main__":
    main()
