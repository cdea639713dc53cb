from harness import BUILD, RUNNER, Case
from thresholds import check_thresholds


class Thresholds(Case):
    def test_each_side_on_threads(self):
        check_thresholds(self, [*RUNNER, str(BUILD / "tuned")], 3)
