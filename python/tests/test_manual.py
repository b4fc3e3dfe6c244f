"""Runs the manual's Python. A `pycon` block is a doctest, and a `python` block is a module whose tests must pass."""

import doctest
import re
import shutil
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
BLOCK = re.compile(r"^```(pycon|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))] if BLOCK.search(page.read_text("utf-8"))]


def test_the_pages_are_found():
    assert {"README.md", "python.md", "tutorials.md"} <= {page.name for page in PAGES}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_does_what_it_shows(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples", ignore=shutil.ignore_patterns("bin", "obj"))
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "examples", raising=False)
    names = {}
    for language, source in BLOCK.findall(page.read_text("utf-8")):
        if language == "python":
            before = set(names)
            exec(compile(source, str(page), "exec"), names)
            for name in sorted(set(names) - before):
                if name.startswith("test_"):
                    names[name]()
        else:
            source = source.replace("\n\n", "\n<BLANKLINE>\n")
            session = doctest.DocTestParser().get_doctest(source, names, page.name, str(page), 0)
            outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(session, clear_globs=False)
            assert outcome.attempted > 0 and outcome.failed == 0
            names = session.globs
