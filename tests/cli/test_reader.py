"""Each way to save one city gives exactly that city, and each doubtful file a named refusal."""
import bz2
import lzma
import os

from harness import Case, contest, railplan, slow

AREAS = [(12, -25, 1000), (-3, 40, 600), (70, 4, 85)]
CLEAN = contest(AREAS)
ROWS = CLEAN.split("\n", 1)[1]
CSV = "x,y,p\n" + ROWS.replace(" ", ",")


def table(header, pattern):
    return header + "\n" + "".join(pattern.format(x=x, y=y, p=p) + "\n" for x, y, p in AREAS)


SAME = {
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no_last_line_end": CLEAN.rstrip(),
    "dos_end_of_file": CLEAN + "\x1a",
    "one_line": CLEAN.replace("\n", " "),
    "one_number_a_line": CLEAN.replace(" ", "\n"),
    "count_beside_first_area": CLEAN.replace("\n", " ", 1),
    "odd_white_space": "\n \t" + CLEAN.replace(" ", " \t\f\u00a0").replace("\n", " \n\n"),
    "no_count": ROWS,
    "comments": "# x y p\n3 # areas\n" + ROWS.replace("\n", " # note\n#5 5 5\n"),
    "csv": CSV,
    "csv_without_header": ROWS.replace(" ", ","),
    "csv_with_count": CLEAN.replace(" ", ", "),
    "csv_with_padded_count": "3,,\n" + ROWS.replace(" ", ","),
    "semicolons": CSV.replace(",", ";"),
    "semicolons_without_header": ROWS.replace(" ", ";"),
    "tabs": CSV.replace(",", "\t"),
    "tabs_without_header": ROWS.replace(" ", "\t"),
    "tabs_with_empty_name": table("name\tx\ty\tp", "\t{x}\t{y}\t{p}"),
    "spaces_with_header": table("town x y pop", '"Le Mans" {x} {y} {p}'),
    "pipes": table("name|x|y|p", "Le Mans|{x}|{y}|{p}"),
    "pipes_without_header": ROWS.replace(" ", "|"),
    "markdown": table("| name | x | y | p |\n|:--|--:|---| - |", "| Le Mans | {x} | {y} | {p} |"),
    "tabs_with_open_quotes": table("n\tx\ty\tp", '"a\t{x}\t{y}\t{p}'),
    "tabs_with_stray_quotes": 'n\tx\ty\tp\n"a\t12\t-25\t1000\nb\t-3\t40\t600\nc"\t70\t4\t85\n',
    "tabs_with_stray_quotes_in_a_row": table("n\tx\ty\tp\tm", '"a\t{x}\t"{y}"\t{p}\tb"'),
    "tabs_with_quoted_tabs_and_line_ends": table("x\ty\tn\tp", '{x}\t{y}\t"a\nb\tc"\t{p}'),
    "tabs_with_quoted_line_ends_last": table("x\ty\tp\tn", '{x}\t{y}\t{p}\t"a\nb"'),
    "all_quoted": table('"x","y","p"', '"{x}","{y}","{p}"'),
    "quoted_names": table("name,x,y,p", '"a, ""b"";\n#c",{x},{y},{p}'),
    "columns_in_any_order_and_case": table("Population,Y, X ", "{p},{y},{x}"),
    "weight": table("WEIGHT;x;y", "{p};{x};{y}"),
    "ignored_columns": table(",x,lat,y,lon,pop,note", "7,{x},48.85,{y},2.35,{p}"),
    "trailing_delimiters": CSV.replace("\n", ",,\n"),
    "blank_rows": CSV.replace("\n", "\n,,\n\n"),
    "titles": 'sep=,\nSurvey 2020 11 30,,\n"Sites, x and y\n,,\nx, y\n' + CSV,
    "header_as_comment": table("# p y x", "{p} {y} {x}"),
    "header_starting_with_hash": table("#,y,x,p", "1,{y},{x},{p}"),
    "usual_names": table("Northing,POINT_X,pop_2020", "{y},{x},{p}"),
    "plain_names_come_first": table("easting,x,y,p", "5,{x},{y},{p}"),
    "comment_with_units": table("# columns: demand x [m] y [m]\n# a note", "{p} {x} {y}"),
    "comment_in_prose": "# x and y\n" + ROWS,
    "comment_with_another_name_last": "# x y size\n" + ROWS,
    "total_as_a_category": table("x,y,sex,p", "{x},{y},Total,{p}"),
    "total_as_a_name": "n,x,y,p\nSum,12,-25,1000\na,-3,40,600\nb,70,4,85\n",
    "row_names": table('"x" "y" "p"', '"{p}" {x} {y} {p}'),
    "trailing_delimiters_in_rows_only": table("x,y,p,note", "{x},{y},{p},a,"),
    "three_decimals": table("x y p", "{x}.000 {y}.000 {p}.000"),
    "code_fence": f"```text\n{CLEAN}```\n",
    "spelled_numbers": "3.0\n+12 \u221225 1e3\n-3.00 4E+1 6.0e2\n070 40e-1 85.\n",
    "decimal_commas": "x;y;p\n12,0;-25,00;1000,000\n-3;40;6,0E2\n70;4;85\n",
    "utf8_mark": "\ufeff" + CSV,
    "legacy_bytes": table("nom,x,y,p", "Orl\u00e9ans,{x},{y},{p}").encode("latin-1"),
    **{encoding: table("\ufeffname\tx\ty\tp", "\u6771\t{x}\t{y}\t{p}").replace("\n", "\r\n")
       .encode(encoding) for encoding in ("utf_16_le", "utf_16_be", "utf_32_le")},
}

REFUSED = {
    "empty": ("", ":1:", "no areas"),
    "header_only": ("x,y,p\n", "no areas"),
    "too_few": ("4\n" + ROWS, ":4:", "found 3 areas, expected 4"),
    "too_many": ("2\n" + ROWS, ":4:", "count on line 1 says 2"),
    "count_above_header": ("4\n" + CSV, "expected 4"),
    "count_of_zero": ("0\n", ":1:", '"0"', "1 to 10000000"),
    "count_too_large": ("10000001\n1 1 1\n", ":1:", '"10000001"', "1 to 10000000"),
    "not_a_number": ("2\n1 2 3\n4 five 6\n", ":3:", '"five" for y', "not a number"),
    "not_a_number_on_one_line": ("2 1 2 3 4 0x5 6", ":1:", '"0x5" for y'),
    "coordinate_range": ("1\n1000000001 2 3\n", ":2:", "-1000000000 to 1000000000"),
    "negative_population": ("1\n1 2 -3\n", ":2:", '"-3"', "0 to 1000000000"),
    "past_64_bits": (f"1\n{2**64 + 1} 2 3\n", ":2:", str(2**64 + 1)),
    "huge_exponent": ("1\n1e99999999999999999999 2 3\n", ":2:", "for x"),
    "total_overflows": ("1000000000 1000000000 1000000000\n" * 5, ":5:", "2^62"),
    "fraction": ("x,y,p\n1,2.5,3\n", ":2:", '"2.5"', "fraction", "round"),
    "tiny_fraction": ("1 1.00000000000000000000001 3\n", "fraction"),
    "negative_exponent": ("1 15e-1 3\n", "fraction"),
    "empty_cell": ("x,y,p\n1,2,3\n1,,3\n", ":3:", "empty cell for y", "fill"),
    "empty_last_cell": ("1;2;\n", ":1:", "empty cell for the population"),
    "empty_cell_between_tabs": ("1\t2\t3\n1\t\t3\n", ":2:", "empty cell"),
    "grouping_with_dot": ("1 2 12.000\n", ":1:", '"12.000"', "grouping", "without separators"),
    "grouping_with_comma": ('x,y,p\n1,2,"1,234"\n', ":2:", "grouping"),
    "grouping_in_contest_row": ("1\n1 2 1,000\n", ":2:", "grouping"),
    "grouping_with_space": ("x;y;p\n1;2;1\u202f234\n", ":2:", "grouping"),
    "unquoted_grouping": ("x,y,p,\n1,2,1,234\n", ":2:", "found 4 values", "grouping"),
    "grouping_that_fits_a_count": ("2 5 100\n3 4 1 500\n", ":2:", "found 4 values"),
    "four_columns_that_fit_a_count": ("5 1 1 1\n6 2 2 2\n7 3 3 3\n8 4 4 4\n", ":1:", "4 values"),
    "labelled_totals": ("name,x,y,p\na,1,2,3\nTotal,1,2,3\n", ":3:", "totals row", "delete"),
    "subtotals": ("s,x,y,p\nTotal,1,2,7\nf,1,2,3\nm,1,2,4\nTotal,5,6,3\nf,5,6,1\nm,5,6,2\n", ":2:",
                  "totals row"),
    "totals_in_place_of_x": (CSV + "TOTAL,,1685\n", ":5:", "totals row"),
    "unlabelled_totals": (CSV + "79,19,1685\n", ":5:", "totals row"),
    "degrees": ("name,Latitude,Longitude,pop\na,48,2,5\n", ":1:", '3 "Longitude"',
                "--degrees"),
    "summary_row": ("n,x,y,p\na,1,2,3\nAll towns,9,9,7\nb,5,6,4\n", ":3:", "totals row"),
    "unquoted_row_names": ("x,y,p,z\n1,5,6,7,\n2,8,9,4,\n", ":2:", "row names"),
    "name_with_a_number": ("n x y p z\nAsh 1 2 3 4\nZone 9 5 6 7\n", ":3:", '"Zone 9"'),
    "minus_one": ("x,y,p\n1,2,-1\n", ":2:", "missing"),
    "comment_without_population": ("# households x y\n5 1 2\n", ":1:", "no column named p"),
    "missing_column": ("x,y,size\n1,2,3\n", ":1:", "no column named p, pop"),
    "two_population_columns": ("x,y,pop,weight\n1,2,3,4\n", ":1:", "two columns"),
    "unknown_header": ("across,up,folk\n1,2,3\n", ":1:", '"across"'),
    "data_above_header": ("a,1,2,3\nname,x,y,p\nb,4,5,6\n", ":1:", "header"),
    "repeated_header": (CSV + CSV, ":5:", "a header"),
    "open_quote": ('name,x,y,p\n"a,1,2,3\nb,4,5,6\n', ":2:", "quote"),
    "line_after_quoted_line_end": ('n,x,y,p\n"a\nb",1,2,3\nc,4,?,6\n', ":4:", '"?"'),
    "name_starting_with_hash": ("name,x,y,p\na,1,2,3\n#1 Dock,4,5,6\n", ":3:",
                                "comment or an area"),
    "spreadsheet_error": (CSV + "#N/A,5,6\n", ":5:", "comment or an area"),
    "first_row_is_spreadsheet_error": ("#N/A,5,6\n1,2,3\n", ":1:", "comment or an area"),
    "control_bytes": (b" " * 8 + b"1 2 \x1b[2J\x00\xff\xc2\x9b\n", r'"\x1b[2J\x00\xff\xc2\x9b"'),
    "long_cell": ("1 2 " + "z" * 5000, 'zzz..."'),
    "broken_utf_16": (CLEAN.encode("utf-16") + b"\x00", "UTF-16"),
    "workbook": (b"PK\x03\x04....", "save it as CSV"),
    "bzip2": (bz2.compress(CLEAN.encode()), "bzip2", "unpack"),
    "xz": (lzma.compress(CLEAN.encode()), "xz", "unpack"),
    "geojson": ('\n{"type": "Point", "coordinates": [1, 2]}', "GeoJSON", "ogr2ogr"),
    "wkt": ("pop;the shape\n5;POINT (1 2)\n", "WKT", "GIS files"),
    "raster": ("ncols 3\nnrows 1\n1 2 3\n", "raster", "gdal2xyz"),
    "raster_in_another_order": ("NRows 1\r\nNcols 3\r\n1 2 3\r\n", "ESRI", "GIS files"),
    "big_tiff": (b"MM\0+\0\x08\0\0", "TIFF", "gdal2xyz"),
    "parquet": (b"PAR1\x15\x06", "Parquet", "CSV"),
    "binary_data": (b"\x03\x7e\x01\x02".ljust(32, b"\0") + b"POP", "binary data"),
    "utf_16_with_no_mark": (CLEAN.encode("utf_16_le"), "UTF-16 with no byte order mark"),
}

NOT_THE_CONTESTS = {
    "16 areas": contest([(i, 1, 1) for i in range(16)]),
    "coordinate": "1\n10001 1 1\n",
    "population of 0": "1\n1 1 0\n",
    "population": "1\n1 1 1000001\n",
    "repeat": "2\n1 1 1\n1 1 2\n",
    "no count": ROWS,
    "csv": CSV,
    "spelling": "1\n1 1 1e3\n",
    "comment": CLEAN + "# end\n",
}


class Reader(Case):
    def test_strict_refuses_what_is_otherwise_read(self):
        for name, data in NOT_THE_CONTESTS.items():
            with self.subTest(name):
                self.assertEqual(railplan(data=data).returncode, 0)
                self.assert_refused(railplan("--strict", data=data), 1, "stdin:", "expected")

    @slow
    def test_too_many_rows(self):
        self.assert_refused(railplan(data=b"1 2 3\n" * 10000001), 1, ":10000001:",
                            "more than 10000000")

    @slow
    def test_endless_stream(self):
        with open("/dev/zero", "rb") as zeros:
            self.assert_refused(railplan(stdin=zeros), 1, "1 GiB")

    def test_a_plain_file_past_the_limit_is_refused_unread(self):
        with (self.scratch() / "huge").open("w+b") as huge:
            huge.truncate(2**30 + 1)
            for command in ([], ["import"]):
                self.assert_refused(railplan(*command, stdin=huge), 1, "1 GiB")
                self.assertEqual(os.lseek(huge.fileno(), 0, os.SEEK_CUR), 0)

    def read_on_threads(self, data):
        one, three = (railplan("-k", "0-1", "-j", threads, data=data) for threads in (1, 3))
        self.assertEqual((one.returncode, one.stdout, one.stderr),
                         (three.returncode, three.stdout, three.stderr))
        return three

    def test_threads_change_nothing_in_a_long_table(self):
        rows = [f"{'n' * 150},{5 + i % 89},{-7 - i % 97},{1 + i % 5}\n" for i in range(6000)]
        header, body = "name,x,y,p\n", "".join(rows)
        bare = "".join(f"{i + 1} 8 {i % 3}{' ' * 150}\n" for i in range(6000))
        for data in (header + body, header + '"' + "a note\n" * 99999 + '",2,2,1\n' + body):
            self.assertEqual(self.read_on_threads(data).returncode, 0)
        tabbed = (header + body).replace(",", "\t")
        for data in (tabbed.replace("\nn", '\n"', 1500).replace("n\t7\t", '"\t7\t'),
                     tabbed.replace("\n", '\t"a\nb"\n').replace('"a\nb"', "note", 1)):
            self.assertEqual(self.read_on_threads(data).stdout,
                             self.read_on_threads(header + body).stdout)
        tables = {
            ":6002: found a quote that joins": header + body + '"a,1,2,3\nb",4,5,6\n',
            ":6002: found what looks like a totals": header + body + "Total,3,3,18000\n",
            ":5002: found what looks like a totals":
                header + "".join(rows[:5000] + ["a,3,3,18000\n"] + rows[5000:]),
            ":4002: found what looks like a totals":
                header + "".join(rows[:4000] + ["All,3,3,9001\n"] * 2 + rows[4000:]),
            ':6002: found "z"': header + body + "a,z,1,1\n",
            ":300001: found no header, and column 1": "\n" * 300000 + bare,
            ":6001: found more areas": "5999\n" + bare,
            ":6001: found 6000 areas": "6001\n" + bare,
            "reaches 2^62": header + f"{'n' * 150},1000000000,1000000000,1000000\n" * 6000,
        }
        for message, data in tables.items():
            with self.subTest(message):
                self.assertIn(message, self.read_on_threads(data).stderr)

    def test_many_rows_with_long_names(self):
        data = "name,x,y,p\n" + f"{'n' * 100},3,4,1\n" * 100000
        self.assertEqual(railplan("score", "-", "x=0", data=data).stdout, "300000\n")

    def test_file_name_is_given_and_escaped(self):
        path = self.scratch() / "a\nb.csv"
        self.assert_refused(railplan(path), 1, "cannot open", r"a\x0ab.csv")
        path.write_text("1 2 z\n")
        self.assert_refused(railplan(path), 1, r"a\x0ab.csv:1:")
        self.assert_refused(railplan(path.parent), 1, "cannot read")


def reads_the_same(data):
    def test(self):
        process = railplan("-f", "json", data=data)
        if "this system cannot convert" in process.stderr:
            self.skipTest("iconv lacks this encoding")
        self.assertEqual(process.stderr, "")
        results = self.assert_real_plans(CLEAN, process.stdout)
        self.assertEqual([result["cost"] for result in results], [14140, 2140, 340, 0])
    return test


def is_refused(data, *phrases):
    return lambda self: self.assert_refused(railplan(data=data), 1, "stdin:", *phrases)


for form, content in SAME.items():
    setattr(Reader, f"test_reads_{form}", reads_the_same(content))
for form, expectation in REFUSED.items():
    setattr(Reader, f"test_refuses_{form}", is_refused(*expectation))
