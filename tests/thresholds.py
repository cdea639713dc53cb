"""Each size or K at which `bound` changes its ways, lowered so that a small city passes it.

The other side of each is the default. docs/development.md lists them.
"""
import json
import os

from harness import railplan

AREAS = 60
CURVE = "curve_areas=0 "
GRIDS = CURVE + "grid_density=0.4 areas_per_corner=0 finest_grid=8 "
# The settings, and any options that the run needs in order to end.
LOWERED = [
    ("", []),
    (CURVE, []),
    (CURVE + "exact_areas=0 tree_areas=1 box_intervals=1e4", []),
    (CURVE + "price_megabytes=0 subtree_megabytes=0 crowded_frontier=0 crowded_rows=0", []),
    (CURVE + "prompt_areas=0 areas_per_builder=1 path_areas=0 most_refined_rows=0", []),
    (CURVE + "pass_tolerance=1 cached_blocks=0 spread_plan=0 sparse_plan=1 longest_choice=0", []),
    (CURVE + "quick_areas=0 quick_coverage=2 grids=0", []),
    (GRIDS, []),
    (CURVE + "most_iterated_areas=0", ["--gap", 20, "-k", "1-6"]),
]


def check_thresholds(case, command, threads):
    """Fresh, and resumed after a stop at once and after one at a wide gap."""
    city = case.city(AREAS)
    optimum = list(map(int, railplan(city).stdout.split()))
    for number, (settings, options) in enumerate(LOWERED):
        saved = ["--checkpoint", city.with_name(f"saved-{number}")]
        for step in ([], [*saved, "-t1e-9"], [*saved, "--gap", 30], saved):
            with case.subTest(settings=settings, step=step):
                process = railplan("-j", threads, "-fjson", *options, *step, city, command=command,
                                   env={**os.environ, "RAILPLAN_TUNING": settings})
                case.assertEqual(process.returncode, 3 if "-t1e-9" in step else 0, process.stderr)
                case.assert_real_plans(city.read_text(), process.stdout)
                for row in json.loads(process.stdout)["results"]:
                    case.assertTrue(row["lower_bound"] <= optimum[row["k"]] <= row["cost"])
