import resource
from xml.etree import ElementTree

from harness import SAMPLES, Case, generate, railplan


def having(picture, name):
    return picture.findall(f".//*[@class='{name}']")


def texts(picture, name):
    return [text.text for text in having(picture, name)]


class Picture(Case):
    def draw(self, *arguments, data):
        path = self.scratch() / "map.svg"
        self.assertIn(railplan("--svg", path, *arguments, data=data).returncode, (0, 3))
        self.assertNotRegex(path.read_text(), r"nan|inf|href")
        return ElementTree.parse(path)

    def test_map_of_one_k(self):
        picture = self.draw("-k", 1, data="10 50 400\n13 -90 100\n-40 -2 1\n")
        self.assertIn("K = 1: cost 302", [title.text for title in having(picture, "title")])
        self.assertEqual(texts(picture, "caption"), ["mean walk 0.6028; proved optimal"])
        self.assertEqual(texts(picture, "label"), ["x=10"])
        radii = [int(circle.get("r")) for circle in having(picture, "area")[0]]
        self.assertEqual(len(radii), 3)
        self.assertAlmostEqual(radii[0] / radii[1], 2, places=1)
        self.assertRegex(having(picture, "new")[0].get("d"), r"\AM[\d. ]+V[\d.]+\Z")
        walks = [walk.get("d") for walk in having(picture, "walk")[0]]
        self.assertEqual(["H" in walk for walk in walks], [True, False])

    def test_curve_marks_unproved_k(self):
        proved = self.draw(data=generate(30))
        self.assertEqual((len(having(proved, "title")), having(proved, "unproved")), (4, []))
        stopped = self.draw("-t", 0, "-m", "enumerate", data=generate(30))
        self.assertGreater(len(having(stopped, "unproved")), 10)

    def test_a_map_says_that_it_is_unproved_and_labels_no_crowd(self):
        picture = self.draw("-t0", "-k50", data=generate(500))
        self.assertRegex(texts(picture, "caption")[0], r"\Amean walk [\d.]+; unproved, gap [\d.]+%")
        self.assertEqual(texts(picture, "label"), [])

    def test_a_far_city_does_not_flatten_the_curve(self):
        data = "".join(f"{10**6 + i * i % 97} {10**6 + i * 13 % 89} 5\n" for i in range(40))
        points = having(self.draw("-k0-6", data=data), "cost")[0].get("points").split()
        heights = [float(point.split(",")[1]) for point in points]
        self.assertGreater(heights[6] - heights[1], 20)

    def test_score_draws_any_lines(self):
        city, path = self.city(30), self.scratch() / "map.svg"
        for lines, shown in ((["y=5", "x=7", "y=5", "x=-9000"], 3), (["x=999999999"], 0), ([], 0),
                             ([f"y={10**8 + i}" for i in range(400)], 0)):
            plan = {"data": " ".join(lines) or '{"vertical": [], "horizontal": []}'}
            process = railplan("score", city, "--svg", path, "--lines", "-", check=True, **plan)
            self.assertEqual(process.stdout, railplan("score", city, "--lines", "-", **plan).stdout)
            self.assertNotRegex(path.read_text(), r"nan|inf")
            picture = ElementTree.parse(path)
            self.assertEqual(texts(picture, "title")[0],
                             f"K = {len(set(lines))}: cost {int(process.stdout)}")
            self.assertEqual(having(picture, "new")[0].get("d").count("M"), shown)
            self.assertIn("as given", texts(picture, "caption")[0])
        self.assert_refused(railplan("score", city, "--lines", path, "--svg", path), 1, "the input")
        self.assert_refused(railplan("score", city, "x=1", "--svg", "-"), 1, "standard output")

    def test_a_long_curve_has_log_axes_and_a_band(self):
        picture = self.draw("-t", 0, data=generate(5000))
        words = [text.text for text in picture.iter("{http://www.w3.org/2000/svg}text")]
        self.assertEqual(words[2:6], ["1", "10", "100", "1k"])
        self.assertEqual(len(having(picture, "band")), 1)
        self.assertLess(len(having(picture, "area")[0]), 2000)

    def test_a_cost_of_0_is_not_drawn_on_a_log_axis(self):
        data = generate(500)
        picture, costs = self.draw("-t0", data=data), railplan("-t0", data=data).stdout.split()
        words = [text.text for text in picture.iter("{http://www.w3.org/2000/svg}text")]
        self.assertIn(f"the cost is 0 from K = {costs.index('0')}", words)
        points = [point.split(",") for point in having(picture, "cost")[0].get("points").split()]
        self.assertEqual([y for _, y in points].count(points[-1][1]), 1)
        for title in having(picture, "title")[1:]:
            self.assertRegex(title.text, r": cost [\d.]{1,5}[kMG]\Z")

    def test_a_large_plan_stays_visible_and_a_part_is_enlarged(self):
        picture = self.draw("-t0", "-k2500", data=generate(5000))
        lines = having(picture, "new")
        self.assertGreaterEqual(min(float(path.get("stroke-width")) for path in lines), 0.5)
        self.assertEqual(sum(path.get("d").count("M") for path in lines[:2]), 2500)
        self.assertIn(sum(path.get("d").count("M") for path in lines[2:]), range(20, 200))

    def test_extreme_cities(self):
        for data in ("0 0 0\n", "1000000000 -1000000000 1000000000\n", generate(5000)):
            self.assertTrue(having(self.draw("-t", 0, data=data), "existing"))

    def test_failed_write_keeps_the_old_file(self):
        path = self.scratch() / "map.svg"
        path.write_text("old")
        process = railplan("--svg", path, SAMPLES[0], preexec_fn=lambda: resource.setrlimit(
            resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertEqual((process.returncode, path.read_text()), (1, "old"))
        self.assertIn("File too large", process.stderr)
        self.assertEqual(process.stdout, SAMPLES[0].with_suffix(".out").read_text())
        self.assertEqual(list(path.parent.iterdir()), [path])

    def test_bad_place_is_refused_before_solving(self):
        path = self.scratch() / "city"
        path.write_text("1 2 3\n")
        self.assert_refused(railplan("--svg", path.parent / "no" / "map.svg", path), 1, "No such")
        self.assert_refused(railplan("--svg", path.parent, path), 1, "directory")
        self.assert_refused(railplan("--svg", path, path), 1, "the input")

    def test_link_and_mode_survive(self):
        target = self.scratch() / "target.svg"
        target.write_text("old")
        target.chmod(0o640)
        link = target.with_name("link.svg")
        link.symlink_to(target)
        railplan("--svg", link, SAMPLES[0], check=True)
        self.assertTrue(link.is_symlink() and target.read_text().startswith("<svg"))
        self.assertEqual(target.stat().st_mode & 0o777, 0o640)
