"""How promptly a large run ends at its time limit, fresh or resumed."""
import statistics

from curve import large_city
from millions import widest
from storing import SAVED
from tools import RAILPLAN, duration, hyperfine, solve, table

KINDS = ["uniform", "wide", "cluster", "lumpy"]
FRESH_RUNS = 200
LARGE_LIMITS = [0, 2, 5, 11, 20]


def overruns() -> None:
    paths = [large_city(kind, 100000) for kind in KINDS]
    options = ["", "-j1", "-j1 -k 15000-20000", "-k 1-20", "-k 1-4095"]
    late: dict[str, list[float]] = {"fresh, 0.05 to 3 s": [], "resumed, 0 to 4 s": []}
    fresh, resumed = late.values()
    for run in range(FRESH_RUNS):
        limit = 0.05 * 60 ** (run / (FRESH_RUNS - 1))
        arguments = f"{options[run % len(options)]} {paths[run % len(paths)]}"
        fresh.append(solve(f"-t {limit} {arguments}").seconds - limit)
    for path in paths:
        SAVED.unlink(missing_ok=True)
        solve(f"-t 2 --checkpoint {SAVED} {path}")
        resumed += [solve(f"-t {limit} --checkpoint {SAVED} {path}").seconds - limit
                    for limit in (0, 0.1, 0.2, 0.5, 4)]
    table("overruns", "How long after -t the process ends, N = 100,000",
          ["runs", "how many", "median", "longest"],
          [[name, len(times), duration(statistics.median(times)), duration(max(times))]
           for name, times in late.items()])


def loads() -> None:
    rows = []
    for kind in KINDS[:2]:
        commands = []
        for count in (10000, 100000):
            saved = SAVED.with_name(f"checkpoint-{count}")
            saved.unlink(missing_ok=True)
            commands.append(f"--checkpoint {saved} {large_city(kind, count)}")
            solve(f"-t 2 {commands[-1]}")
        rounds = [[float(solve(f"-t 0.5 {command}").stats["seconds to load"])
                   for command in commands] for _ in range(7)]
        small, large = (statistics.median(times[size] for times in rounds) for size in (0, 1))
        rows.append([kind, duration(small), duration(large), f"{large / small:.1f}"])
    table("loads", "Loading a checkpoint of all K",
          ["city", "N = 10,000", "N = 100,000", "ratio"], rows)


def large_stops() -> None:
    """Lateness counts from the limit or the end of reading, which `score` measures."""
    rows = []
    for count in (10**6, 4 * 10**6, 10**7):
        path = widest(count)
        for k_list in ("0-", "1-20"):
            late, parts = [], []
            for limit in LARGE_LIMITS:
                run = solve(f"-t {limit} -k {k_list} {path}")
                reading = hyperfine("reading", [f"{RAILPLAN} score {path} x=1"], 1, 0)[0]
                late.append(run.seconds - max(limit, reading))
                parts.append(run.megabytes / float(run.stats["memory budget"].split()[0]))
            rows.append([f"{count:,}", f"`-k {k_list}`", duration(statistics.median(late)),
                         duration(max(late)), f"{max(parts):.0%}"])
    table("large_stops", f"How long after -t the process ends, for limits of {LARGE_LIMITS} s",
          ["wide areas", "K", "median", "longest", "most of its memory budget"], rows)
