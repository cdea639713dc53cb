"""Each recipe under "GIS files" in docs/input.md leads to the right city. It needs GDAL."""
import json
import re
import shlex
import subprocess
from pathlib import Path

from harness import PATIENCE, Case, areas_of, railplan

PAGE = (Path(__file__).parents[2] / "docs/input.md").read_text()
POINTS, POLYGONS, WKT, DEGREES, RASTER = re.findall(r"\| `((?:ogr2ogr|gdal2xyz).*)` \|", PAGE)

# The registry's guidance gives the second place in the grid EPSG:3035. The first is its centre.
TOWNS = [(10, 52, 500), (5, 50, 800)]
PROJECTED = [(0, 0, 500), (3962799 - 4321000, 2999719 - 3210000, 800)]
CENTRE = ["--origin", "4321000,3210000"]

GRID = ("ncols 3\nnrows 2\nxllcorner 1000\nyllcorner 2000\ncellsize 100\nNODATA_value -9999\n"
        "5 -9999 70\n-9999 900 -9999\n")
CELLS = [(1050, 2150, 5), (1250, 2150, 70), (1150, 2050, 900)]


def square(x, y):
    return [[x + dx / 64, y + dy / 64] for dx, dy in [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]]


def geojson(geometry):
    return json.dumps({"type": "FeatureCollection", "name": "towns", "features": [
        {"type": "Feature", "properties": {"pop": p}, "geometry": geometry(x, y)}
        for x, y, p in TOWNS]})


AS_POINTS = geojson(lambda x, y: {"type": "Point", "coordinates": [x, y]})
AS_POLYGONS = geojson(lambda x, y: {"type": "Polygon", "coordinates": [square(x, y)]})


class Gdal(Case):
    def run_in(self, folder, command):
        return subprocess.run(shlex.split(command), cwd=folder, capture_output=True, text=True,
                              timeout=PATIENCE)

    def convert(self, recipe, name, text, maker=None, refusal=None, geometry="geometry"):
        """Runs the recipe on a file, which `maker` may first make from the text."""
        folder = self.scratch()
        (folder / ("source" if maker else name)).write_text(text)
        for command in maker.split(" && ") if maker else []:
            self.assertEqual(self.run_in(folder, command).returncode, 0, command)
        if refusal:
            self.assert_refused(railplan(name, cwd=folder), 1, refusal, "GIS files")
        words = {"FILE": name, "LAYER": "towns", "GRID": "EPSG:3035", "GEOM": geometry,
                 "POP": "pop"}
        command = re.sub(rf"\b({'|'.join(words)})\b", lambda word: words[word[0]], recipe)
        return self.run_in(folder, command), folder / "areas.csv"

    def assert_city(self, converted, areas, *options):
        process, table = converted
        self.assertEqual(process.returncode, 0, process.stderr)
        imported = railplan("import", *options, table)
        self.assertEqual(areas_of(imported.stdout), areas, imported.stderr)

    def test_geojson_in_degrees(self):
        for recipe, text in ((POINTS, AS_POINTS), (POLYGONS, AS_POLYGONS)):
            self.assert_city(self.convert(recipe, "a.geojson", text, refusal="GeoJSON"), PROJECTED,
                             *CENTRE)

    def test_other_vector_formats(self):
        for name, refusal in (("towns.shp", "shapefile"), ("a.kml", "KML"), ("a.gpkg", "Package")):
            with self.subTest(name):
                maker = f"ogr2ogr {name} source"
                self.assert_city(self.convert(POINTS, name, AS_POINTS, maker, refusal), PROJECTED,
                                 *CENTRE)
                geometry = "geom" if name == "a.gpkg" else "geometry"
                converted = self.convert(POLYGONS, name, AS_POLYGONS, maker, refusal, geometry)
                self.assert_city(converted, PROJECTED, *CENTRE)

    def test_polygons_taken_for_points_are_refused(self):
        _, table = self.convert(POINTS, "a.geojson", AS_POLYGONS)
        self.assert_refused(railplan("import", *CENTRE, table), 1, "no header that names both")

    def test_a_large_region_in_degrees(self):
        text = "lat,lon,pop\n" + "".join(f"{y},{x},{p}\n" for x, y, p in TOWNS)
        self.assert_refused(railplan("import", "--degrees", "--origin", "10,52", data=text), 1,
                            "distortion", "GIS files")
        self.assert_city(self.convert(DEGREES, "towns.csv", text), PROJECTED, *CENTRE)

    def test_wkt(self):
        text = 'shape,pop\n"POINT (30 70)",5\n"POLYGON ((0 0,8 0,8 4,0 4,0 0))",7\n'
        self.assert_city(self.convert(WKT, "towns.csv", text, refusal="WKT", geometry="shape"),
                         [(30, 70, 5), (4, 2, 7)])

    def test_rasters(self):
        self.assert_city(self.convert(RASTER, "a.asc", GRID, refusal="ASCII raster"), CELLS)
        for name, options in (("a.tif", "-co BIGTIFF=YES"), ("a.gpkg", "-ot Float32")):
            maker = f"gdal_translate -a_srs EPSG:3035 {options} source {name}"
            self.assert_city(self.convert(RASTER, name, GRID, maker, "raster"), CELLS)

    def test_a_rotated_raster(self):
        # The first row runs along (80, 60), and the first column along (60, -80).
        maker = ("gdal_translate source a.tif && "
                 "gdal_edit.py -a_ulurll 1000 2200 1240 2380 1120 2040 a.tif")
        self.assert_city(self.convert(RASTER, "a.tif", GRID, maker, "TIFF"),
                         [(1070, 2190, 5), (1230, 2310, 70), (1210, 2170, 900)])

    def test_a_raster_that_is_cut_short_fails(self):
        process, _ = self.convert(RASTER, "a.asc", GRID[:GRID.rindex("-9999 900")])
        self.assertNotEqual(process.returncode, 0)
