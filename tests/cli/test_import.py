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
    "fractions": (table("x,y,pop\n", "6000{x}.02,5{y}.01,{p}"), "--origin", "--origin 600000,500",
                  AREAS),
    "kilometres": (table("x y p\n", "0.0{x} 0.0{y} {p}"), "--scale", "--scale 1000", AREAS),
    "metres as degrees": (table("lat,lon,pop\n", "70{y},80{x},{p}"), "--columns",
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

# A header and its rows, which leave the columns unknown, and the options that choose them.
UNNAMED = [
    ("across,up,folk\n", "{x},{y},{p}", '1 "across", 2 "up", 3 "folk";', "across,up,folk"),
    ("RELI;BTOT;N_KOORD;E_KOORD\n", "{x}{y};{p};{y};{x}", '3 "N_KOORD", 4 "E_KOORD"', "4,3,2"),
    ("A title\n\nid\tmy place\tmy row\tfolk\tnote\n", "{i}\t{x}\t{y}\t{p}\t", '2 "my place"',
     "2,3,4"),
    ("a,a,b\n", "{x},{y},{p}", '2 "a"', "1,2,b"),
    ("a,b,c\nm,m,people\n", "{x},{y},{p}", '1 "a"', "1,2,3"),
    ("x,y,pop,weight\n", "{x},{y},{p},7", '4 "weight"', "x,y,pop"),
    ("x,y,demand,p\n", "{x},{y},7,{p}", '3 "demand"', "x,y,p"),
    ("x,y,weight,adult_population\n", "{x},{y},2{x},{p}", '4 "adult_population"', "1,2,4"),
    ("| n | a | b | c |\n|-|-|-|-|\n", "| Mill End | {x} | {y} | {p} |", '3 "a"', "3,4,5"),
    ("", "n,{i},{x},{y},{p}", '3 "30"', "3,4,5"),
    *((f"X,Y,Total,{rate}\n", "{x},{y},{p},{i}", "share or a density", "1,2,3")
      for rate in ("Population (%)", "pop [1/km2]", "People (per ha)")),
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
    ("x;y;p\n1,5;2;3\n1.500;2;3\n", "", 1, '"1.500" for x, expected a number; its mark may'),
    ("lat,lon\n52.3E,4\n", "--degrees --origin 5,52", 1, '"52.3E" for y, expected a number;'),
    ("lat,lon\n-52.3S,4\n", "--degrees --origin 5,52", 1, '"-52.3S" for y'),
    ("x,y\n70.6W,4\n", "", 1, "only import --degrees reads"),
    ("GRD_ID,T\nN27E43,40\nN28E43,9\n", "", 1, '1 "GRD_ID", 2 "T"'),
    ("Point;Pop\n47.1, -0.5;3\n", "--degrees --origin 0,47", 1, '1 "Point", 2 "Pop"'),
    ("n,x,y,p\na,1,2,3\n,,,\nSource: a register,,,\n", "", 1, ':4: found "Source: a register" and '
     "no x and y, in what may be a note"),
    (NODES.replace(" 2 40", " 4 40"), "", 1, "expected node 2"),
    (NODES.replace("e0", " 5"), "", 1, "expected node 1 and then its x and y"),
    ("n,x,y,p\na,1,2,0.1\nb,3,4,0.2\nTotal,0,0,0.3\n", "", 1, ":4: found what looks like a totals"),
    ("n,x,y\na,1.5,2\nb,3,4\nTotal,4.5,6\n", "", 1, ":4: found what looks like a totals"),
    ("x,y,p\n1,2,-0.5\n", "", 1, "missing"),
    ("x,y,p\n1,2,7e10\n", "", 1, "--population-scale 0.01 would fit"),
    ("x,y,p\n1,2,1e999\n", "", 1, "too large for any"),
    ("x,y\n1,2\n", "--population-scale 0", 2, "above 0"),
    ("x,y\n1,2\n", "--population-scale inf", 2, "finite"),
    ("x,y\n1,2\n", "--skip -1", 2, "whole number"),
    ("x,y\n1,2\n", "--skip 2", 1, "nothing after the first 2 lines"),
    ('"\n9 9\nx,y\n1,z\n', "--skip 2", 1, ':4: found "z"'),
    ("x,y\n1e400,2\n", "", 1, "too large"),
    ("x,y\n7e9,1\n8e9,1\n", "", 1, "--scale 0.1 would fit"),
    ("x,y\n600000,6000\n", "--degrees --origin 5,52", 1, "metres"),
    (NODES.replace(": 3", ": 4"), "", 1, "expected 4"),
    (NODES + "DEMAND_SECTION\n2 5\n", "", 1, "expected node 1"),
    ("EDGE_WEIGHT_SECTION\n5\nDEMAND_SECTION\n1 0\n2 4\n", "", 1, "no coordinates"),
    ("EDGE_WEIGHT_TYPE: GEO\n" + NODES, "", 1, "--degrees"),
    (NODES + "DEMAND_SECTION\n", "", 1, "found 0 demands"),
    ("TYPE : CVRP\n" + NODES, "", 1, "no DEMAND_SECTION"),
    ("x[km],y[m],p\n1,2,3\n", "", 1, "different units"),
    ("x,y\n1,2\n", "--allow all", 2, "rounding"),
]

ROWS = table("", "{x},{y},{p}")
NAMED = table("n,x,y,p\n", "a,{x},{y},{p}")
# Each file has two readings. With the way through that its refusal names, it has one.
AMBIGUOUS = [
    (table("", "{i} {x} {y}"), "column 1 counts the rows", "--columns 2,3", ONES),
    ("".join(f"{x} {y} {101 + i}\n" for i, (x, y, _) in enumerate(AREAS * 2)),
     "column 3 counts the rows", "--columns 1,2", ONES * 2),
    (table("3 2 120\n", "{x} {y} {p}"), "--skip 1,", "--skip 1", AREAS),
    ("0,1,2\n" + ROWS, "pandas", "--skip 1", AREAS),
    (("a,7,8,9\n" + NAMED).replace(",", " "), "above the header", "--skip 1", AREAS),
    (NAMED + "Kent,53,50,1500\n", "--allow totals", "--allow totals", AREAS + [(53, 50, 1500)]),
    (NAMED + "Total,0,0,1510\n", "--allow totals", "--allow totals", AREAS + [(0, 0, 1510)]),
    (table("# the population at each x and y\n", "{p} {x} {y}"), "another order",
     "--columns 2,3,1", AREAS),
    ("x y p\n0 0 28\n" + "".join(f"{9 * i} {i * i} {i}\n" for i in range(1, 8)), "totals",
     None, []),
    ("x;y;p\n1000.000;7;12.000\n3;4;850\n", "grouping", None, []),
    (table("id,x,y,p,z\n", "{i}5,{x},{y},{p},7,"), "one cell more", None, []),
    ('n,x,y,p\n"a,1,2,3\nb",4,5,6\nc,9,8,7\n', "a quote that joins", None, []),
    ("n x y p z\nAsh 3 4 5 a\nElm 6 7 8 b\nStudio 54 9 10 11\n", '"Studio 54"', None, []),
]

TOWNS = "town,lat,lon,pop\nA,52.3,4.8,12\nB,52.05,5.4,30\nC,51.8,4.65,8\n"
METRES = "x,y,p\n" + "".join(f"{600000 + 97 * i % 1000},{6640000 + 89 * i % 900},5\n"
                             for i in range(30))
DEGREES = "--degrees --origin 5,52"
# A file, options that would change its city, the refusal, and options that pass.
CHANGED = [
    (TOWNS.replace("lat,lon", "y,x"), "", "rounding moves .* --degrees .* --scale 100,",
     ["--scale 100", "--allow rounding"]),
    (TOWNS, "--columns lon,lat,pop --scale 1000", "--degrees",
     ["--columns lon,lat,pop " + DEGREES]),
    (METRES, "--scale 0.001", "use --scale 1,", ["--scale 1"]),
    (table("x,y,p\n", "{x},{y},0.00{p}"), "", "100% .* --population-scale 1000,",
     ["--population-scale 1000", "--allow rounding"]),
    ("x,y,p\n171.300,444.100,5\n172.900,447.250,6\n", "", "--scale 1000,", ["--scale 1000"]),
    (table("id,X,Y,Z\n", "{i},{x},{y},{p}"), "", 'other columns .* 4 "Z"',
     ["--columns 2,3,4", "--columns X,Y"]),
    (table('"X" "Y" "Z"\n', '"{i}" {x} {y} {p}'), "", '4 "Z"', ["--columns 2,3,4"]),
    (TOWNS, "--degrees --origin 52,5", "distortion .* LONGITUDE,LATITUDE", [DEGREES]),
    (TOWNS, "--columns lat,lon,pop " + DEGREES, "longitude must come first", [DEGREES]),
    (TOWNS, "--columns 2,3,4 --degrees --origin 52,5", "longitude must come first", [DEGREES]),
    ("52.3,4.8,12\n52.1,5.4,7\n", DEGREES, "no header", ["--columns 2,1,3 " + DEGREES]),
    (TOWNS + "D,0,0,1\n", DEGREES, ":5: .* --allow zero", [DEGREES + " --allow zero,distortion"]),
    (TOWNS + "D,0,0,1\n", DEGREES + " --allow zero", "--allow distortion", []),
    ("lat,lon\n45,40\n56,40\n69,41\n", "--degrees --origin 37,56", ":4: .* distortion of 56%",
     ["--degrees --origin 37,56 --allow distortion"]),
]
RIGHT = [table("x,y,Population (persons; 2020/21),z\n", "{x},{y},{p},{p}"),
         "x,y\n148.1234567,11.5\n148.123456700000036,11.5\n3000.75,90.25\n",
         "x,y,sex,p\n1,9,Total,5\n30,4,Total,7\n6,14,Total,2\n", METRES,
         METRES + "600000.2,6640000.1,5.1\n",
         METRES + "0,0,5\n6640000,600000,5\n", table("id,x,y,town\n", "{i},{x},{y},Ash")]


class Import(Case):
    def test_a_conversion_that_would_change_the_city_is_refused(self):
        for data, wrong, cause, ways_through in CHANGED:
            with self.subTest(cause):
                refusal = railplan("import", *wrong.split(), data=data)
                self.assert_refused(refusal, 1)
                self.assertRegex(refusal.stderr, cause)
                for options in ways_through:
                    railplan("import", *options.split(), data=data, check=True)

    def test_what_is_merely_unusual_is_converted(self):
        for data in RIGHT:
            process = railplan("import", data=data)
            self.assertEqual(process.returncode, 0, process.stderr)

    def test_lines_above_the_rows_can_be_skipped(self):
        for top, pattern, options in [
                ("T4\n\nNUMBER CAPACITY\n3 90\n\nCUST NO. X Y DEMAND\n\n", "{i} {x} {y} {p}",
                 "--columns 2,3,4"),
                ("2 4 50 4\n", "{x} {y} {p}", ""),
                ("3,90\nx,y,p\n", "{x},{y},{p}", "--columns 1,2,3")]:
            with self.subTest(top):
                command = ["import", *options.split()]
                data = table(top, pattern)
                self.assert_refused(railplan(*command, data=data), 1, "--skip")
                self.assertEqual(railplan(*command, "--skip", top.count("\n"), data=data).stdout,
                                 contest(AREAS))

    def test_a_refusal_lists_the_columns_and_guesses_none(self):
        for header, pattern, listed, columns in UNNAMED:
            data = table(header, pattern)
            with self.subTest(header):
                for command in (["import"], []):
                    self.assert_refused(railplan(*command, data=data), 1, listed,
                                        "--columns X,Y[,P]")
                self.assertEqual(railplan("import", "--columns", columns, data=data).stdout,
                                 contest(AREAS))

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
        for seed in range(80):
            rng = random.Random(seed)
            far, near = 10 ** rng.randint(0, 8), 10.0 ** -rng.randint(0, 9)
            data = "x,y,p\n" + "".join(
                f"{far + near * rng.random():.12f},{far + near * rng.random():.12f},"
                f"{rng.random() * 10 ** (seed % 9):.5f}\n" for _ in range(5))
            said = railplan("import", data=data).stderr
            for option, scale in re.findall(r"use (--\S*scale) ([^\s,]+)", said):
                advised += 1
                again = railplan("import", option, scale, data=data)
                self.assertNotIn(option, again.stderr)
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
                ("lon;lat\n5,000;52,001\n", "--degrees --origin 5,52 --scale 10", [(0, 1112, 1)]),
                ("x y p\n1030.250 70.000 500.000\n", "--scale 4", [(4121, 280, 500)])]:
            with self.subTest(data):
                process = railplan("import", *options.split(), data=data)
                self.assertEqual(process.stdout, contest(areas), process.stderr)
                self.assertNotIn("warning", process.stderr)

    def test_the_summary_gives_the_extent_the_crossing_and_the_changes(self):
        process = railplan("import", "--allow", "rounding", data="x,y,p\n1.25,-2.6,3.2\n9,4,4.8\n")
        self.assertEqual(process.stdout, "2\n1 -3 3\n9 4 5\n")
        self.assertRegex(process.stderr, r"(?s)x from 1 to 9 and y from -3 to 4.* outside .*"
                         r"coordinate is 0.400 .*populations by 5.000%")

    def test_refusals(self):
        for data, options, status, phrase in REFUSED:
            with self.subTest(phrase):
                self.assert_refused(railplan("import", *options.split(), data=data), status, phrase)

    def test_a_file_with_two_readings_is_refused(self):
        for data, cause, options, areas in AMBIGUOUS:
            with self.subTest(cause):
                for command in (["import"], []):
                    self.assert_refused(railplan(*command, data=data), 1, cause)
                if options:
                    city = railplan("import", *options.split(), data=data).stdout
                    self.assertEqual(city, contest(areas))
                    self.assertEqual(railplan(data=city, check=True).stderr, "")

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
