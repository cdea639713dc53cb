"""The command in each refusal of a GIS format leads to the right city. It needs GDAL."""
import json
import os
import re
import shutil
import subprocess
import unittest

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
    def shell(self, command, folder, check=True):
        path = f"{BUILD}:{os.environ['PATH']}"
        return subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=folder, text=True,
                              capture_output=True, timeout=PATIENCE, check=check,
                              env={**os.environ, "PATH": path})

    def follow(self, format_name, name, text, converter=None, areas=AREAS, layer=None):
        folder = self.scratch()
        (folder / ("source" if converter else name)).write_text(text)
        if converter:
            self.shell(converter, folder)
        for command in ([], ["import"], ["import", "--columns", "1,2,3"]):
            refusal = railplan(*command, name, cwd=folder)
            self.assert_refused(refusal, 1, format_name)
        advice = re.search("(?:GDAL|DuckDB)[^:]*: (.*)", refusal.stderr)[1]
        if layer:
            asked = self.shell(advice, folder, check=False)
            self.assertEqual((asked.returncode, asked.stdout), (1, ""))
            self.assertIn(layer, asked.stderr)
            advice = re.sub(r"\$\(.*?\)", layer, advice)
        solved = self.shell(advice + " | railplan -k 0-3", folder)
        self.assertEqual(solved.stdout, railplan("-k", "0-3", data=contest(areas)).stdout)
        self.assertNotIn("warning", solved.stderr)
        self.assertFalse((folder / "ran").exists())

    def test_geojson(self):
        self.follow("GeoJSON", "points.geojson", POINTS)
        self.follow("GeoJSON", "my shapes; $(touch ran).json", SHAPES)

    def test_other_vector_formats(self):
        self.follow("shapefile", "a.shp", SHAPES, "ogr2ogr a.shp source")
        self.follow("GeoPackage", "a.gpkg", POINTS, "ogr2ogr a.gpkg source")
        self.follow("KML", "a.kml", POINTS, "ogr2ogr a.kml source")

    def test_a_polygon_after_many_points(self):
        places = json.loads(POINTS)
        places["features"][0]["properties"]["note"] = "a" * 2**21
        places["features"][-1] = json.loads(SHAPES)["features"][-1]
        self.follow("GeoJSON", "a.json", json.dumps(places))

    def test_several_layers_are_not_merged(self):
        two = "ogr2ogr a.gpkg source -nln province && ogr2ogr -update a.gpkg source -nln 'my towns'"
        self.follow("GeoPackage", "a.gpkg", POINTS, two, layer="my towns")
        self.follow("KML", "a.kml", POINTS, two + " && ogr2ogr a.kml a.gpkg", layer="province")

    def test_dbase(self):
        self.follow("dBASE", "a.dbf", rows("x,y,pop\n", "{x},{y},{p}"), "ogr2ogr a.dbf CSV:source")

    @unittest.skipUnless(shutil.which("duckdb"), "it needs DuckDB")
    def test_parquet(self):
        self.follow("Parquet", "a b.parquet", rows("x,y,pop\n", "{x},{y},{p}"),
                    "duckdb -c \"COPY (FROM read_csv('source')) TO 'a b.parquet'\"")

    def test_wkt(self):
        self.follow("WKT", "a.csv", rows("geom,pop\n", '"polygon (({ring}))",{p}'))
        self.follow("WKT", "a.csv", rows("WKT,pop\n", '"POINT ({x} {y})",{p}'))
        self.follow("WKT", "a.txt", rows("n;the shape;pop\n", "a;POLYGON(({ring}));{p}"))
        ones = [(x, y, 1) for x, y, _ in AREAS]
        self.follow("WKT", "a.wkt", rows("", "POLYGON (({ring}))"), areas=ones)
        self.follow("WKT", "a.csv", rows("geometry\r\n", '"POINT ({x} {y})"\r'), areas=ones)

    def test_rasters(self):
        self.follow("ASCII raster", "a.asc", raster(-9999))
        self.follow("TIFF", "a.tif", raster(65535), "gdal_translate -ot UInt16 source a.tif")
        self.follow("TIFF", "a.tif", raster(-1),
                    "gdal_translate -co BIGTIFF=YES -co ENDIANNESS=BIG source a.tif")
        self.follow("raster GeoPackage", "a.gpkg", raster(-1),
                    "gdal_translate -ot Float32 -a_srs EPSG:3035 source a.gpkg")

    def test_esri_grids_as_other_programs_write_them(self):
        grid = raster(-9999)
        for text in (grid.replace("ncols", "Ncols"),
                     grid.replace("ncols 9\nnrows 8", "nrows 8\nncols 9"),
                     grid.replace("NODATA_value -9999\n", ""),
                     grid.replace("llcorner -5", "llcenter 0"),
                     grid.replace(" 0 ", " nan ").replace("800", "800.125")):
            with self.subTest(text):
                self.follow("ASCII raster", "a.asc", text)

    def test_a_cell_keeps_every_digit(self):
        areas = [(30, 70, 2**24 + 1), *AREAS[1:]]
        grid = raster(-9999).replace("500", "16777217")
        self.follow("ASCII raster", "a.asc", grid.replace("800", "800.0"), areas=areas)
        self.follow("TIFF", "a.tif", grid, "gdal_translate -ot UInt32 source a.tif", areas=areas)
