"""What a machine with few cores can tell about one with many."""
import statistics
import subprocess

from tools import BUILD, PATIENCE, city, cpu_seconds, duration, solve, table


def replayed(method: str, count: int, seed: int, workers: int) -> list[float]:
    """The seconds of work, and of the schedule."""
    with city(count, seed=seed).open() as stream:
        return [float(word) for word in subprocess.check_output(
            [BUILD / "replay", method, str(workers)], stdin=stream, timeout=PATIENCE).split()]


def replay() -> None:
    rows = []
    for method, count, seed in (("enumerate", 21, 1), ("enumerate", 23, 1), ("bound", 500, 1),
                                ("bound", 500, 5)):
        runs = {workers: replayed(method, count, seed, workers) for workers in (16, 64)}
        rows.append([f"{method}, N = {count}, seed {seed}", duration(runs[16][0]),
                     *(f"{work / workers / span:.0%}" for workers, (work, span) in runs.items())])
    table("replay", "Estimated efficiency, by replaying measured task times",
          ["run", "work", "16 cores", "64 cores"], rows)


def crowd() -> None:
    """Many threads on few cores show the extra work that they cause, and the use of the lock."""
    seconds: dict[int, list[float]] = {2: [], 64: []}
    locked: dict[int, list[float]] = {2: [], 64: []}
    for seed in range(1, 6):
        for threads in seconds:
            path = city(500, seed=seed)
            before = cpu_seconds()
            run = solve(f"-j{threads} {path}")
            seconds[threads].append(cpu_seconds() - before)
            locked[threads].append(float(run.stats["seconds under the lock"].split()[0]))
    table("crowd", "CPU time of bound, uniform, N = 500, seeds 1 to 5",
          ["threads", "CPU time", "ratio", "under the lock"],
          [[threads, duration(sum(times)), f"{sum(times) / sum(seconds[2]):.2f}",
            f"{statistics.mean(locked[threads]) / statistics.mean(times):.2%}"]
           for threads, times in seconds.items()])
