"""Proofs are written here by hand, so that each forgery breaks just one rule."""
from harness import (BUILD, FORMATS, RUNNER, SAMPLES, Case, contest, file_size_limit, number,
                     railplan, sealed)

CHECKER = [*RUNNER, str(BUILD / "railplan-check")]
# Areas 0 and 1, and lines 2 to 5: x=11, x=40, y=20 and y=50. One line costs 11 at best.
PAIR = [(11, 20, 1), (40, 50, 1)]
STACK = [(11, 20, 1), (11, 50, 1)]


def record(letter, *values):
    return letter.encode() + b"".join(map(number, values))


def prices(first, second, *constraints):
    return record("L", 0, 1000, first + 1, second + 1, *constraints)


def plan(k, cost, bound, *xs):
    keys = [2**30 + x for x in xs]
    return record("P", k, cost, bound, len(xs), *(b - a for a, b in zip([0, *keys], keys)))


def chain(*links):
    """Each link is an x, and perhaps the step at which it opens or, if negative, closes."""
    numbers, last = [], -2**30
    for x, *flip in links:
        numbers += [2 * (x - last) + len(flip), *(2 * abs(at) - 2 + (at > 0) for at in flip)]
        last = x
    data = b"".join(map(number, numbers))
    return b"\0" + number(len(data)) + data


def claims(*rows):
    """Each row is K, cost, bound, lines, a chain or its number, and a step."""
    return record("C", len(rows)) + b"".join(
        part if isinstance(part, bytes) else number(part) for row in rows for part in row)


def proof(*records):
    return sealed(b"railplan proof\n\3" + b"".join(records) + b"Z")


ROOT, UP, BEST = record("R", 1), record("U"), plan(1, 11, 11, 40)
LEFT, RIGHT, TIGHT = record("D", 0), record("D", 1), prices(11, 11)
OPEN_TWO = record("D", 4) + record("D", 6)
# The two sides of a split on the window x=11, on that of both x, and of the band of K = 1 and 2.
CONSTRAINT, CLOSE, CONSTRAINT_ANY = (
    record("D", side, 0, length, 0, 0) for side, length in ((12, 1), (13, 1), (12, 2)))
BAND = record("B", 1, 2)
SWAP = chain((11, -2), (40, 1))  # x=11, then both, then x=40
# For each rule: a true proof, one that breaks the rule, what the checker says, and the city.
RULES = {
    "bound": ([ROOT, TIGHT, BEST], [ROOT, prices(10, 11), BEST], "falls short"),
    "ceiling": ([ROOT, TIGHT, BEST], [ROOT, prices(12, 12), BEST], "price is above"),
    "split": ([ROOT, LEFT, TIGHT, UP, RIGHT, TIGHT, BEST], [ROOT, LEFT, TIGHT, UP, BEST],
              "falls short"),
    "one subject": ([ROOT, LEFT, TIGHT, ROOT, RIGHT, TIGHT, BEST],
                    [ROOT, LEFT, TIGHT, ROOT, record("D", 3), TIGHT, BEST], "two ways"),
    "too many lines": ([ROOT, TIGHT, OPEN_TWO, b"E", BEST],
                       [ROOT, TIGHT, record("D", 4), b"E", BEST], "has plans"),
    "ownership": ([ROOT, TIGHT, LEFT, record("D", 4), b"E", BEST],
                  [ROOT, TIGHT, RIGHT, record("D", 4), b"E", BEST], "has plans"),
    "fixing": ([ROOT, prices(5, 20), record("F", 11), prices(11, 11), BEST],
               [ROOT, prices(5, 20), record("F", 10), prices(11, 11), BEST], "falls short"),
    "window": (
        [ROOT, CONSTRAINT, prices(11, 11, 0), UP, CLOSE, TIGHT, BEST],
        [ROOT, CONSTRAINT_ANY, prices(11, 11, 0), UP, CLOSE, TIGHT, BEST], "two ways"),
    "constraint": (
        [ROOT, TIGHT, CONSTRAINT, record("D", 5), b"E", BEST],
        [ROOT, TIGHT, CONSTRAINT_ANY, record("D", 5), b"E", BEST], "has plans"),
    "price of a constraint": (
        [ROOT, CONSTRAINT, prices(0, 11, 11), UP, CLOSE, TIGHT, BEST],
        [ROOT, CONSTRAINT, prices(0, 11, 10), UP, CLOSE, TIGHT, BEST], "falls short"),
    "met constraint": (
        [ROOT, TIGHT, CONSTRAINT, record("D", 4), prices(0, 0, 0), BEST],
        [ROOT, TIGHT, CONSTRAINT, record("D", 4), prices(0, 0, 5), BEST], "is met"),
    "band": ([BAND, TIGHT, BAND, BEST], [BAND, TIGHT, record("B", 1, 1), BEST], "two bands"),
    "split of a band": ([BAND, record("D", 15, 1), TIGHT, UP, record("D", 14, 1), BEST],
                        [BAND, record("D", 15, 0), TIGHT, UP, record("D", 14, 0), BEST],
                        "falls short"),
    "fixing in a band": ([BAND, prices(5, 20), record("F", 11, 0), TIGHT, BEST],
                         [BAND, prices(5, 20), record("F", 10, 0), TIGHT, BEST], "falls short"),
    "every K": ([record("R", 2), TIGHT, b"A", BEST], [record("R", 2), LEFT, TIGHT, b"A", BEST],
                "nothing is decided"),
    "fewer lines": ([ROOT, TIGHT, plan(0, 51, 51), BEST], [ROOT, TIGHT, plan(2, 11, 11, 40)],
                    "falls short"),
    "matching": ([record("M", 2, 0, 1), BEST], [record("M", 2, 1, 1), BEST], "share a line"),
    "groups": ([record("G", 2, 0, 0), plan(1, 0, 0, 11)], [record("G", 2, 0, 1), plan(1, 0, 0, 11)],
               "share a line", STACK),
    "cost": ([plan(1, 29, 0, 11)], [plan(1, 28, 0, 11)], "does not cost"),
    "size of a plan": ([plan(2, 0, 0, 11, 40)], [plan(1, 0, 0, 11, 40)], "more lines than"),
    "boxes": ([record("W", 1, 1, 0, 0, 1, 0, 0), plan(1, 20, 20, 110)],
              [record("W", 1, 1, 0, 0, 0), plan(1, 20, 20, 110)], "falls short",
              [(100, 100, 1), (110, 110, 5), (120, 120, 1)]),
    "every axis": ([record("W", 1, 1, 0, 0, 1, 0, 0), BEST], [record("W", 1, 1, 0, 0), BEST],
                   "out of range"),
    "halving": ([record("W", 1, 1, 0, 0, 1, 0, 0), BEST],
                [record("W", 1, 1, 1, 0, 0, 0, 1, 0, 0), BEST], "one line is halved"),
    "line": ([plan(1, 29, 0, 11)], [plan(1, 29, 0, 12)], "through no area"),
    "cost in a chain": ([claims((1, 11, 0, 1, SWAP, 2))], [claims((1, 11, 0, 1, SWAP, 0))],
                        "does not cost"),
    "bound in a chain": ([ROOT, TIGHT, claims((1, 11, 11, 1, SWAP, 2))],
                         [claims((1, 11, 11, 1, SWAP, 2))], "falls short"),
    "size in a chain": ([claims((2, 0, 0, 2, SWAP, 1))], [claims((1, 0, 0, 2, SWAP, 1))],
                        "more lines than"),
    "count in a chain": ([claims((2, 0, 0, 2, SWAP, 1))], [claims((2, 0, 0, 1, SWAP, 1))],
                         "lines that are claimed"),
    "step": ([claims((1, 29, 0, 1, SWAP, 0))], [claims((1, 29, 0, 1, SWAP, 3))], "out of range"),
    "number of a chain": ([claims((1, 29, 0, 1, SWAP, 0), (2, 0, 0, 2, 1, 1))],
                          [claims((1, 29, 0, 1, SWAP, 0), (2, 0, 0, 2, 2, 1))], "out of range"),
    "order": ([claims((1, 29, 0, 1, SWAP, 0), (2, 11, 0, 1, 1, 2))],
              [claims((1, 29, 0, 1, SWAP, 0), (1, 11, 0, 1, 1, 2))], "out of order"),
    "one line a step": ([claims((2, 0, 0, 2, chain((11, 1), (40, 2)), 2))],
                        [claims((2, 0, 0, 2, chain((11, 1), (40, 1)), 1))], "just one line"),
    "a line once": ([claims((2, 29, 0, 1, chain((11,)), 0))],
                    [claims((2, 29, 0, 2, chain((11,), (11,)), 0))], "listed twice"),
    "end of a chain": ([claims((1, 29, 0, 1, chain((11,)), 0))],
                       [claims((1, 29, 0, 1, b"\0\1" + chain((11,))[2:], 0))], "overruns"),
    "depth": ([ROOT, TIGHT, LEFT * 6, BEST], [ROOT, TIGHT, LEFT * 100000, BEST], "deeper"),
    "size": ([record("M", 0), plan(1, 11, 0, 40)], [record("M", 2**60), BEST], "out of range"),
}


class Proof(Case):
    def check(self, city_text, data):
        city = self.scratch() / "city"
        city.write_text(city_text)
        return railplan(city, "-", data=data, command=CHECKER)

    def assert_rejected(self, process, phrase=""):
        self.assertEqual((process.returncode, process.stdout), (1, ""))
        self.assertRegex(process.stderr, rf"\Arailplan-check: .*{phrase}.*\n\Z")

    def test_each_rule_holds_and_its_forgery_is_rejected(self):
        for rule, (true, forged, phrase, *areas) in RULES.items():
            with self.subTest(rule):
                city = contest(areas[0] if areas else PAIR)
                self.assertEqual(self.check(city, proof(*true)).stderr, "")
                self.assert_rejected(self.check(city, proof(*forged)), phrase)

    def test_version_1_is_confirmed_for_its_city_only(self):
        city, data = (FORMATS / "groups.in").read_text(), (FORMATS / "groups-1.proof").read_bytes()
        costs = (FORMATS / "groups.out").read_text().split()
        self.assertEqual(self.check(city, data).stdout,
                         "".join(f"{k} {cost} {cost}\n" for k, cost in enumerate(costs)))
        self.assert_rejected(self.check(city.rstrip() + "1\n", data))
        for damaged in (data[:-1], data[:len(data) // 2], data + b"\0", b"",
                        data[:-1] + bytes([data[-1] ^ 1])):
            self.assert_rejected(self.check(city, damaged))
        self.assert_rejected(self.check(city, data.replace(b"\n\1", b"\n\4", 1)), "version")

    def test_versions_2_and_3_are_confirmed(self):
        city, costs = ((FORMATS / name).read_text() for name in ("tilted.in", "tilted.out"))
        for version in (2, 3):
            data = (FORMATS / f"tilted-{version}.proof").read_bytes()
            self.assertEqual(self.check(city, data).stdout,
                             "".join(f"{k} {costs.split()[k]} {costs.split()[k]}\n"
                                     for k in (3, 4, 5)))

    def test_boxes_of_version_3_are_confirmed(self):
        city, costs = ((FORMATS / name).read_text() for name in ("tilted.in", "tilted.out"))
        self.assertEqual(self.check(city, (FORMATS / "boxes-3.proof").read_bytes()).stdout,
                         "".join(f"{k} {costs.split()[k]} {costs.split()[k]}\n" for k in (1, 2, 3)))

    def test_every_k_of_a_large_city_is_confirmed(self):
        city = self.city(4200)
        costs = railplan("--proof", city.with_name("proof"), "-t", 0.2, city).stdout.split()
        checked = railplan(city, city.with_name("proof"), command=CHECKER).stdout.splitlines()
        self.assertEqual((len(costs), [line.split()[1] for line in checked]), (4201, costs))

    def test_a_stopped_run_proves_what_it_printed(self):
        city = self.city(1200)
        for ending in (["-t", 0.2], ["--gap", 20]):
            rows = railplan("--proof", city.with_name("proof"), "-k", "3,50-60", "-fcsv", *ending,
                            city).stdout.splitlines()[1:]
            checked = railplan(city, city.with_name("proof"), command=CHECKER).stdout.splitlines()
            self.assertEqual((len(rows), len(checked)), (12, 12))
            for row, line in zip(rows, checked):
                k, cost, _, bound = row.split(",")[:4]
                self.assertEqual(line.split()[:2], [k, cost])
                self.assertGreaterEqual(int(line.split()[2]), int(bound))

    def test_what_cannot_be_proved_is_refused_at_once(self):
        path = self.scratch() / "proof"
        self.assert_refused(railplan("--proof", path, "-menumerate", SAMPLES[0]), 2, "use bound")
        self.assert_refused(railplan("--proof", path, "--checkpoint", SAMPLES[1], SAMPLES[0]), 2,
                            "resumed run")
        self.assertEqual(list(path.parent.iterdir()), [])

    def test_a_first_run_warns_that_its_resume_cannot_prove(self):
        folder = self.scratch()
        process = railplan("--proof", folder / "proof", "--checkpoint", folder / "saved",
                           SAMPLES[0], check=True)
        self.assertRegex(process.stderr, r"\Arailplan: warning: .*leave out --proof\n\Z")

    def test_a_lost_proof_is_reported_while_the_search_goes_on(self):
        process = self.start("--proof", self.scratch() / "proof", "-k", 500, self.city(5000),
                             **file_size_limit(1000))
        self.assertRegex(process.stderr.readline(), "warning: cannot write the proof.*going on")
        process.terminate()
        self.assertRegex(process.stdout.read(), r"\A\d+\n\Z")
        self.assertIn("interrupted", process.stderr.read())
        self.assertEqual(process.wait(), 1)

    def test_a_full_disk_fails_the_run_and_keeps_the_results(self):
        path, city = self.scratch() / "proof", self.city(40)
        process = railplan("--proof", path, city, **file_size_limit(1000))
        self.assertEqual(process.stdout, railplan(city).stdout)
        self.assertEqual((process.returncode, list(path.parent.iterdir())), (1, []))
        self.assertIn("too large", process.stderr)
