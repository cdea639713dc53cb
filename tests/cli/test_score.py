import json

from harness import SAMPLES, Case, railplan

CITY = SAMPLES[3]


def score(text, *arguments):
    return railplan("score", CITY, "--lines", "-", *arguments, data=text)


class Lines(Case):
    def test_a_plan_is_read_as_it_is_printed(self):
        for ending in ([], ["-t0", "-mbound"], ["--per-person"]):
            for name in ("csv", "table"):
                plan = railplan("-k3", "-f", name, *ending, CITY).stdout
                cost = plan.splitlines()[1].replace(",", " ").split()[1]
                for text in (plan, plan.splitlines()[1], plan.replace("\n", "\r\n"),
                             "\ufeff" + plan):
                    process = score(text)
                    self.assertEqual((process.stdout, process.stderr), (cost + "\n", ""))

    def test_json_is_read_in_any_layout(self):
        for k in (1, 3):
            plan = railplan("-k", k, "-fjson", CITY).stdout
            whole = json.loads(plan)
            result = whole["results"][0]
            for text in (plan, json.dumps(whole, indent=1, sort_keys=True), "\ufeff" + plan,
                         json.dumps(result, separators=",:")):
                process = score(text)
                self.assertEqual((process.stdout, process.stderr), (f"{result['cost']}\n", ""))

    def test_a_bare_list_joins_the_arguments(self):
        expected = railplan("score", CITY, "x=7", "y=-3", "x=100").stdout
        path = self.scratch() / "lines"
        path.write_text("x=7\n\nY=-3, x=+100")
        self.assertEqual(railplan("score", CITY, "--lines", path).stdout, expected)
        self.assertEqual(score("y=-3 x=7\n", "x=100").stdout, expected)

    def test_what_is_not_one_whole_plan_is_refused(self):
        def printed(*arguments):
            return railplan(*arguments, CITY).stdout

        for text, phrase in [
            (printed("-fcsv"), "stdin:3: found several plans"),
            (printed("-ftable", "-k2-3"), "several plans"),
            (printed("-fcsv", "-k2") + "x=1\n", "several plans"),
            (printed("-fcsv", "-k2", "--no-lines"), "--no-lines"),
            (printed("-fjson", "-k2-3"), "stdin:3: found several plans"),
            (printed("-fjson", "-k2") + "x=1", "several plans"),
            ("x=1\n" + printed("-fjson", "-k2"), "several plans"),
            (printed("-fjson", "-k2", "--no-lines"), "--no-lines"),
            (printed("-fjson", "-k2")[:-2], "cut short"),
            ('{"vertical": [1, 2', "cut short"),
            ('{"vertical": 5, "horizontal": []}', "no list"),
            ('{"vertical": [2.5], "horizontal": []}', 'found "x=2.5"'),
            (printed("-k2"), "found a number"),
            ("3  70  -  x=1 +2 more\n", "cut short"),
            ("x=1\nx=2.5\n", 'stdin:2: found "x=2.5"'),
            ("x=1000000001", "whole number"),
            ("y=100 x=1\0002", r"x=1\x002"),
            ("x=" + "0" * 50 + "7", "whole number"),
        ]:
            with self.subTest(phrase):
                self.assert_refused(score(text), 1, phrase)
        self.assert_refused(railplan("score", CITY, "--lines", self.scratch()), 1, "cannot read")
        self.assert_refused(railplan("score", "-", "--lines", "-"), 2, "both")
        self.assert_refused(score("", "--lines", "-"), 2, "twice")

    def test_no_plan_is_refused(self):
        self.assert_refused(railplan("score", CITY, data="x=1"), 2, "needs a plan")
        for text in ("", "\n \n", "k,cost,saving,lower_bound,optimal,lines\n"):
            self.assert_refused(score(text), 1, "found no plan")
            self.assert_refused(score(text, "x=1"), 1, "found no plan")

    def test_the_plan_of_no_lines_is_a_plan(self):
        for name in ("table", "csv", "json"):
            process = score(railplan("-k0", "-f", name, CITY).stdout)
            self.assertEqual((process.returncode, process.stdout, process.stderr),
                             (0, railplan("-k0", CITY).stdout, ""))

    def test_a_plan_in_utf_16_is_read(self):
        for name in ("table", "csv", "json"):
            plan = railplan("-k2", "-f", name, CITY).stdout.replace("\n", "\r\n")
            self.assertEqual(score(plan.encode("utf-16")).stdout, railplan("-k2", CITY).stdout)
