"""Lists of K, accepted gaps, and output that works for a large city."""
import fcntl
import json
import os
import pty
import random
import re
import struct
import termios

from harness import SAMPLES, Case, contest, generate, railplan, slow


class Curve(Case):
    def test_a_list_comes_out_in_order_and_once(self):
        data = generate(30)
        costs = railplan(data=data).stdout.split()
        rows = railplan("-k", "20,2-4,3,5", "-fcsv", "--no-lines", data=data).stdout.split()
        expected = [f"{k},{costs[k]},{int(costs[k - 1]) - int(costs[k]) if 2 < k < 6 else ''},"
                    f"{costs[k]},true" for k in (2, 3, 4, 5, 20)]
        self.assertEqual(rows, ["k,cost,saving,lower_bound,optimal", *expected])

    def test_no_lines(self):
        results = json.loads(railplan("-fjson", "--no-lines", SAMPLES[0]).stdout)["results"]
        self.assertEqual(list(results[1]), ["k", "cost", "lower_bound", "optimal"])
        self.assertRegex(railplan("-ftable", "--no-lines", SAMPLES[0]).stdout,
                         r"\AK +cost +saving\n0 +2900 +-\n1 +900 +2000\n")

    def test_every_bound_of_a_large_city_within_a_gap(self):
        process = railplan("--gap", 25, "-fcsv", "--no-lines", data=generate(4200))
        rows = [line.split(",") for line in process.stdout.split()[1:]]
        self.assertEqual((process.returncode, process.stderr, len(rows)), (0, "", 4201))
        for _, cost, _, bound, optimal in rows:
            self.assertTrue(3 * int(cost) <= 4 * int(bound) <= 4 * int(cost))
            self.assertEqual(optimal, str(cost == bound).lower())

    def test_a_sparse_list_keeps_its_plans_at_any_size(self):
        data = generate(4200)
        process = railplan("-k", "1,30,4200", "-t", 0, "-fjson", data=data)
        results = json.loads(process.stdout)["results"]
        self.assertEqual([result["k"] for result in results], [1, 30, 4200])
        self.assertIn("unproved K: 30\n", process.stderr)

    def test_a_table_fits_the_terminal(self):
        screen, device = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, device)
        fcntl.ioctl(device, termios.TIOCSWINSZ, struct.pack("4H", 24, 60, 0, 0))
        railplan("-ftable", "-k", "1,12", data=generate(30), stdout=device, check=True)
        shown = ""
        while shown.count("\n") < 3:
            shown += os.read(screen, 4096).decode()
        _, short, cut = shown.splitlines()
        self.assertNotIn("more", short)
        self.assertLessEqual(len(cut), 60)
        self.assertEqual(cut.count("=") + int(cut.split("+")[1].split()[0]), 12)

    def test_the_only_plan_is_wrapped_and_can_be_scored(self):
        screen, device = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, device)
        fcntl.ioctl(device, termios.TIOCSWINSZ, struct.pack("4H", 24, 60, 0, 0))
        city = self.city(30)
        railplan("-ftable", "-k12", city, stdout=device, check=True)
        os.write(device, b"$")
        shown = ""
        while not shown.endswith("$"):
            shown += os.read(screen, 4096).decode()
        self.assertEqual(shown.count("="), 12)
        self.assertLessEqual(max(map(len, shown.splitlines())), 60)
        self.assertEqual(railplan("score", city, "--lines", "-", data=shown[:-1]).stdout,
                         railplan("-k12", city).stdout)


class Awkward(Case):
    """Cities whose shape once sent all the work to a few K."""

    def solve(self, areas, *options):
        process = railplan("-j1", "--stats", "-fcsv", "--no-lines", *options, data=contest(areas))
        rows = [line.split(",") for line in process.stdout.split()[1:]]
        return (float(re.search(r"^work: (.*)", process.stderr, re.MULTILINE)[1]),
                [1 - int(row[3]) / int(row[1]) for row in rows])

    def test_boxes_keep_to_the_work_limit_and_starve_no_k(self):
        rng = random.Random(1)
        areas = [(rng.randint(-10**9, 10**9), rng.randint(-2, 2))[::i % 2 or -1]
                 + (rng.randint(1, 1000),) for i in range(40000)]
        work, gaps = self.solve(areas, "-k1-6", "--work-limit=0.15")
        self.assertLess(work, 0.18)
        self.assertLess(max(gaps), 0.1)

    @slow
    def test_a_list_of_k_costs_about_what_its_members_do(self):
        rng = random.Random(1)
        areas = [(5000, rng.randint(-10**9, 10**9)) if i % 2 else
                 (rng.randint(-10**4, 10**4), rng.randint(-10**4, 10**4)) for i in range(20000)]
        areas = [(*area, rng.randint(1, 2) if i % 4999 else 10**9) for i, area in enumerate(areas)]
        members = sum(self.solve(areas, "--gap=25", "-k", k)[0] for k in [*range(1, 13), 50])
        self.assertLess(self.solve(areas, "--gap=25", "-k1-12,50")[0], 1.5 * members)

    def test_stats_give_each_phase_its_jobs_and_work(self):
        stats = railplan("-j1", "--stats", "-k", "60", self.city(700)).stderr
        phases = re.findall(r"(?:curve|tree) phase: (\d+) jobs, (.*) work, .* s", stats)
        jobs, work = ([float(cell) for cell in column] for column in zip(*phases))
        self.assertIn(f"tasks per worker: {sum(jobs):.0f}\n", stats)
        self.assertTrue(len(jobs) == 2 and all(jobs))
        self.assertAlmostEqual(sum(work), float(re.search("^work: (.*)", stats, re.MULTILINE)[1]),
                               delta=0.002)
