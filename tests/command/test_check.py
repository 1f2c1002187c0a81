import json

import pytest


@pytest.mark.parametrize(
    ("method", "least", "most"),
    [("exact", 0, 1e-10), ("c1", 3e-4, 4.9e-4), ("c2", 6e-6, 9.2e-6), ("fast", 2e-9, 4e-9)],
)
def test_check_measures_each_method(coscos, method, least, most):
    report = json.loads(coscos("check", "--count", 200, "--bound", 5, "--method", method, "--json"))
    assert report["passed"]
    assert report["count"] == 200
    assert least <= report["max_error"] <= report["bound"] <= 1.01 * most
    assert 0 < report["mean_error"] < report["max_error"]
    assert abs(report["worst"]["lower"]) <= 5


def test_check_reports_in_words(coscos):
    text = coscos("check", "--count", 10)
    for label in ["mean error", "largest error", "worst interval", "bound", "reference", "passed"]:
        assert label in text


def test_either_rule_can_be_the_reference(coscos):
    def report(*flags):
        return json.loads(coscos("check", "--count", 20, "--bound", 5, "--json", *flags))

    gauss, simpson = report(), report("--rule", "simpson")
    assert (gauss["rule"], simpson["rule"]) == ("gauss", "simpson")
    assert gauss["passed"]
    assert simpson["passed"]
    assert gauss["mean_error"] != simpson["mean_error"]
    assert "expected gauss or simpson" in coscos.refuses("check", "--rule", "boole")


def test_the_seed_decides_the_intervals_and_the_threads_do_not(coscos):
    def worst(*flags):
        report = json.loads(coscos("check", "--count", 50, "--bound", 3, "--json", *flags))
        return report["worst"], report["mean_error"]

    assert worst("--threads", 1) == worst() != worst("--seed", 2)


@pytest.mark.parametrize(
    "flags",
    [
        "--outer expi --inner sin --depth 7 --carrier -2 --phase pi/3 --offset 1",
        "--outer sin --amplitude -3 --frequency 0.5 --mean",
        "--frequency 3 --phase 1 --method c1",
        "--precision float",
    ],
)
def test_check_takes_composites_and_floats(coscos, flags):
    assert "passed" in coscos("check", "--count", 30, "--bound", 4, *flags.split())


@pytest.mark.parametrize("flags", ["--tolerance 1e-20", "--bound 1e12"])
def test_no_convergence_fails_the_check(coscos, flags):
    done = coscos.run("check", "--count", 3, *flags.split())
    assert done.returncode == 1
    assert b"did not converge on 3" in done.stdout


def test_check_reads_the_rows_of_a_file(coscos):
    rows = b"lower,upper,depth\n0,1,3\n-pi,2,0.5\n"
    assert "checked 2 intervals" in coscos("check", "--input", "-", stdin=rows)
    done = coscos.run("check", "--input", "-", stdin=rows + b"0,inf,1\n")
    assert done.returncode == 1
    assert b"line 4" in done.stdout
    assert "no rows" in coscos.refuses("check", "--input", "-", stdin=b"lower,upper\n")


def test_table_gives_our_errors_beside_the_papers(coscos):
    table = json.loads(coscos("table", "--count", 300, "--json"))["rows"]
    assert [row["bound"] for row in table] == [1, 5, 10, 20, 50, 100]
    assert table[0]["paper_error"] == {"c1": 1.7396e-4, "c2": 3.3839e-6}
    c1 = [1.784e-4, 1.920e-4, 1.945e-4, 1.933e-4, 1.940e-4, 1.935e-4]
    c2 = [3.388e-6, 2.771e-6, 2.818e-6, 2.907e-6, 2.881e-6, 2.877e-6]
    # One standard error is under 5% here.
    assert [row["error"]["c1"] for row in table] == pytest.approx(c1, rel=0.15)
    assert [row["error"]["c2"] for row in table] == pytest.approx(c2, rel=0.15)
    assert all(row["error"]["exact"] < 1e-10 for row in table)
    assert "2.3178e-04" in coscos("table", "--count", 2)
