import csv
import hashlib
import io
import json

from harness import FAMILIES, SAMPLES, Case, areas_of, contest, generate, railplan, slow

BILLION = 10**9
EDGE_CASES = {
    "past 32 bits": ([(10000, -10000, 10**6)], [10**10, 0]),
    "near 2^62": ([(BILLION, BILLION, BILLION), (-BILLION, BILLION, BILLION),
                   (BILLION, -BILLION, BILLION), (-BILLION, -BILLION, BILLION)],
                  [4 * 10**18, 2 * 10**18, 0, 0, 0]),
    "shared lines": ([(5, 7, 1), (5, 9, 2), (5, -8, 3), (-6, 7, 4)], [54, 19, 0, 0, 0]),
    "on the axes": ([(0, 0, 9), (0, 4, 9), (7, 0, 9), (2, 3, 5)], [10, 0, 0, 0, 0]),
    "nothing to gain": ([(0, 5, 1), (4, 4, 0)], [0, 0, 0]),
    "repeats": ([(3, 3, 2), (3, 3, 2), (3, 3, 0), (-9, -9, 1)], [21, 9, 0, 0, 0]),
    "two lines cross at one area": (
        [(30, 30, 1), (30, 10, 5), (30, 60, 5), (10, 30, 5), (60, 30, 5)],
        [430, 200, 0, 0, 0, 0]),
}


class Answers(Case):
    def test_samples(self):
        self.assertEqual(len(SAMPLES), 4)
        for sample in SAMPLES:
            for options in ([], ["--strict"], ["-m", "bound"], ["--kernel", "portable", "-j3"]):
                with self.subTest(sample=sample.name, options=options):
                    process = railplan(*options, sample)
                    self.assertEqual((process.returncode, process.stdout, process.stderr),
                                     (0, sample.with_suffix(".out").read_text(), ""))

    def test_edge_cases(self):
        for name, (areas, costs) in EDGE_CASES.items():
            for method in ("enumerate", "bound"):
                with self.subTest(name=name, method=method):
                    output = railplan("-m", method, data=contest(areas)).stdout
                    self.assertEqual(list(map(int, output.split())), costs)

    def test_auto_changes_method_above_15_areas(self):
        for count, method in ((15, "enumerate"), (16, "bound")):
            output = json.loads(railplan("-f", "json", data=generate(count)).stdout)
            self.assertEqual((output["areas"], output["method"]), (count, method))

    def test_k_selects_lines_of_the_full_answer(self):
        for count in (9, 40):
            data = generate(count)
            full = railplan(data=data).stdout.split()
            self.assertEqual(railplan("-k", "4", data=data).stdout.split(), full[4:5])
            self.assertEqual(railplan("-k", "0", data=data).stdout.split(), full[:1])
            self.assertEqual(railplan("-k", f"2-{count}", data=data).stdout.split(), full[2:])


class Formats(Case):
    def test_table(self):
        self.assertEqual(railplan("-f", "table", data="2\n5 9 3\n-20 -4 100\n").stdout,
                         "K  cost  saving  lines\n"
                         "0   415       -  -\n"
                         "1    15     400  x=-20\n"
                         "2     0      15  x=-20 x=5\n")

    def test_formats_agree_and_score_confirms_every_plan(self):
        for count in (7, 20):
            path = self.scratch() / "city"
            path.write_text(generate(count, "cluster"))
            results = self.assert_real_plans(path.read_text(),
                                             railplan("-fjson", "-j1", path).stdout)
            rows = list(csv.DictReader(io.StringIO(railplan("-fcsv", "-j1", path).stdout)))
            table = railplan("-ftable", "-j1", path).stdout.splitlines()[1:]
            self.assertEqual([len(results), len(rows), len(table)], [count + 1] * 3)
            for k, (result, row, line) in enumerate(zip(results, rows, table)):
                lines = [f"x={a}" for a in result["vertical"]]
                lines += [f"y={b}" for b in result["horizontal"]]
                cost = str(result["cost"])
                saving = str(results[k - 1]["cost"] - result["cost"]) if k else ""
                self.assertEqual(row, {"k": str(k), "cost": cost, "saving": saving,
                                       "lower_bound": cost, "optimal": "true",
                                       "lines": " ".join(lines)})
                self.assertEqual(line.split(), [str(k), cost, saving or "-", *(lines or ["-"])])
                self.assertEqual(railplan("score", path, *lines or ["x=0"]).stdout, cost + "\n")

    def test_score_takes_any_lines(self):
        process = railplan("score", "-", "x=+7", "Y=-1000000000", "x=7", data="10 20 3\n-4 -9 1\n")
        self.assertEqual(process.stdout, "13\n")

    def test_stats_go_to_stderr(self):
        data = generate(12)
        process = railplan("--stats", "--kernel", "portable", data=data)
        self.assertEqual(process.stdout, railplan(data=data).stdout)
        for line in ("method: enumerate", "kernel: portable", "threads: 1", f"leaves: {3**12}",
                     "tasks per worker: 27"):
            self.assertIn(line, process.stderr.splitlines())
        self.assertRegex(railplan("--stats", "-m", "bound", data=data).stderr,
                         r"nodes: [1-9]\d*\niterations: [1-9]\d*\nhardest K: \d+\n")


class Generator(Case):
    @slow
    def test_largest_city_keeps_to_the_contest_ranges(self):
        for family in FAMILIES:
            with self.subTest(family=family):
                x, y, population = zip(*areas_of(generate(100000, family)))
                self.assertEqual(len(set(zip(x, y))), 100000)
                self.assertLessEqual(max(map(abs, x + y)), 10000)
                self.assertTrue(1 <= min(population) and max(population) <= 10**6)

    def test_same_bytes_on_every_platform(self):
        text = "".join(generate(count, family, 7) for family in FAMILIES for count in (1, 300))
        self.assertEqual(hashlib.sha256(text.encode()).hexdigest()[:16], "84abae4c02a4c6d1")

    def test_seed_matters(self):
        for family in FAMILIES:
            self.assertNotEqual(generate(20, family, 1), generate(20, family, 2**64 - 1))

    def test_a_range_is_kept_to_and_used(self):
        for family in set(FAMILIES) - {"lattice"}:
            for count, reach in ((40, 60), (300, 10**9)):
                data = railplan("gen", "-n", count, "--family", family, "--range", reach,
                                check=True).stdout
                places = {area[:2] for area in areas_of(data)}
                self.assertEqual(len(places), count)
                self.assertTrue(reach / 4 < max(abs(at) for xy in places for at in xy) <= reach)
                self.assertEqual(railplan("-k0", data=data).returncode, 0)
            self.assertEqual(railplan("gen", "-n50", "--family", family, "--range=10000").stdout,
                             generate(50, family))

    def test_a_range_that_cannot_serve_is_refused(self):
        for family in set(FAMILIES) - {"lattice"}:
            self.assert_refused(railplan("gen", "-n", 10, "--family", family, "--range", 1), 2,
                                "no room")
        self.assert_refused(railplan("gen", "-n9", "--family=lattice", "--range=50"), 2, "no range")
        process = railplan("gen", "-n", 50000, "--range", 10**9)
        self.assert_refused(process, 2, "2^62")
        advised = process.stderr.split("about ")[1].split(",")[0]
        railplan("gen", "-n", 50000, "--range", advised, check=True)
