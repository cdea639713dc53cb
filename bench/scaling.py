"""`make scaling`: how much faster each doubling of the threads is on this machine."""
import json
import os
import shutil
import statistics
import subprocess
import sys
from dataclasses import asdict, dataclass
from pathlib import Path

from spread import Ratio, ratio_of
from tools import (BUILD, CPUS, OUT, RAILPLAN, check_agree, city, duration, require, solve, table,
                   time_rounds)

WIDEST_SECONDS = 0.5  # at least, for the enumeration
TABLE_SECONDS = 60.0  # for which the number of rounds is chosen
BASELINE_AREAS = 19  # railplan's start is then a small part of its time
BOUND_AREAS, BOUND_GAP = 100000, 5


@dataclass
class Point:
    program: str
    areas: int
    threads: int
    seconds: float
    speed_up: Ratio


def record(name: str, points: list[Point]) -> None:
    """In place of the table's words, the JSON gets numbers."""
    (OUT / f"scaling-{name}.json").write_text(json.dumps([asdict(point) for point in points]))


def say(text: str) -> None:
    print(f"scaling: {text}", file=sys.stderr, flush=True)


def cores() -> int:
    """Hyperthreads of one core list the same siblings."""
    if not hasattr(os, "sched_getaffinity"):
        return CPUS
    lists = [Path(f"/sys/devices/system/cpu/cpu{cpu}/topology/thread_siblings_list")
             for cpu in os.sched_getaffinity(0)]
    return min(CPUS, len({path.read_text() if path.exists() else path for path in lists}))


def setting(name: str) -> list[int]:
    words = os.environ.get(name, "").replace(",", " ").split()
    if not all(word.isdecimal() and int(word) > 0 for word in words):
        sys.exit(f"scaling: {name}: found \"{os.environ[name]}\", expected whole numbers above 0")
    return [int(word) for word in words]


def thread_counts() -> list[int]:
    """One number in THREADS is the most, and several are the very counts."""
    asked = setting("THREADS")
    if len(asked) > 1:
        return sorted({1, *asked})
    most = asked[0] if asked else CPUS
    return sorted({most, min(most, cores()), *(2 ** i for i in range(most.bit_length()))})


def enumeration_size(threads: int) -> int:
    count = 21  # from which there are 729 tasks or more
    while solve(f"-m enumerate -j{threads} -t 5 {city(count)}").seconds < WIDEST_SECONDS:
        count += 1
    return count


def timed(name: str, commands: list[str], seconds_a_round: float, fewest: int) -> list[list[float]]:
    rounds = (setting("ROUNDS") or [max(fewest, min(15, int(TABLE_SECONDS / seconds_a_round)))])[0]
    say(f"timing {name} in {rounds} rounds, for about {duration(rounds * seconds_a_round)}")
    return time_rounds(f"scaling-{name}", commands, rounds)


def against_baseline(widest: int) -> list[Point]:
    count = (setting("BASELINE_N") or [BASELINE_AREAS])[0]
    programs = {"baseline": f"{BUILD / 'baseline'}",
                **{f"railplan -j{j}": f"{RAILPLAN} -m enumerate -j{j}" for j in (1, widest)}}
    commands = [f"{program} {city(count)}" for program in programs.values()]
    check_agree(commands)
    # One short run sees only a moment of the drift, so several stand on each side of the long one.
    side = list(range(1, len(commands))) * 10
    turns = [*side, 0, *side]
    each = timed("baseline", [commands[turn] for turn in turns],
                 15 * 3.0 ** (count - BASELINE_AREAS), 3)
    times = [[statistics.mean(own) for own in zip(*(
        rounds for turn, rounds in zip(turns, each) if turn == number))]
        for number in range(len(commands))]
    table("scaling-baseline", f"The enumeration against the single-threaded baseline, N = {count}",
          ["program", "time", "speed-up", "spread"],
          [[label, duration(statistics.median(own)),
            *(ratio_of(times[0], own).text(0) if number else ["", ""])]
           for number, (label, own) in enumerate(zip(programs, times))])
    points = [Point(label.split()[0], count, widest if number == 2 else 1, statistics.median(own),
                    ratio_of(times[0], own))
              for number, (label, own) in enumerate(zip(programs, times))]
    record("baseline", points)
    return points


def scale(name: str, title: str, count: int, options: str, counts: list[int]) -> list[Point]:
    """The name starts with the method."""
    arguments = f"{options} {city(count)}"
    method = name.split("-")[0]
    widest, physical = solve(f"-m {method} -j{counts[-1]} {arguments}"), cores()
    if int(widest.stats["threads"]) < counts[-1]:
        say(f"only {widest.stats['threads']} threads run, of {widest.stats['threads allowed']}")
    work = widest.seconds * min(counts[-1], physical)
    times = timed(name, [f"{RAILPLAN} -m {method} -j{j} {arguments}" for j in counts],
                  sum(work / min(j, physical) for j in counts), 5)
    rows: list[list[object]] = [[1, "cores", duration(statistics.median(times[0])), "", "", ""]]
    points = [Point(f"{method} {options}".strip(), count, 1, statistics.median(times[0]),
                    Ratio(1, 1, 1, True))]
    for threads, own in zip(counts[1:], times[1:]):
        gain = ratio_of(times[0], own, most=min(threads, CPUS))
        place = ("cores" if threads <= physical else
                 "hyperthreads" if threads <= CPUS else f"{CPUS} shared CPUs")
        rows.append([threads, place, duration(statistics.median(own)), *gain.text(),
                     f"{gain.median / min(threads, CPUS):.0%}" if gain.is_clear else ""])
        points.append(Point(points[0].program, count, threads, statistics.median(own), gain))
    table(f"scaling-{name}", title,
          ["threads", "run on", "time", "speed-up", "spread", "efficiency"], rows)
    record(name, points)
    if not all(point.speed_up.is_clear for point in points):
        say("this machine is too noisy to tell every speed-up; idle it, or raise ROUNDS")
    return points


def draw(curves: list[list[Point]], baseline: list[Point]) -> None:
    """Every point has its spread, and one that is too noisy to tell is hollow."""
    if not shutil.which("gnuplot"):
        say("no plot, since gnuplot is missing")
        return
    counts = [point.threads for point in curves[0]]
    title = f"Thread scaling on {CPUS} CPUs; bars span the middle half of the rounds"
    if baseline:
        title += (f"\\nAt N = {baseline[0].areas}, the baseline takes "
                  f"{duration(baseline[0].seconds)}: enumerate on one thread is "
                  f"{baseline[1].speed_up.median:,.0f} times as fast")
    plots = {"with lines dashtype 2 linecolor 'gray' title 'ideal'":
             [f"{threads} {min(threads, CPUS)}" for threads in counts]}
    for colour, points in enumerate(curves, 1):
        rows = [f"{point.threads} {point.speed_up.median} {point.speed_up.low} "
                f"{point.speed_up.high}" for point in points]
        plots[f"with yerrorlines pointtype 6 linecolor {colour} "
              f"title '{points[0].program}, N = {points[0].areas:,}'"] = rows
        plots[f"using 1:2 with points pointtype 7 linecolor {colour} notitle"] = [
            row for row, point in zip(rows, points) if point.speed_up.is_clear]
    script = ["set terminal svg size 800,520 noenhanced background 'white'",
              f"set output '{OUT / 'scaling.svg'}'", f'set title "{title}"', "set grid",
              "set xlabel 'threads (a hollow point is too noisy to tell)'",
              "set ylabel 'speed-up over one thread'", "set key below vertical Left reverse",
              f"set xtics ({', '.join(map(str, counts))})", "set logscale x 2", "set yrange [0:]",
              f"set xrange [0.9:{1.1 * counts[-1]}]", "set offsets 0, 0, graph 0.05, 0",
              "plot " + ", ".join(f"'-' {style}" for style in plots),
              *(row for rows in plots.values() for row in [*rows, "e"])]
    subprocess.run(["gnuplot"], input="\n".join(script), text=True, check=True)


def main() -> None:
    require("hyperfine")
    method, counts, given = os.environ.get("METHOD"), thread_counts(), setting("N")
    if method and method not in ("enumerate", "bound"):
        sys.exit(f"scaling: METHOD: found \"{method}\", expected enumerate or bound")
    say(f"{CPUS} CPUs on {cores()} cores; timing {counts} threads")
    curves, baseline = [], []
    if method != "bound":
        baseline = against_baseline(counts[-1])
        count = given[0] if given else enumeration_size(counts[-1])
        curves.append(scale("enumerate", f"Thread scaling of enumerate, N = {count}", count, "",
                            counts))
    if method != "enumerate":
        count = given[0] if given and method else BOUND_AREAS
        goal = f"--gap {BOUND_GAP} -k 1-{count // 10}" if count > 1000 else ""
        title = f"Thread scaling of bound, N = {count:,}, "
        curves.append(scale("bound", title + (f"`{goal}`" if goal else "all K"), count, goal,
                            counts))
        if count > 1000:
            work = max(2, 2 * min(counts[-1], CPUS)) * min(1, count / BOUND_AREAS)
            goal = f"--work-limit {work:g}"
            curves.append(scale("bound-work", f"{title}`{goal}`", count, goal, counts))
    draw(curves, baseline)
    say(f"the results are in {OUT}")


if __name__ == "__main__":
    main()
