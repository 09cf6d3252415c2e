"""Which functions of Cython's output go unoptimised."""

import re
import runpy

import pytest
from support import ROOT

MARK_GLUE = runpy.run_path(str(ROOT / "setup_glue.py"))["mark_glue"]
SOURCES = {
    "nx_mwvc._core.lp.seldom": "def passes(a, b): return a\n"
    "def adds(int n, int total):\n for i in range(n): total += i\n return total\n",
    "nx_mwvc._core.covers": "def called(a, b): return b\n",
}


@pytest.mark.filterwarnings("ignore:The distutils package")
def test_only_glue_that_seldom_runs_is_marked(tmp_path):
    cythonize = pytest.importorskip("Cython.Build").cythonize
    source = tmp_path / "_bundle0.pyx"
    source.write_text("".join(SOURCES.values()))
    cythonize(str(source), language_level=3, quiet=True)
    marked = MARK_GLUE(source.with_suffix(".c").read_text(), SOURCES)
    assert set(re.findall(r"static MWVC_GLUE .*__pyx_(p[fw])_8_bundle0_\d*(\w+)", marked)) == {
        ("pw", "passes"),
        ("pf", "passes"),
        ("pw", "adds"),
    }
    assert "static MWVC_GLUE void __Pyx_AddTraceback" in marked
