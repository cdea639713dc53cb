import random
import re
import shutil
import signal
import time

from harness import (FORMATS, PATIENCE, Case, contest, file_size_limit, number, railplan, sealed,
                     with_mounted)

FIXTURES = {"enumerate": "small", "bound": "groups"}
TASKS_LEFT = {2: 59, 3: 66, 4: 66}  # of 81, as the build that saved each fixture resumes it


def fingerprint(values):
    data = b"".join(value.to_bytes(8, "little", signed=True) for value in values)
    return number(int.from_bytes(sealed(data)[-8:], "little"))


class Checkpoint(Case):
    def fixture(self, method):
        return self.scratch().joinpath("saved"), FORMATS / f"{FIXTURES[method]}.in", (
            FORMATS / f"{method}-1.checkpoint").read_bytes()

    def test_version_1_resumes(self):
        for method in FIXTURES:
            with self.subTest(method):
                saved, city, data = self.fixture(method)
                saved.write_bytes(data)
                process = railplan("-m", method, "--checkpoint", saved, "--stats", city)
                self.assertEqual((process.returncode, process.stdout),
                                 (0, city.with_suffix(".out").read_text()))
                if method == "enumerate":
                    self.assertIn(int(re.search(r"leaves: (\d+)", process.stderr)[1]),
                                  range(1, 3**12))
                self.assertEqual(list(saved.parent.iterdir()), [saved])

    def test_enumerate_resumes_with_the_digits_that_it_had(self):
        """Each fixture is part of a run on 19 areas. Version 2 has them in the input's order."""
        city = self.city(19, "equal", 4)
        for version in (2, 3, 4):
            saved = shutil.copy(FORMATS / f"enumerate-{version}.checkpoint", self.scratch())
            railplan("--checkpoint", saved, "-t0", city)
            process = railplan("--checkpoint", saved, "--stats", city)
            self.assertEqual((process.returncode, process.stdout), (0, railplan(city).stdout))
            self.assertIn(f"leaves: {3**15 * TASKS_LEFT[version]}\n", process.stderr)

    def test_later_versions_resume_inside_their_trees(self):
        for version in (2, 3, 4):
            self.check_resumes_inside_trees(FORMATS / f"bound-{version}.checkpoint")

    def check_resumes_inside_trees(self, fixture):
        saved, city = self.scratch() / "saved", FORMATS / "tilted.in"
        shutil.copy(fixture, saved)
        railplan("--checkpoint", saved, "-t0", "-k4,9", city)  # which leaves the rest dormant
        resumed, fresh = (railplan("--stats", "-j1", *options, city)
                          for options in (["--checkpoint", saved], []))
        self.assertEqual((resumed.returncode, resumed.stdout),
                         (0, city.with_suffix(".out").read_text()))
        self.assertLess(*(int(re.search(r"searched K: (\d+)", process.stderr)[1])
                          for process in (resumed, fresh)))

    def test_a_killed_run_resumes(self):
        """A kill counts only if the file then holds some of the work, and not all."""
        def work(process):
            return int(re.search(r"(?:leaves|searched K): (\d+)", process.stderr)[1])

        def one_more_kill_lands():
            saved.unlink(missing_ok=True)
            process = self.start("-j", 1 + len(landed), "--checkpoint-every", 0.002, *arguments)
            self.wait_until(saved.exists)
            time.sleep(rng.uniform(0, 0.6) * float(re.search("seconds: (.*)", fresh.stderr)[1]))
            process.kill()
            process.wait()
            resumed = railplan("-j1", "--stats", *arguments)
            self.assertEqual((resumed.returncode, resumed.stdout), (0, fresh.stdout))
            if process.returncode == -signal.SIGKILL and 0 < work(resumed) < work(fresh):
                landed.append(work(resumed))
            return len(landed) == 2

        rng = random.Random(1)
        for method, count in (("enumerate", 19), ("bound", 110)):
            city, landed = self.city(count), []
            saved = city.with_name("saved")
            arguments = ["-m", method, "--checkpoint", saved, city]
            fresh = railplan("-j1", "--stats", "-m", method, city)
            self.wait_until(one_more_kill_lands)

    def test_another_file_is_refused_and_left_alone(self):
        saved, city, data = self.fixture("bound")
        start = len("railplan checkpoint\n")
        for phrase, content, arguments in [
            ("another city", data, [self.city(30)]),
            ("same -k once", (FORMATS / "some-k-2.checkpoint").read_bytes(), [city]),
            ("other method", data, ["-m", "enumerate", city]),
            ("newer", sealed(data[:start] + b"\5" + data[start + 1:-8]), [city]),
            ("damaged", data[:-1], [city]),
            ("damaged", sealed(data[:-9]), [city]),
            ("not a railplan checkpoint", b"my notes", [city]),
        ]:
            with self.subTest(phrase):
                saved.write_bytes(content)
                self.assert_refused(railplan("--checkpoint", saved, *arguments), 1, phrase)
                self.assertEqual(saved.read_bytes(), content)

    def test_auto_takes_the_checkpoint_s_method(self):
        for method, count in (("bound", 8), ("enumerate", 16)):
            city = self.city(count)
            arguments = ["--checkpoint", city.with_name("saved"), city]
            first, second = railplan("-m", method, *arguments), railplan("--stats", *arguments)
            self.assertEqual((second.returncode, second.stdout), (0, first.stdout))
            self.assertIn(f"method: {method}\n", second.stderr)

    def test_a_run_that_may_not_search_needs_its_checkpoint(self):
        city = self.city(30)
        plan = city.with_name("plan")
        plan.write_text("proved")
        for limit in ("-t", "--work-limit"):
            process = railplan(limit, 0, "--checkpoint", "svaed", "-o", plan, city, cwd=city.parent)
            self.assert_refused(process, 1, "checkpoint svaed", "No such")
            self.assertEqual(sorted(city.parent.iterdir()), [city, plan])
            self.assertEqual(plan.read_text(), "proved")

    def test_a_mounted_checkpoint_is_refused_at_the_start(self):
        self.require_mounts()
        saved, city, data = self.fixture("bound")
        saved.write_bytes(data)
        place = saved.with_name("place")
        place.touch()
        process = railplan("--checkpoint", place, city, command=with_mounted(saved, place))
        self.assert_refused(process, 1, "cannot be replaced", "mount its folder")
        self.assertEqual(saved.read_bytes(), data)

    def test_a_file_that_changed_is_not_replaced(self):
        city = self.city(40)
        saved = city.with_name("saved")
        process = self.start("-menumerate", "-j1", "--progress", "--checkpoint", saved, city)
        process.stderr.readline()
        saved.write_text("the work of another run")
        process.terminate()
        output, said = process.communicate(timeout=PATIENCE)
        self.assertEqual((process.returncode, len(output.split())), (1, 41))
        self.assertIn(f"another run has written {saved}", said)
        self.assertEqual(saved.read_text(), "the work of another run")
        resumed = railplan("-t0", "--checkpoint", f"{saved}.conflict-1", city)
        self.assertEqual((resumed.returncode, resumed.stdout), (3, output))

    def test_a_plan_is_scored_again(self):
        saved, city, data = self.fixture("bound")
        place = data.index(b"\0\0\1") + 5  # in the first line of the last K, which costs 0
        saved.write_bytes(sealed(data[:place] + bytes([data[place] ^ 1]) + data[place + 1:-8]))
        self.assert_refused(railplan("--checkpoint", saved, city), 1, "damaged")

    def test_a_failed_last_save_fails_the_run_and_keeps_the_last_file(self):
        saved, city, data = self.fixture("enumerate")
        saved.write_bytes(data)
        process = railplan("--checkpoint", saved, city, **file_size_limit(50))
        self.assertEqual((process.returncode, process.stdout),
                         (1, city.with_suffix(".out").read_text()))
        self.assertRegex(process.stderr, "warning: the checkpoint was not saved: .*too large")
        self.assertEqual((saved.read_bytes(), list(saved.parent.iterdir())), (data, [saved]))

    def test_two_runs_do_not_share_a_file(self):
        city = self.city(40)
        saved, link = city.with_name("saved"), city.with_name("link")
        link.symlink_to(saved)
        self.start("-m", "enumerate", "-j1", "--checkpoint", saved, "--checkpoint-every", 0.1, city)
        self.wait_until(saved.exists)
        self.assert_refused(railplan("-m", "enumerate", "--checkpoint", link, city), 1, "in use")

    def test_a_bad_place_is_refused_before_solving(self):
        city = shutil.copy(FORMATS / "small.in", self.scratch())
        for path, phrase in ((self.scratch() / "no" / "saved", "No such"), (city, "the input"),
                             ("/dev/null", "plain file")):
            self.assert_refused(railplan("--checkpoint", path, city), 1, phrase)

    def test_files_beside_the_checkpoint_are_left_alone(self):
        saved, text = self.scratch() / "city", (FORMATS / "small.in").read_text()
        beside = [saved.with_suffix(suffix) for suffix in (".new", ".lock")]
        for path in beside:
            path.write_text(text)
        for path in beside:
            railplan("--checkpoint", saved, path, check=True)
            self.assertEqual([path.read_text() for path in beside], [text, text])

    def test_a_large_city_keeps_every_cost_bound_and_plan(self):
        city = self.city(4200)
        arguments = ["-fcsv", "--checkpoint", city.with_name("saved"), city]
        self.assert_refused(railplan(*arguments), 1, "-t 0 -k K --checkpoint")
        before = railplan("-t", 0.3, "--no-lines", *arguments).stdout.split()[1:]
        for k in (7, 1500, 2999):
            plan = railplan("-t0", "-k", k, *arguments).stdout
            self.assertEqual(plan.split()[1].split(",")[1], before[k].split(",")[1])
            self.assertEqual(railplan("score", city, "--lines", "-", data=plan).stdout.strip(),
                             before[k].split(",")[1])
        after = railplan("-t0", "--no-lines", *arguments).stdout.split()[1:]
        self.assertEqual((len(after), after), (4201, before))

    def test_any_k_is_served_from_an_old_file_of_every_k(self):
        for method in FIXTURES:
            saved, city, data = self.fixture(method)
            saved.write_bytes(data)
            costs = city.with_suffix(".out").read_text().split()
            self.assertEqual(railplan("--checkpoint", saved, "-k3,5", city).stdout.split(),
                             [costs[3], costs[5]])
            self.assertEqual(railplan("--checkpoint", saved, city).stdout.split(), costs)

    def test_an_old_file_of_some_k_serves_others_once_it_is_resumed(self):
        saved, city, _ = self.fixture("bound")
        shutil.copy(FORMATS / "some-k-2.checkpoint", saved)
        costs = city.with_suffix(".out").read_text().split()
        for k_list, expected in (("2-3", costs[2:4]), ("3", costs[3:4])):
            process = railplan("--checkpoint", saved, "-t0", "-k", k_list, city)
            self.assertEqual((process.returncode, process.stdout.split()), (0, expected))

    def test_old_costs_without_plans_are_kept(self):
        """K = 0 has its plan in this file of version 2, and every other K only a cost."""
        count = 4100
        city, areas = self.scratch() / "city", [(i, i, 1) for i in range(1, count + 1)]
        city.write_text(contest(areas))
        base = count * (count + 1) // 2
        rows = b"".join(number(count - k) + b"\0\0" for k in range(count, 0, -1))
        city.with_name("saved").write_bytes(sealed(
            b"railplan checkpoint\n\2" + fingerprint(value for area in areas for value in area)
            + b"\2" + fingerprint(range(count + 1)) + rows + 2 * number(base) + b"\1\0\0"))
        arguments = ["-t0", "--checkpoint", city.with_name("saved"), city]
        expected = [str(base), *(str(count - k) for k in range(1, count + 1))]
        self.assertEqual(railplan(*arguments).stdout.split(), expected)
        self.assert_real_plans(city.read_text(), railplan("-k2", "-fjson", *arguments).stdout)
        self.assertEqual(railplan(*arguments).stdout.split(), expected)

    def test_the_curve_goes_on_from_version_3(self):
        self.check_curve_goes_on(FORMATS / "survey-3.checkpoint")

    def test_the_curve_goes_on_from_version_4(self):
        self.check_curve_goes_on(FORMATS / "survey-4.checkpoint")

    def check_curve_goes_on(self, fixture):
        """The file holds a city's intervals, which a run that does no work must write back."""
        city = self.city(1100)
        saved = city.with_name("saved")
        shutil.copy(fixture, saved)
        for k_list in ("200-300", "250", "200-300"):
            process = railplan("-t0", "-k", k_list, "--checkpoint", saved, city)
            self.assertEqual(process.returncode, 3)
            self.assertAlmostEqual(saved.stat().st_size, fixture.stat().st_size, delta=100)
        self.assertLess(float(re.search(r"median gap ([\d.]+)%", process.stderr)[1]), 4)
