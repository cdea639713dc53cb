import csv
import json

from harness import Case, areas_of, generate, railplan

CITY = "10 50 400\n13 -90 100\n-40 -2 1\n"


class PerPerson(Case):
    def test_table(self):
        self.assertEqual(railplan("--per-person", "-ftable", "-k0-1", data=CITY).stdout,
                         "K  cost  saving  mean_walk  lines\n"
                         "0  5302       -    10.5828  -\n"
                         "1   302    5000     0.6028  x=10\n")

    def test_csv_and_json_agree_with_the_costs(self):
        data = generate(25)
        people = sum(p for _, _, p in areas_of(data))
        rows = csv.DictReader(railplan("--per-person", "-fcsv", data=data).stdout.splitlines())
        self.assertEqual(rows.fieldnames[-3:], ["optimal", "mean_walk", "lines"])
        whole = json.loads(railplan("--per-person", "-fjson", data=data).stdout)
        self.assertEqual((whole["population"], len(whole["results"])), (people, 26))
        for row in [*rows, *whole["results"]]:
            mean = int(row["cost"]) / people
            self.assertAlmostEqual(float(row["mean_walk"]), mean, delta=mean / 1000)

    def test_json_always_has_the_population(self):
        self.assertEqual(json.loads(railplan("-fjson", data=CITY).stdout)["population"], 501)

    def test_nobody_walks_nowhere(self):
        output = railplan("--per-person", "-fcsv", "--no-lines", "-k0", data="3 4 0\n").stdout
        self.assertEqual(output.splitlines()[1], "0,0,,0,true,0.00")

    def test_bare_costs_stay_bare(self):
        process = railplan("--per-person", data=CITY)
        self.assertEqual(process.stdout, railplan(data=CITY).stdout)
        self.assertIn("warning: --per-person", process.stderr)
