"""Lists of K, accepted gaps, and output that works for a large city."""
import fcntl
import json
import os
import pty
import struct
import termios

from harness import SAMPLES, Case, generate, railplan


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
