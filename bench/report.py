"""Turns the timings of `make scaling` into one page with its plots, and one JSON file."""
import json
import shutil
import subprocess
from dataclasses import asdict, dataclass

from timing import NOISY_SPREAD, Timing, comparison, speed_up
from tools import OUT, duration, markdown_table, say

PAGE, DATA = OUT / "scaling.md", OUT / "scaling.json"
COLOURS = ["#1f6fb4", "#d9730d"]
METHOD = f"""\
hyperfine timed each whole process by the wall clock, in rounds in which the commands of a table
took turns. A time is the median over the rounds, a speed-up is the quotient of two printed times,
and efficiency is the speed-up divided by the threads. The spread runs from the lowest to the
highest speed-up within one round, and is marked noisy if it is wider than {NOISY_SPREAD:.0%} of the
speed-up. [{DATA.name}]({DATA.name}) holds every timing.
"""


@dataclass
class Table:
    """Commands that took turns. The first is the one that the others are compared with."""
    plot: str  # This is "baseline", "enumerate" or "bound".
    title: str
    legend: str
    make_city: str
    threads: list[int]
    timings: list[Timing]

    def labels(self) -> list[str]:
        return ["baseline", *(f"enumerate, {count} thread{'s' * (count > 1)}"
                              for count in self.threads[1:])]


def save(machine: dict[str, str], binary: str, tables: list[Table]) -> None:
    records = [{**asdict(table), "timings": [{**asdict(timing), "seconds": timing.summary()}
                                             for timing in table.timings]} for table in tables]
    DATA.write_text(json.dumps({"machine": machine, "binary_sha256": binary, "tables": records},
                               indent=1) + "\n")


def earlier_tables(machine: dict[str, str], binary: str) -> list[Table]:
    """Those of the last report, if it timed this very program on this machine."""
    data = json.loads(DATA.read_text()) if DATA.exists() else {}
    if (data.get("machine"), data.get("binary_sha256")) != (machine, binary):
        return []
    for record in data["tables"]:
        record["timings"] = [Timing(each["command"], each["expected_status"],
                                    each["runs_per_round"], each["rounds"])
                             for each in record["timings"]]
    return [Table(**record) for record in data["tables"]]


def baseline_chart(table: Table) -> list[str]:
    """The axis is logarithmic, or railplan's bars would be too short to see."""
    times = [timing.seconds() for timing in table.timings]
    rows = [f'{place} {seconds} "{label}" "{duration(seconds)}"'
            for place, (label, seconds) in enumerate(zip(table.labels(), times))]
    return [f"set title '{table.title}'", "set ylabel 'seconds, on a logarithmic scale'",
            "set logscale y", f"set yrange [{min(times) / 4}:{max(times) * 4}]", "unset key",
            f"set xrange [-0.6:{len(times) - 0.4}]", "set boxwidth 0.6", "set style fill solid",
            "set xtics scale 0", "set grid noxtics ytics",
            f"plot '-' using 1:2:xtic(3) with boxes linecolor '{COLOURS[0]}', "
            "'-' using 1:2:4 with labels offset 0,0.8", *rows, "e", *rows, "e"]


def scaling_plot(tables: list[Table], cpus: int) -> list[str]:
    """Both axes are linear, so perfect scaling is a straight line up to the number of CPUs."""
    counts = tables[0].threads
    series = {"with lines dashtype 2 linecolor 'gray50' title 'ideal'":
              [f"{count} {min(count, cpus)}" for count in counts]}
    for colour, table in zip(COLOURS, tables):
        gains = [speed_up(table.timings[0], timing) for timing in table.timings]
        series[f"with yerrorlines pointtype 7 linecolor '{colour}' title '{table.legend}'"] = [
            f"{count} {gain.value} {gain.low} {gain.high}" for count, gain in zip(counts, gains)]
    ticks = [count for count in counts if count == 1 or count > counts[-1] / 20]
    return [f"set title 'Thread scaling of {tables[0].plot}; the bars show the spread'",
            "set xlabel 'threads'", "set ylabel 'speed-up over one thread'", "set grid",
            "set key top left Left reverse", f"set xtics ({', '.join(map(str, ticks))})",
            f"set xrange [{1 - counts[-1] / 20}:{1.05 * counts[-1]}]", "set yrange [0:]",
            "set offsets 0, 0, graph 0.2, 0",
            "plot " + ", ".join(f"'-' {style}" for style in series),
            *(row for rows in series.values() for row in [*rows, "e"])]


def draw(tables: list[Table], cpus: int) -> str:
    """Writes the plot of these tables, and returns the Markdown that shows it."""
    name = tables[0].plot
    if not shutil.which("gnuplot"):
        say(f"there is no plot of {name}, because gnuplot is missing")
        return ""
    script = ["set terminal svg size 720,440 noenhanced background 'white' font 'sans,13'",
              f"set output '{OUT}/scaling-{name}.svg'",
              *(baseline_chart(tables[0]) if name == "baseline" else scaling_plot(tables, cpus))]
    subprocess.run(["gnuplot"], input="\n".join(script) + "\n", text=True, check=True)
    return f"![The plot for {name}](scaling-{name}.svg)\n"


def section(table: Table) -> str:
    first = table.timings[0]
    if table.plot == "baseline":
        header = ["program", "time", "speed-up", "spread"]
        rows = [[label, *comparison(first, timing)]
                for label, timing in zip(table.labels(), table.timings)]
    else:
        header = ["threads", "time", "speed-up", "spread", "efficiency"]
        rows = [[str(count), *comparison(first, timing),
                 f"{speed_up(first, timing).value / count:.0%}" if count > 1 else ""]
                for count, timing in zip(table.threads, table.timings)]
    commands = "".join(f"{timing.command}\n" for timing in table.timings)
    return (f"## {table.title}\n\n{markdown_table(header, rows)}\n"
            f"The first command made the city, and the others were timed in {len(first.rounds)} "
            f"rounds.\n\n```sh\n{table.make_city}\n{commands}```\n")


def write(machine: dict[str, str], binary: str, tables: list[Table]) -> None:
    """A run of one method keeps the other method's tables from the last report."""
    tables = tables + [table for table in earlier_tables(machine, binary)
                       if all(table.plot != new.plot for new in tables)]
    save(machine, binary, tables)
    parts = ["# Thread scaling of railplan\n",
             markdown_table(["machine and build", ""], list(machine.items()))]
    for plot in ("baseline", "enumerate", "bound"):
        if group := [table for table in tables if table.plot == plot]:
            parts += [*map(section, group), draw(group, int(machine["hardware threads"]))]
    text = "\n".join(filter(None, [*parts, f"## How it was measured\n\n{METHOD}"]))
    PAGE.write_text(text)
    print(text, end="", flush=True)
