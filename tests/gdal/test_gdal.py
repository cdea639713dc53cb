"""The command in each refusal of a GIS format leads to the right city. It needs GDAL."""
import json
import os
import re
import subprocess

from harness import BUILD, PATIENCE, Case, contest, railplan

AREAS = [(30, 70, 500), (40, 20, 800), (80, 60, 200)]


def corners(x, y):
    return [[x - 2, y - 3], [x + 2, y - 3], [x + 2, y + 3], [x - 2, y + 3], [x - 2, y - 3]]


def geojson(geometry):
    return json.dumps({"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {"pop": p}, "geometry": geometry(x, y)}
        for x, y, p in AREAS]}, indent=1)


def rows(header, pattern):
    return header + "".join(
        pattern.format(x=x, y=y, p=p, ring=",".join(f"{a} {b}" for a, b in corners(x, y))) + "\n"
        for x, y, p in AREAS)


def raster(missing):
    people = {(x, y): p for x, y, p in AREAS}
    return (f"ncols 9\nnrows 8\nxllcorner -5\nyllcorner -5\ncellsize 10\nNODATA_value {missing}\n"
            + "".join(" ".join(str(people.get((x, y), missing * (x > y))) for x in range(0, 90, 10))
                      + "\n" for y in range(70, -1, -10)))


POINTS = geojson(lambda x, y: {"type": "Point", "coordinates": [x, y]})
SHAPES = geojson(lambda x, y: {"type": "Polygon", "coordinates": [corners(x, y)]})


class Gdal(Case):
    def shell(self, command, folder):
        path = f"{BUILD}:{os.environ['PATH']}"
        return subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=folder, text=True,
                              capture_output=True, timeout=PATIENCE, check=True,
                              env={**os.environ, "PATH": path})

    def follow(self, format_name, name, text, converter=None, areas=AREAS):
        folder = self.scratch()
        (folder / ("source" if converter else name)).write_text(text)
        if converter:
            self.shell(converter, folder)
        for command in ([], ["import"], ["import", "--columns", "1,2,3"]):
            refusal = railplan(*command, name, cwd=folder)
            self.assert_refused(refusal, 1, format_name)
        solved = self.shell(re.search("GDAL[^:]*: (.*)", refusal.stderr)[1] + " | railplan", folder)
        self.assertEqual(solved.stdout, railplan(data=contest(areas)).stdout)
        self.assertNotIn("warning", solved.stderr)
        self.assertFalse((folder / "ran").exists())

    def test_geojson(self):
        self.follow("GeoJSON", "points.geojson", POINTS)
        self.follow("GeoJSON", "my shapes; $(touch ran).json", SHAPES)

    def test_other_vector_formats(self):
        self.follow("shapefile", "a.shp", SHAPES, "ogr2ogr a.shp source")
        self.follow("GeoPackage", "a.gpkg", POINTS, "ogr2ogr a.gpkg source")
        self.follow("KML", "a.kml", POINTS, "ogr2ogr a.kml source")

    def test_wkt(self):
        self.follow("WKT", "a.csv", rows("WKT,pop\n", '"POINT ({x} {y})",{p}'))
        self.follow("WKT", "a.txt", rows("n;the shape;pop\n", "a;POLYGON(({ring}));{p}"))
        ones = [(x, y, 1) for x, y, _ in AREAS]
        self.follow("WKT", "a.wkt", rows("", "POLYGON (({ring}))"), areas=ones)
        self.follow("WKT", "a.csv", rows("geometry\r\n", '"POINT ({x} {y})"\r'), areas=ones)

    def test_rasters(self):
        self.follow("ASCII raster", "a.asc", raster(-9999))
        self.follow("TIFF", "a.tif", raster(65535), "gdal_translate -ot UInt16 source a.tif")
