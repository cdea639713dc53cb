import os

from harness import BUILD, RUNNER, Case, railplan
from thresholds import AREAS, GRIDS, check_thresholds


class Thresholds(Case):
    def test_each_side_on_threads(self):
        check_thresholds(self, [*RUNNER, str(BUILD / "tuned")], 3)

    def test_a_run_that_can_get_no_further_ends_and_says_why(self):
        city = self.city(AREAS)
        process = railplan("-k4", "-fjson", city, command=[*RUNNER, str(BUILD / "tuned")],
                           env={**os.environ, "RAILPLAN_TUNING": GRIDS + "most_iterated_areas=0"})
        self.assertEqual(process.returncode, 3)
        self.assertIn("no further gain", process.stderr)
        self.assert_real_plans(city.read_text(), process.stdout)
