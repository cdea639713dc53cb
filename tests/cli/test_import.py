import random
import re

from harness import Case, areas_of, contest, railplan

AREAS = [(30, 70, 500), (40, 20, 800), (90, 60, 200)]
ONES = [(x, y, 1) for x, y, _ in AREAS]


def table(header, pattern):
    return header + "".join(pattern.format(i=i, x=x, y=y, p=p) + "\n"
                            for i, (x, y, p) in enumerate(AREAS, 1))


NODES = table("NAME: t\nDIMENSION : 3\nNODE_COORD_SECTION\n", " {i} {x}.0 {y}.000e0")
# Each file is refused as it stands, with advice that leads to these areas.
ADVISED = {
    "no populations": (table("y;x\n", "{y};{x}"), "import", "", ONES),
    "two columns": (table("", "{x},{y}"), "import", "", ONES),
    "id in a comment": (table("# id x y\n", "{i} {x} {y}"), "import", "--columns 2,3", ONES),
    "tsplib": (NODES + "EOF\n", "TSPLIB", "", ONES),
    "cvrplib": (NODES + table("DEMAND_SECTION\n", "{i}\t{p}") + "DEPOT_SECTION\n1\n-1\n", "CVRPLIB",
                "", AREAS),
    "display data": (NODES.replace("NODE_COORD", "EDGE_WEIGHT_SECTION\n5 8\n6\nDISPLAY_DATA"),
                     "TSPLIB", "", ONES),
    "latitude first": ("EDGE_WEIGHT_TYPE : GEOM\nNODE_COORD_SECTION\n1 52.3 4.8\n", "TSPLIB",
                       "--degrees --origin 5,52", [(-13692, 33359, 1)]),
    "fractions": (table("x,y,pop\n", "6000{x}.2,5{y}.375,{p}"), "--origin", "--origin 600000,500",
                  AREAS),
    "kilometres": (table("x y p\n", "0.0{x} 0.0{y} {p}"), "--scale", "--scale 1000", AREAS),
    "metres as degrees": (table("lat,lon,pop\n", "70{y},80{x},{p}"), "--columns lon,lat,pop",
                          "--columns lon,lat,pop --origin 8000,7000", AREAS),
    "other names": (table("Title\na,b,Folk,c\n", "{y},{x},{p},z"), "--columns",
                    "--columns b,1,folk", AREAS),
    "numbers under a header": (table("a;b;c;d\n", "t {i};{p};{x};{y}"), "--columns",
                               "--columns 3,4,2", AREAS),
    **{f"years as {columns}": (table("x,y,2010,2015,2020\n", "{x},{y},7,8,{p}"), "--columns",
                               f"--columns {columns}", AREAS)
       for columns in ("x,y,2020", "x,y,5", "1,2,5", "1,2,2020")},
    "small populations": (table("x y p\n", "{x} {y} 0.0{p}"), "--population-scale",
                          "--population-scale 10000", AREAS),
    "degrees": ("lat,lon,pop\n52.300,4.8,5\n", "--degrees", "--degrees --origin 5,52",
                [(-13692, 33359, 5)]),
}

# A header, its rows and options, which leave the columns unknown.
UNNAMED = [
    ("across,up,folk\n", "{x},{y},{p}", ""),
    ("RELI;B21BTOT;N_KOORD;E_KOORD\n", "{x}{y};{p};{y};{x}", ""),
    ("A title\n\nid\tmy place\tmy row\tfolk\tnote\n", "{i}\t{x}\t{y}\t{p}\t", ""),
    ("a,a,b\n", "{x},{y},{p}", ""),
    ("$(a),b,c\n", "{x},{y},{p}", ""),
    ("a,b,c\nm,m,people\n", "{x},{y},{p}", ""),
    ("x,y,pop,weight\n", "{x},{y},{p},7", ""),
    ("folk,y,x\n", "{p},{y},{x}", "--columns x,y,flok"),
    ("| n | a | b | c |\n|-|-|-|-|\n", "| Mill End | {x} | {y} | {p} |", ""),
    ("", "n,{i},{x},{y},{p}", ""),
    ("2 4 50 4\n", "{x} {y} {p}", ""),
]

REFUSED = [
    ("x,y\n1,2\n", "--degrees", 2, "--origin"),
    ("x,y\n1,2\n", "--columns x", 2, "X,Y"),
    ("x,y\n1,2\n", "--scale 0", 2, "above 0"),
    ("x,y\n1,2\n", "--origin 5", 2, "two numbers"),
    ("x,y\n1,2\n", "--columns x,y,folk", 1, "no column named folk"),
    ("x,y\n1,2\n3,\n", "", 1, ":3: found an empty cell"),
    ("a,b\nNA,2\n3,4\n", "--columns 1,2", 1, '"NA"'),
    ("NA,NA,2\n3,4,5\n", "--columns 1,2,3", 1, '"NA"'),
    ("x,y,p\n1,2,1.000\n", "", 1, "grouping"),
    ("x;y;p\n1,5;2;3\n1.500;2;3\n", "", 1, '"1.500" for x, expected a number; its digit grouping'),
    ("lat,lon\n52.3E,4\n", "--degrees --origin 5,52", 1, '"52.3E" for y, expected a number;'),
    ("lat,lon\n-52.3S,4\n", "--degrees --origin 5,52", 1, '"-52.3S" for y'),
    ("x,y\n70.6W,4\n", "", 1, "only import --degrees reads"),
    ("GRD_ID,T\nN27E43,40\nN28E43,9\n", "", 1, "two columns of numbers: split"),
    ("GRD_ID\nN27E43\n", "", 1, '"GRD_ID" (* marks numbers). The coordinates must stand in two'),
    ("Point;Pop\n47.1, -0.5;3\n", "--degrees --origin 0,47", 1, 'semicolons, "Point" "Pop"* '),
    ("n,x,y,p\na,1,2,3\n,,,\nSource: a register,,,\n", "", 1, ':4: found "Source: a register" and '
     "no x and y, in what may be a note"),
    (NODES.replace(" 2 40", " 4 40"), "", 1, "expected node 2"),
    (NODES.replace("e0", " 5"), "", 1, "expected node 1 and then its x and y"),
    ("n,x,y,p\na,1,2,0.1\nb,3,4,0.2\nTotal,0,0,0.3\n", "", 1, ":4: found a summary row"),
    ("n,x,y\na,1.5,2\nb,3,4\nTotal,4.5,6\n", "", 1, ":4: found a totals row"),
    ("x,y,p\n1,2,-0.5\n", "", 1, "missing"),
    ("x,y,p\n1,2,7e10\n", "", 1, "--population-scale 0.01 would fit"),
    ("x,y,p\n1,2,1e999\n", "", 1, "too large for any"),
    ("x,y\n1,2\n", "--population-scale 0", 2, "above 0"),
    ("x,y\n1,2\n", "--population-scale inf", 2, "finite"),
    ("x,y\n1,2\n", "--skip -1", 2, "whole number"),
    ("x,y\n1,2\n", "--skip 2", 1, "nothing after the first 2 lines"),
    ('"\n9 9\nx,y\n1,z\n', "--skip 2", 1, ':4: found "z"'),
    ("x,y\n1e400,2\n", "", 1, "too large"),
    ("x,y\n7e9,1\n8e9,1\n", "", 1, "--scale 0.1 would fit, or --origin 7500000000,1"),
    ("x,y\n600000,6000\n", "--degrees --origin 5,52", 1, "metres"),
    (NODES.replace(": 3", ": 4"), "", 1, "expected 4"),
    (NODES + "DEMAND_SECTION\n2 5\n", "", 1, "expected node 1"),
    ("EDGE_WEIGHT_SECTION\n5\nDEMAND_SECTION\n1 0\n2 4\n", "", 1, "no coordinates"),
    ("EDGE_WEIGHT_TYPE: GEO\n" + NODES, "", 1, "--degrees"),
]

DOUBTFUL = {
    "counts the rows": table("", "{i} {x} {y}"),
    "counts the other rows": table("3 2 120\n", "{x} {y} {p}"),
    "pandas": table("0,1,2\n", "{x},{y},{p}"),
    "summary": table("n,x,y,p\n", "a,{x},{y},{p}") + "Kent,53,50,1500\n",
    "may be totals": table("n,x,y,p\n", "a,{x},{y},{p}") + "Total,0,0,1510\n",
    "sum of the others": "x y p\n0 0 28\n" + "".join(f"{9 * i} {i * i} {i}\n" for i in range(1, 8)),
    "thousands": "x;y;p\n1000.000;7;12.000\n3;4;850\n",
    "another order": table("# the population at each x and y\n", "{x} {y} {p}"),
    "one cell more": table("id,x,y,p,z\n", "{i}5,{x},{y},{p},7,"),
    "a quote joins": 'n,x,y,p\n"a,1,2,3\nb",4,5,6\nc,9,8,7\n',
    "end in a number": "n x y p z\nAsh 3 4 5 a\nElm 6 7 8 b\nStudio 54 9 10 11\n",
}

TOWNS = "town,lat,lon,pop\nA,52.3,4.8,12\nB,52.05,5.4,30\nC,51.8,4.65,8\n"
METRES = "x,y,p\n" + "".join(f"{600000 + 97 * i % 1000},{6640000 + 89 * i % 900},5\n"
                             for i in range(30))
DEGREES = "--degrees --origin 5,52"
# A file, the options that give a wrong city, its one warning, and the options that settle it.
JUDGED = [
    (TOWNS.replace("lat,lon", "y,x"), "", "3 distinct places merged into 1; .* --degrees .* "
     "--scale 100000$", "--scale 100000"),
    ("x,y\n2.352,48.857\n-3.704,40.417\n37.617,55.756\n", "", "--degrees",
     "--degrees --origin 5,50"),
    (TOWNS, "--columns lon,lat,pop", "--degrees", "--columns lon,lat,pop " + DEGREES),
    (METRES, "--scale 0.001", "merged .*; use --scale 100$", "--scale 100"),
    (table("x,y,p\n", "{x},{y},0.00{p}"), "", "100% .* 3 of 3 areas .* --population-scale 1000$",
     "--population-scale 1000"),
    (table("id,X,Y,Z\n", "{i},{x},{y},{p}"), "", r"in column 4 \(Z\) were .* --columns 2,3,4",
     "--columns 2,3,4"),
    (table("X,Y,Z\n", "{x},{y},{p}"), "", "only X,Y", "--columns X,Y"),
    (table('"X" "Y" "Z"\n', '"{i}" {x} {y} {p}'), "", r"column 4 \(Z\) .* 2,3,4",
     "--columns 2,3,4"),
    (TOWNS, "--columns 3,2 " + DEGREES, r"column 4 \(pop\)", DEGREES),
    (TOWNS, "--degrees --origin 52,5", "7... km .* --origin 5,52 would", DEGREES),
    (TOWNS, "--degrees --origin -5,52", "check --origin", DEGREES),
    (METRES, "--origin 6640000,600000", "--origin 600000,6640000 would", "--origin 600000,6640000"),
    (TOWNS, "--columns lat,lon,pop " + DEGREES, '"lat" was taken for the longitude', DEGREES),
    (TOWNS, "--columns 2,3,4 --degrees --origin 52,5", '"lat" was taken', DEGREES),
    (TOWNS + "D,0,0,1\nE,58,30,1\nF,40,-9,1\n", DEGREES, ":5: this area, at 0,0,", None),
    ("lat,lon\n45,40\n56,40\n69,41\n", "--degrees --origin 37,56", "56% too long, at latitude 69",
     None),
    ("lat,lon\n-5,40\n-42,40\n-45,41\n", "--degrees --origin 37,-42", "25% too short", None),
    *((table(f"X,Y,Total,{rate}\n", "{x},{y},{p},{i}"), "",
       rf'"{re.escape(rate)}", .* share or a density.* column 3 \(Total\) .* --columns 1,2,3$',
       "--columns 1,2,3") for rate in ("Population (%)", "pop [1/km2]", "People (per ha)")),
    (METRES + "0,0,5\n6640000,600000,5\n0,0,5\n", "", ":32: .* so do 2 more", None),
]
RIGHT = [table("x,y,Population (persons; 2020/21),z\n", "{x},{y},{p},{p}"),
         "x,y\n148.1234567,11.5\n148.123456700000036,11.5\n300.75,90.25\n",
         "x,y,sex,p\n1,9,Total,5\n30,4,Total,7\n6,14,Total,2\n", METRES,
         METRES + "600000.2,6640000.1,5.25\n",
         table("n,x,y,zip,year,h\n", "{i},{x}.25,{y},0{p},2020,-{p}")]


class Import(Case):
    def test_a_wrong_city_draws_one_warning_and_a_right_one_none(self):
        def warnings(data, options):
            said = railplan("import", *options.split(), data=data, check=True).stderr
            return [line for line in said.splitlines() if line.startswith("railplan: warning: ")]
        for data, wrong, warning, right in JUDGED:
            with self.subTest(warning):
                self.assertEqual(len(warnings(data, wrong)), 1)
                self.assertRegex(warnings(data, wrong)[0], warning)
                if right:
                    self.assertEqual(warnings(data, right), [])
        for data in RIGHT:
            self.assertEqual(warnings(data, ""), [])

    def test_lines_above_the_rows_are_named_with_a_skip_that_works(self):
        for top, pattern, options, skip in [
                ("T4\n\nNUMBER CAPACITY\n3 90\n\nCUST NO. X Y DEMAND\n\n", "{i} {x} {y} {p}",
                 "--columns 2,3,4", 7),
                ("2 4 50 4\n", "{x} {y} {p}", "", 1),
                ("3,90\nx,y,p\n", "{x},{y},{p}", "--columns 1,2,3", 1)]:
            with self.subTest(top):
                command = ["import", *options.split()]
                data = table(top, pattern)
                self.assert_refused(railplan(*command, data=data), 1, f"--skip {skip} ")
                self.assertEqual(railplan(*command, "--skip", skip, data=data).stdout,
                                 contest(AREAS))
        self.assert_refused(railplan("import", data=table("x y p\n1 2\n", "{x} {y} {p}")), 1,
                            ":2: found 2 values")

    def test_the_columns_that_a_refusal_shows_give_the_right_areas(self):
        for header, pattern, options in UNNAMED:
            data = table(header, pattern)
            for command in (["import", *options.split()], []):
                with self.subTest(header, command=command):
                    refusal = railplan(*command, data=data)
                    self.assert_refused(refusal, 1, "between")
                    advice = re.search(r"(--skip \d+ )?--columns \S+$", refusal.stderr)[0]
                    process = railplan("import", *advice.split(), data=data)
                    self.assertEqual(process.stdout, contest(AREAS), advice)
                    self.assertNotIn("warning", process.stderr)

    def test_a_census_header_is_listed_with_columns_that_work(self):
        data = "ST,GEOID,POP10,INTPTLAT,INTPTLONG\nZZ,99001,5,52.3,4.8\n"
        self.assert_refused(railplan("import", *DEGREES.split(), data=data), 1,
                            'commas, "ST" "GEOID"* "POP10"* "INTPTLAT"* "INTPTLONG"* ',
                            "--columns INTPTLONG,INTPTLAT,POP10\n")
        advice = re.search("use railplan (.*)LONGITUDE,LATITUDE", railplan(data=data).stderr)[1]
        self.assertEqual(railplan(*advice.split(), "5,52", data=data).stdout, "1\n-13692 33359 5\n")

    def test_a_side_gives_degrees_their_sign(self):
        options = ["import", "--degrees", "--origin", "-70,-33"]
        city = railplan(*options, data="lat,lon\n-33.4,-70.625\n-32,-71\n", check=True).stdout
        rows = "33.40S,070.625W\n32\u00b0 s,71w\n"
        self.assertEqual(railplan(*options, data="lat,lon\n" + rows).stdout, city)
        self.assertEqual(railplan(*options, "--columns", "2,1", data=rows).stdout, city)
        self.assertEqual(railplan("import", *DEGREES.split(), data="lat,lon\n52.3N,4.8E\n").stdout,
                         "1\n-13692 33359 1\n")

    def test_a_stray_quote_in_the_first_of_bare_rows_loses_none(self):
        for close in ("a\tb", 'a"\tb', 'a\tb"'):
            data = f'"a\tb\t30\t70\t500\na\tb\t40\t20\t800\n{close}\t90\t60\t200\n'
            self.assertEqual(railplan("import", "--columns", "3,4,5", data=data).stdout,
                             contest(AREAS))

    def test_no_scale_is_advised_that_would_be_refused(self):
        advised = 0
        for seed in range(25):
            rng = random.Random(seed)
            far, near = 10 ** rng.randint(0, 8), 10.0 ** -rng.randint(0, 9)
            data = "x,y,p\n" + "".join(
                f"{far + near * rng.random():.12f},{far + near * rng.random():.12f},"
                f"{rng.random() * 10 ** (seed % 9):.5f}\n" for _ in range(5))
            said = railplan("import", data=data, check=True).stderr
            for advice in re.findall(r"use (--\S*scale \S+)", said):
                advised += 1
                railplan("import", *advice.split(), data=data, check=True)
        self.assertGreater(advised, 15)

    def test_advice_leads_to_the_right_areas(self):
        for name, (data, advice, options, areas) in ADVISED.items():
            with self.subTest(name):
                self.assert_refused(railplan(data=data), 1, advice)
                process = railplan("import", *options.split(), data=data)
                self.assertEqual(process.stdout, contest(areas), process.stderr)
                self.assertRegex(process.stderr, r"(?s)population.*largest rounding.*line x=A")

    def test_each_column_decides_its_decimal_mark(self):
        for data, options, areas in [
                ("x;y;p\n4,805;7.25;1,500\n5,4;1.125;2,5\n", "--scale 1000 --population-scale 2",
                 [(4805, 7250, 3), (5400, 1125, 5)]),
                ("lon;lat\n5,000;52,001\n", "--degrees --origin 5,52", [(0, 111, 1)]),
                ("x y p\n1030.250 70.000 500.000\n", "--scale 4", [(4121, 280, 500)])]:
            with self.subTest(data):
                process = railplan("import", *options.split(), data=data)
                self.assertEqual(process.stdout, contest(areas), process.stderr)
                self.assertNotIn("warning", process.stderr)

    def test_rounding_is_reported(self):
        process = railplan("import", data="x,y,p\n1.25,-2.6,3.5\n")
        self.assertEqual(process.stdout, "1\n1 -3 4\n")
        self.assertRegex(process.stderr, r"(?s)coordinate is 0.4 .*populations were rounded")

    def test_refusals(self):
        for data, options, status, phrase in REFUSED:
            with self.subTest(phrase):
                self.assert_refused(railplan("import", *options.split(), data=data), status, phrase)

    def test_a_doubt_draws_one_warning_and_a_count_none(self):
        for phrase, data in DOUBTFUL.items():
            with self.subTest(phrase):
                process = railplan(data=data, check=True)
                self.assertRegex(process.stderr,
                                 rf"\Arailplan: warning: stdin:\d+: .*{phrase}.*\n\Z")
                counted = railplan(data=railplan("import", data=data).stdout)
                self.assertEqual((counted.stdout, counted.stderr), (process.stdout, ""))

    def test_a_round_trip_gives_the_same_city_or_says_so(self):
        read = 0
        for seed in range(60):
            rng = random.Random(seed)
            areas = [(rng.randint(-999, 999), rng.randint(-999, 999), rng.randint(0, 9999))
                     for _ in range(rng.randint(1, 5))]
            data = disguise(areas, rng)
            with self.subTest(data):
                process = railplan("-fcsv", data=data)
                if not process.stderr:
                    read += 1
                    self.assertEqual(process.stdout, railplan("-fcsv", data=contest(areas)).stdout)
                    self.assertEqual(areas_of(railplan("import", data=data).stdout), areas)
        self.assertGreater(read, 45)


def disguise(areas, rng):
    """The areas in a random accepted form."""
    names = rng.choice([["x", "y", "pop"], ["Easting", "Northing", "Residents"],
                        ["X_COORD", "Y_COORD", "demand"], ["x[m]", "y[m]", "weight"]])
    spell = rng.choice(["{}", "{}.0", "{:+}", '"{}"', "{}.000"]).format
    columns = [[name, *(spell(area[field]) for area in areas)] for field, name in enumerate(names)]
    extras = [["id", *map(str, range(1, len(areas) + 1))], ["town", *['"Mill End"'] * len(areas)],
              ["height", *(str(rng.randint(0, 99)) for _ in areas)]]
    columns += rng.sample(extras, rng.randint(0, 3))
    rng.shuffle(columns)
    header, *rows = map(rng.choice([",", ";", "\t", " "]).join, zip(*columns))
    top = rng.choice([[header], ["A survey", header], ["# " + header],
                      ["# made today", "#" + header, "# by a script"]])
    rows.insert(rng.randint(1, len(rows)), "# a note")
    return rng.choice(["\n", "\r\n"]).join([*top, *rows, ""])
