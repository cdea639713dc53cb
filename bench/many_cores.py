"""What a machine with few cores can tell about one with many."""
import statistics
import subprocess

from tools import BUILD, PATIENCE, city, cpu_seconds, duration, solve, table


def replayed(method: str, count: int, seed: int, workers: int) -> float:
    """The seconds that the schedule takes. The method `repeatable` is bound in that mode."""
    mode, method = ({"REPEATABLE": ""}, "bound") if method == "repeatable" else ({}, method)
    with city(count, seed=seed).open() as stream:
        return float(subprocess.check_output([BUILD / "replay", method, str(workers)],
                                             stdin=stream, timeout=PATIENCE, env=mode).split()[1])


def replay() -> None:
    """The work is one worker's, so that any which more workers add counts against them."""
    rows = []
    for method, count, seeds in (("enumerate", 21, [1]), ("enumerate", 23, [1]),
                                 ("bound", 500, [21, 22, 23, 24, 25]),
                                 ("repeatable", 500, [21, 22, 23, 24, 25])):
        spans = {1: 0.0, 16: 0.0, 64: 0.0}
        for seed in seeds:
            rounds = [{workers: replayed(method, count, seed, workers) for workers in spans}
                      for _ in range(1 if len(seeds) > 1 else 3)]
            for workers in spans:
                spans[workers] += statistics.median(times[workers] for times in rounds)
        rows.append([f"{method}, N = {count}, {len(seeds)} seed{'s' * (len(seeds) > 1)}",
                     duration(spans[1]),
                     *(f"{spans[1] / workers / spans[workers]:.0%}" for workers in (16, 64))])
    table("replay", "Estimated efficiency, by replaying measured task times",
          ["run", "one thread", "16 cores", "64 cores"], rows)


def crowd() -> None:
    """Many threads on few cores show the extra work that they cause, and the use of the lock."""
    seconds, iterations, locked = ({2: 0.0, 64: 0.0} for _ in range(3))
    for seed in range(21, 26):
        for threads in seconds:
            path = city(500, seed=seed)
            before = cpu_seconds()
            run = solve(f"-j{threads} {path}")
            seconds[threads] += cpu_seconds() - before
            iterations[threads] += int(run.stats["iterations"])
            locked[threads] += float(run.stats["seconds under the lock"].split()[0])
    table("crowd", "The work of bound, uniform, N = 500, seeds 21 to 25",
          ["threads", "CPU time", "ratio", "iterations, as a ratio", "under the lock"],
          [[threads, duration(total), f"{total / seconds[2]:.2f}",
            f"{iterations[threads] / iterations[2]:.2f}", f"{locked[threads] / total:.2%}"]
           for threads, total in seconds.items()])
