"""The Python sessions in the docs give what they show."""

import doctest
import re
from pathlib import Path

import numpy as np
import pytest

import coscos

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "docs/correlation.md",
        "docs/composites.md",
        "docs/periodic.md",
        "docs/vonmises.md",
    ],
)
def test_a_page_is_right(page):
    text = (ROOT / page).read_text("utf-8").partition("## PyTorch")[0]  # tests/torch runs the rest.
    session = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner().run(session)
    assert attempted > 0
    assert failed == 0


def test_the_recipes_for_a_periodic_are_right():
    page = (ROOT / "docs/periodic.md").read_text("utf-8")
    recipes = re.findall(r"^\| .* \| `(f\..*)` \|$", page, re.M)
    given = {"f": coscos.Periodic.steps([0, 1], [1, 3], 2), "a": 0, "b": 2, "x": 1.5, "q": 0.625}
    given |= {"edges": np.array([0, 1.5, 4]), "n": 40_000, "random": np.random.default_rng(1)}
    bins, cdf, quantile, samples, times = (eval(recipe, given) for recipe in recipes)
    assert (bins.tolist(), cdf, quantile) == ([2.5, 5.5], 0.625, 1.5)
    assert np.histogram(samples, [0, 1, 2])[0] == pytest.approx([10_000, 30_000], rel=0.03)
    assert np.mean(times % 2 < 1) == pytest.approx(0.25, abs=0.01)
    assert times[-1] == pytest.approx(20_000, rel=0.02)


def test_the_manual_is_short():
    assert sum(len(page.read_text("utf-8").split()) for page in ROOT.glob("docs/*.md")) < 18_000


def test_every_link_leads_somewhere():
    pages = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]
    for page in pages:
        for file, anchor in re.findall(r"\]\(([^)#: ]*)(?:#([^)]*))?\)", page.read_text("utf-8")):
            target = page.parent / file if file else page
            assert target.exists(), (page.name, file)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text("utf-8").lower(), re.M)
                anchors = [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]
                assert anchor in anchors, (page.name, file, anchor)
