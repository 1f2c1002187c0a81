"""Text as people save it gives the results of a clean file, or an error that names the place."""

import math
import os

import pytest

# The intervals [0, 1] and [2, 1], and their integrals from mpmath.
RIGHT = pytest.approx([0.6597810536012219599, -0.9588024433740645375], rel=1e-15)
CLEAN = "lower,upper\n0.0,1.0\n2.0,1.0\n"


@pytest.fixture
def read(coscos):
    def results(content, *flags):
        content = content if isinstance(content, bytes) else content.encode()
        output = coscos("integrate", "--input", "-", *flags, stdin=content)
        return [float(line) for line in output.splitlines()]

    return results


@pytest.fixture
def notes(coscos):
    def standard_error(content, *flags):
        done = coscos.run("integrate", "--input", "-", *flags, stdin=content.encode())
        assert done.returncode == 0
        return done.stderr

    return standard_error


SPELLINGS = {
    "clean": CLEAN,
    "no header": "0,1\n2,1\n",
    "no final line break": "0,1\n2,1",
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": "  0.0   1.0\n  2.0   1.0  \n",
    "spaces after commas": CLEAN.replace(",", ", "),
    "no-break spaces": "0,\u00a01\n2\u00a0,1\n",
    "decimal comma": "lower;upper\n0,0;1,0\n2,0;1,0\n",
    "decimal comma and tabs": "0,0\t1,0\n2,0\t1,0\n",
    "decimal comma and spaces": "0,0 1,0\n2,0 1,0\n",
    "quoted decimal comma": '"0,0","1,0"\n"2,0","1,0"\n',
    "quotes": '"lower","upper"\n"0","1"\n"2","1"\n',
    "quoted line break": 'note,lower,upper\n"a,\n""b""",0,1\nc,2,1\n',
    "title": "Intervals for run 3\n\n" + CLEAN,
    "title without header": "My intervals\n0,1\n2,1\n",
    "padded title": "Report,\n,\n" + CLEAN,
    "comments": "# made by hand\nlower,upper\n0,1\n# 5,6\n2,1\n",
    "commented header": "# upper lower\n1 0\n1 2\n",
    "sep line": "sep=|\nlower|upper\n0|1\n2|1\n",
    "empty rows": "\n\nlower,upper\n\n0,1\n,\n2,1\n\n",
    "trailing delimiters": "lower,upper,\n0,1,\n2,1,\n",
    "other spellings": "\u22120,+1\n0.2D+01,1.e0\n",
    "any order and case": "id,UPPER,note,Lower\n7,1,x,0\n8,1,y,2\n",
    "other names": "from,to\n0,1\n2,1\n",
    "index from pandas": ",lower,upper\n0,0,1\n1,2,1\n",
    "index from pandas, other names": ",a,b\n0,0,1\n1,2,1\n",
    "printed by pandas": "   lower  upper\n0    0.0    1.0\n1    2.0    1.0\n",
    "R's table": '"lower" "upper"\n"1" 0 1\n"2" 2 1\n',
    "R's table, unquoted": "upper,lower\n3,1,0\n7,1,2\n",
    "R's table, other names": '"a"\t"b"\n"x"\t0\t1\n"y"\t2\t1\n',
    "MATLAB's comments": "%% run 3\n% upper lower\n1 0\n%5 6\n1 2 % last\n",
    "comments after rows": "0 1 # first, of 2\n2 1\t#second\n",
    "comment after the header": "upper,lower # swapped, 2 columns\n1,0\n1,2, # x\n",
    "marks in cells": "run #,lower,upper,error %,n\nitem #3,0,1,5 % or so,1\nx,2,1,5 %,1\n",
    "a column named #": "#,upper,lower\n1,1,0\n2,1,2\n",
    "prose as wide as the rows": "# depth sweep\n0 1\n2 1\n",
    "units of radians": "upper (rad) lower [radians]\n1 0\n1 2\n",
    "Markdown": "| upper | lower |\n|:--|--:|\n| 1 | 0 |\n| 1 | 2 |\n",
    "Markdown without edges": "Title\n\na | b\n--- | ---\n0 | 1\n2 | 1\n",
    "underlined header": "lower upper\n----- -----\n0 1\n2 1\n",
    "banner": "*****\n=== Results ===\n0 1\n2 1\n",
    "units": "lower,upper\nrad,rad\n0,1\n2,1\n",
    "no units": "upper lower\n- -\n1 0\n1 2\n",
    "units under other names": "from;to\n[rad];[Radians]\n0;1\n2;1\n",
    "units of other columns": "id,lower,upper,mass\n,rad,rad,kg/m3\na,0,1,5\nb,2,1,5\n",
    "other units": "lower\tupper\n(s)\t[-]\n0\t1\n2\t1\n",
    "units in a comment": "# upper lower\n# rad rad\n1 0\n1 2\n",
    "units under a rule": "| a | b |\n|---|---|\n| rad | rad |\n| 0 | 1 |\n| 2 | 1 |\n",
    "units above a rule": "a b\nrad rad\n--- ---\n0 1\n2 1\n",
    "names that could be units": "Run A,\nm,s\n0,1\n2,1\n",
    "fences": "```\n" + CLEAN + "```\n",
    "fences without a header": "```text\n0 1\n2 1\n```",
    "fences in prose": "Here, as asked:\n\n  ````csv\n"
    + CLEAN
    + "  ````\n\nGood luck, and more.\n",
    "fences round Markdown": "~~~\n| a | b |\n|---|---|\n| 0 | 1 |\n| 2 | 1 |\n~~~\n",
    "two pairs of fences": "```\n0,1\n```\nand\n```\n2,1\n```\n",
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_every_spelling_gives_the_right_results(read, spelling):
    assert read(SPELLINGS[spelling]) == RIGHT


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac-roman"],
)
def test_every_encoding_gives_the_right_results(read, encoding):
    assert read("lower,upper,r\u00e9sum\u00e9\n0,1,\u00e9\n2,1,\u00df\n".encode(encoding)) == RIGHT


def test_a_code_page_can_be_named(read):
    content = "\u043e\u0442,\u0434\u043e,n\n0,1,5\n2,1,5\n".encode("cp1251")
    assert read(content, "--encoding", "CP1251", "--columns", "\u043e\u0442,\u0434\u043e") == RIGHT


def test_the_locale_changes_nothing(coscos):
    arguments = ("integrate", "--input", "-")
    german = {"LC_ALL": "de_DE.UTF-8", "LC_NUMERIC": "de_DE.UTF-8"}
    assert coscos(*arguments, stdin=b"0.5,1\n", env=german) == coscos("integrate", 0.5, 1)


def test_special_values_and_multiples_of_pi(read):
    results = read("0,inf\nNaN,1\n-pi/2,pi/2\n0,2*pi\n")
    period = math.pi * 0.76519768655796655145
    assert results == pytest.approx([math.inf, math.nan, period, 2 * period], nan_ok=True)


@pytest.mark.parametrize("columns", ["2,3", "from,To", "from,3"])
def test_columns_can_be_chosen(read, columns):
    assert read("n,from,to\n5,0,1\n6,2,1\n", "--columns", columns) == RIGHT


def test_no_rows_give_no_results(read):
    assert read("") == read("lower,upper\n") == read("# nothing\n") == []


def test_rows_keep_their_order_across_blocks(read):
    results = read("".join(f"0,{i}\n" for i in range(200_000)))
    assert len(results) == 200_000
    assert all(abs(value - 0.7651976865579666 * i) < 0.12 for i, value in enumerate(results))


def test_a_parameter_column_supplies_each_row(read, notes):
    content = "lower,upper,Depth\n0,pi,0\n0,pi,1\n"
    assert read(content) == pytest.approx([math.pi, math.pi * 0.76519768655796655145])
    assert 'column "Depth" supplies the depth' in notes(content)
    assert read(content, "--depth", 0) == pytest.approx([math.pi, math.pi])
    assert "is ignored, since --depth" in notes(content, "--depth", 0)


def test_what_may_surprise_is_noted(notes):
    assert notes(CLEAN) == notes("from,to\n0,1\n") == ""
    assert 'column "to" comes first' in notes("to,from\n0,1\n")
    assert "line 3 looks like a total" in notes("id,lower,upper\na,0,1\nTotal,0,1\n")


@pytest.mark.parametrize(
    "spelling",
    [
        "clean",
        "no header",
        "CRLF",
        "decimal comma",
        "quotes",
        "commented header",
        "sep line",
        "trailing delimiters",
        "units of radians",
        "Markdown",
        "underlined header",
    ],
)
def test_a_clean_file_is_read_in_silence(notes, spelling):
    assert notes(SPELLINGS[spelling]) == ""


@pytest.mark.parametrize(
    ("content", "note"),
    [
        (
            "Run 3\nof May\n" + CLEAN,
            'line 1: "Run 3" is skipped as a title, and so is all down to line 2',
        ),
        ("0,1\n" + "# 5,6\n2,1 # x\n" * 9, "line 2: a comment is skipped"),
        ("0,1\n" + ",\n2,1\n" * 9, "line 2: a row of empty cells is skipped"),
        ("id,lower,upper,depth (m)\n1,0,1,2\n", 'column "id", column "depth (m)" are ignored'),
        (",lower,upper\n0,0,1\n", "column 1 is ignored"),
        ('"lower" "upper"\n"1" 0 1\n', "column 1 is taken for row names"),
        ("x,upper\n0,1\n", 'column "x" is taken for the other limit'),
        ("sqrt(2),sqrt(3)\n0,1\n", '"sqrt(2),sqrt(3)" is taken for the header'),
        ("error,error\n0,1\n", "is taken for the header"),
        ("********\n0 1\n", "is skipped as a title"),
        ("lower,upper\nrad,rad\n0,1\n", 'line 2: "rad,rad" is taken for the units'),
        ("a,b\n-,-\n0,1\n", 'line 2: "-,-" is taken for the units'),
        ("```csv\n0,1\n```\nThat is all\n", "line 1: Markdown's fences are skipped"),
    ],
)
def test_what_is_skipped_ignored_or_guessed_gets_one_line(notes, content, note):
    (line,) = notes(content).splitlines()
    assert note in line


@pytest.mark.parametrize("flags", [(), ("--columns", "1,2")])
@pytest.mark.parametrize(
    "row",
    [
        "-np.pi,np.pi",
        "np.e,math.tau",
        "M_PI_2,M_PI",
        "-a,a",
        "x,a-b",
        r"$\alpha$,$\beta$",
        "\u221a2,\u221a3",
        "\u00bd,\u00be",
        "radians(a),math.radians(b)",
        "{a},<b>",
    ],
)
def test_only_plain_names_are_a_header_in_silence(notes, row, flags):
    assert f'line 1: "{row}" is taken for the header' in notes(row + "\n0,1\n", *flags)


@pytest.mark.parametrize(
    "header", ["x1,x2", "start angle,end_angle", "a (rad),b/rad", "\u03b81,\u03b82", "spin,pitch"]
)
def test_plain_names_need_no_note(notes, header):
    assert notes(header + "\n0,1\n") == ""


@pytest.mark.parametrize(
    "header",
    ["# a b depth", "% upper2 lower2 Depth", "# a, b, depth", "a b depth_rad", "a b depth (rad)"],
)
def test_any_header_can_name_a_parameter(read, header):
    right = read("0 1\n", "--depth", 2.5)
    assert read(header + "\n0 1 2.5\n") == right == pytest.approx([-0.4815], abs=1e-4)


def test_a_factor_may_follow_pi(read):
    assert read("pi*2,pi*3\n0,pi * 3/4\n") == read("2pi,3pi\n0,3pi/4\n")


@pytest.mark.parametrize(
    "content",
    [
        "lower (deg),upper (deg)\n-45,90\n",
        "# upper[\u00b0] lower[\u00b0]\n90 -45\n",
        "from_deg;toDegrees\n-45,0;90\n",
        "-45\u00b0 90\u00b0\n",
        "lower,upper\ndeg,deg\n-45,90\n",
        "# a b\n# [\u00b0] [\u00b0]\n-45 90\n",
        "lower upper\ndegrees -\nx -45 90\n",
        "-45 deg,90 deg\n",
        "a (\u00b0),b (\u00b0)\n-45\u00b0,90\n".encode("cp1252"),
    ],
)
def test_degrees_need_their_flag(coscos, read, content):
    content = content if isinstance(content, bytes) else content.encode()
    assert "say --degrees" in coscos.refuses("integrate", "--input", "-", stdin=content)
    assert read(content, "--degrees") == read("-pi/4,pi/2\n")
    assert "passed" in coscos("check", "--input", "-", "--degrees", stdin=content)


def test_degrees_elsewhere(coscos, read, notes):
    right = coscos("integrate", "-pi/4", "pi/2")
    assert coscos("integrate", "-45\u00b0", 90, "--degrees") == right
    assert "--degrees" in coscos.refuses("integrate", 0, "90\u00b0")
    assert "line 1: this mentions degrees" in notes("# all angles are in degrees\n0,90\n")
    assert read("\u0430,\u0431\n0,1\n2,1\n") == RIGHT  # its first letter ends as the sign does
    arguments = ("integrate", "--input", "-", "--degrees")
    assert "is in radians" in coscos.refuses(*arguments, stdin=b"a (rad),b\n0,1\n")
    assert "limits alone" in coscos.refuses(*arguments, stdin=b"a,b,phase (deg)\n0,1,2\n")
    assert "is in radians" in coscos.refuses(*arguments, stdin=b"a,b\nrad,rad\n0,1\n")
    assert "limits alone" in coscos.refuses(*arguments, stdin=b"a,b,phase\n-,-,deg\n0,1,2\n")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("lower,upper\n0,1\n2,\n", 'line 3: column "upper" is empty; expected a number'),
        ("lower,upper\n0,1\nx,1\n", 'line 3: column "lower" is "x"'),
        ("lower,upper\n0,1\n2\n", 'line 3: column "upper" is missing'),
        ("0,1\n2,1\n3,4,5\n", "line 3: column 3 is beyond"),
        ("O.5,1\n2,1\n3,4\n", "line 1: column 1"),
        ("0.5,l\n2,1\n3,4\n", "line 1: column 2"),
        ("1.2.3,4.5.6\n2,1\n", "line 1: column 1"),
        ("5\n2,1\n3,4\n", "line 1: column 2 is missing"),
        ("0,1\nlower,upper\n2,1\n", "line 1: this looks like a row"),
        ("lower,upper\n0,1\n#N/A,1\n", 'line 3: column "lower" is "#N/A"'),
        ("lower\tupper\n0\t1\nabout 0\t1\n", 'line 3: column "lower" is "about 0"'),
        ("id,lower,upper\n#1,0,1\n2,0,1\n", "line 2: this could be a comment or a row"),
        ('lower,upper\n0,1\n"2,1\n3,4\n', "line 3"),
        ("0,1\r\n\r\n2,x\r\n", "line 3"),
        ("a,b,c\n1,2,3\n", '1 "a", 2 "b", 3 "c". Choose two with --columns'),
        ("lower,upper,lower\n1,2,3\n", 'two columns are named "lower"'),
        ("lower\n1\n2\n", "line 2: column 2 is missing"),
        ("1,234;5,678\n", "--decimal"),
        ("1.5;2\n2,5;3\n", "--decimal"),
        ("0|1\n2|1\n", "--delimiter"),
        ("lower,upper,depth\n0,1,1\n0,1,2e5\n", "line 3: depth is 200000"),
        ("# lower upper\n0 1 2.5\n", "line 1: the header has 2 names, but the rows have 3"),
        ("% lower upper\n0 1 2.5\n1 2 2.5\n", "--columns"),
        ("lower,upper\n0,5,1\n", "decimal comma"),
        ("******** ********\n0 1\n", 'line 1: column 1 is "********"'),
        ("pi+1,pi^2\n0,1\n", 'line 1: column 1 is "pi+1"'),
        (",upper\n0,1.0\n", "cannot tell which columns hold the limits"),
        ("Unnamed: 0,x\n0,1.0\n", "--columns"),
        ("0,1\n2,50 %\n", 'line 2: column 2 is "50 %"'),
        ("0 1\n2 1.#INF\n", 'line 2: column 2 is "1.#INF"'),
        ("lower,upper\nNA,NA\n0,1\n", 'line 2: column "lower" is "NA"'),
        ("id,lower,upper\nx,-,-\ny,0,1\n", 'line 2: column "lower" is "-"'),
        ("lower,upper\n0,1\nrad,rad\n", 'line 3: column "lower" is "rad"'),
        ("```\n0,1\n```\n2,x\n", 'line 4: column 2 is "x"'),
        ("```0,1\n2,1\n```\n", "line 1"),
        ("PK\x03\x04....", "save it as CSV"),
    ],
)
def test_a_fault_names_its_place_or_the_way_out(coscos, tmp_path, content, message):
    (tmp_path / "pairs.csv").write_text(content, newline="")
    error = coscos.refuses("integrate", "--input", tmp_path / "pairs.csv")
    assert "pairs.csv" in error
    assert message in error


def test_a_flag_settles_what_is_ambiguous(read):
    assert read("0,000;1,000\n2,000;1,000\n", "--decimal", "comma") == RIGHT
    assert read("0|1\n2|1\n", "--delimiter", "|") == RIGHT
    assert read("# lower upper\n0 1 2.5\n2 1 2.5\n", "--columns", "1,2") == RIGHT
    assert read(",upper\n0,1\n2,1\n", "--columns", "1,2") == RIGHT


def test_a_missing_file_or_a_folder_is_named(coscos, tmp_path):
    assert "none.csv: No such file" in coscos.refuses("integrate", "--input", tmp_path / "none.csv")
    assert "Is a directory" in coscos.refuses("integrate", "--input", tmp_path)


@pytest.mark.parametrize("rows_before", [0, 300_000])
def test_a_long_line_is_refused_without_reading_it_all(coscos, tmp_path, rows_before):
    path = tmp_path / "long.csv"
    path.write_text("0,1\n" * rows_before + "1" * (2 << 20))
    os.truncate(path, 1 << 40)
    error = coscos.refuses("integrate", "--input", path, "--output", os.devnull)
    assert f"line {rows_before + 1}: the line is longer than 1 MiB" in error


@pytest.mark.parametrize(
    "layout", ["lower,upper\n0,1\n{},1\n2,3\n", "{0};{0}\n0;1\n", "0 1\n{} 2.5\n"]
)
@pytest.mark.parametrize(
    "error",
    [
        "#SPILL!",
        "#WERT!",
        "#NV",
        "#N/D",
        "#\u00bfNOMBRE?",
        "#\u041d/\u0414",
        "#\u6ea2\u51fa!",
        "#GETTING_DATA",
    ],
)
def test_a_spreadsheets_error_value_is_refused_in_any_language(coscos, layout, error):
    message = coscos.refuses("integrate", "--input", "-", stdin=layout.format(error).encode())
    assert f'is "{error}"' in message


def test_an_unknown_word_in_capitals_cannot_hide_a_row(coscos):
    content = b"lower,upper\n#DATEN_ABRUFEN,1\n0,1\n"
    assert "line 2: this could be a comment or a row" in coscos.refuses(
        "integrate", "--input", "-", stdin=content
    )


@pytest.mark.parametrize(
    "comment", ["#TODO! check these", "#I/O test", "#NOTE", "#why?", "#0,5", "#run,2"]
)
def test_other_comments_without_a_space_stay_comments(read, comment):
    assert read(f"#NX,100\nlower,upper\n0,1\n{comment}\n2,1\n") == RIGHT


@pytest.mark.parametrize(
    "header", ["x_upper,x_lower", "xmax,xmin", "tEnd,tStart", "x hi,x lo", "y,x_lower"]
)
def test_names_that_sound_reversed_are_noted(notes, header):
    assert "comes first, so it is the lower limit" in notes(header + "\n1.5,0.5\n")
    assert notes(",".join(header.split(",")[::-1]) + "\n0.5,1.5\n") == ""


def test_a_first_row_like_the_header_of_pandas_is_noted(notes):
    assert 'line 1: "0,1" is read as a row' in notes("0,1\n0.25,1.5\n0.75,2.125\n")
    assert '",0,1" is read as a row' in notes(",0,1\n0,0.25,1.5\n", "--columns", "2,3")
    assert notes("0,1\n1,2\n") == notes("0,2\n0.25,1.5\n") == notes("0,1\n0,pi\n") == ""


@pytest.mark.parametrize(
    "content", ['"x"\n"1" 0.5\n"2" 0.7\n', "x\n1 0.5\n2 0.7\n", '"3",0.5\n"8",0.7\n']
)
def test_the_row_names_of_an_r_vector_are_refused(coscos, read, content):
    assert "row names that R writes" in coscos.refuses(
        "integrate", "--input", "-", stdin=content.encode()
    )
    assert len(read(content, "--columns", "1,2")) == 2
