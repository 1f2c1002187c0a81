"""The Python sessions in the docs give what they show."""

import doctest
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    "page", ["README.md", "docs/correlation.md", "docs/expectations.md", "docs/vonmises.md"]
)
def test_a_page_is_right(page):
    failed, attempted = doctest.testfile(str(ROOT / page), module_relative=False, encoding="utf-8")
    assert attempted > 0
    assert failed == 0
