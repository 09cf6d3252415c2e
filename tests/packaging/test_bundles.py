"""Joining modules must not change what any of their names means."""

import pickle
import runpy
from pathlib import Path

import networkx as nx
import pytest
from support import ROOT

import nx_mwvc

BUNDLING = runpy.run_path(str(ROOT / "setup_bundles.py"))
CORE = Path("nx_mwvc", "_core")


@pytest.fixture
def plan(tmp_path, monkeypatch):
    """Plans for modules given as (code, types), or as code alone if they are not compiled."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(BUNDLING["plan"].__globals__, "BUNDLES", 0.5)
    CORE.mkdir(parents=True)

    def make(**modules):
        for name, texts in modules.items():
            texts = [texts] if isinstance(texts, str) else texts
            for suffix, text in zip([".py", ".pxd"], texts, strict=False):
                (CORE / name).with_suffix(suffix).write_text(text + "\n")
        return BUNDLING["plan"](sorted(file.with_suffix(".py") for file in CORE.glob("*.pxd")))

    return make


def groups(extensions):
    return ["".join(member.name[-1] for member in members) for members in extensions.values()]


@pytest.mark.parametrize(
    ("a", "b"),
    [
        (("LIMIT = 1", ""), ("LIMIT = 2", "")),
        (("def f(): pass", ""), ("class f: pass", "")),
        (("def min(): pass", ""), ("def f(): return min(1, 2)", "")),
        (("from math import log", ""), ("from numpy import log", "")),
        (("import numpy as np", ""), ("import cupy as np", "")),
        (("for i in (): pass", ""), ("def f():\n global i\n i = 1", "")),
        (("", "from libc.math cimport pow"), ("x = pow(2, 3)", "")),
        (("", "cdef int A, B"), ("", "cdef double B")),
        (("", "ctypedef struct Row:\n    int x"), ("", "ctypedef int Row[4]")),
        (("", "cdef Vector[int] f(int x)"), ("f = 1", "")),
        (("class A: pass", "cdef class A:\n    pass"), ("from .a import A\nx = A()", "")),
        (("from math import *", ""), ("", "")),
        (("# cython: cdivision=False", ""), ("", "")),
        (("", ""), ("", "cdef enum:\n    A")),
    ],
)
def test_modules_that_may_disagree_on_a_name_stay_apart(plan, a, b):
    assert groups(plan(a=a, b=b)) == ["a", "b"]


def test_a_class_in_annotations_alone_keeps_no_modules_apart(plan):
    user = "from __future__ import annotations\nfrom .a import A\ndef f(x: A) -> A: pass"
    assert groups(plan(a=("class A: pass", "cdef class A:\n    pass"), b=(user, ""))) == ["ab"]


def test_a_module_follows_what_it_needs_even_through_plain_python(plan):
    extensions = plan(
        a=("import numpy as np\nfrom .plain import X", ""),
        plain="from .c import X",
        b=("import numpy as np\ndef f(X): return X", ""),
        c=("def g(): pass", "from .d cimport D"),
        d=("class D: pass", "cdef class D:\n    pass"),
    )
    assert groups(extensions) == ["dcab"]


def test_a_module_takes_the_first_bundle_that_is_not_before_what_it_needs(plan):
    extensions = plan(
        a=("K = 1", ""),
        b=("K = 2\nX = 3", ""),
        plain="from .b import X",
        c=("from .plain import X as Y", ""),
        d=("", ""),
    )
    assert groups(extensions) == ["ad", "bc"]


def test_a_module_that_needs_another_layer_keeps_its_own_extension(plan):
    (CORE.parent / "layer.py").touch()
    assert list(plan(a=("from ..layer import X", ""))) == ["nx_mwvc._core.a"]


def test_imports_lead_to_the_bundle_that_has_the_name(plan):
    extensions = plan(
        a=("K = 1\nclass A: pass", "cdef class A:\n    pass"),
        b=("from .a import A, K as J", "from .a cimport A"),
        c=("from .a import A\nK = 2", "from .a cimport A"),
    )
    first, second = BUNDLING["write"](extensions, Path("out")).values()
    assert "from nx_mwvc._core._bundle0 import K as J\n" in first.read_text()
    assert "cimport" not in first.with_suffix(".pxd").read_text()
    assert "from nx_mwvc._core._bundle0 import A\n" in second.read_text()
    assert "from nx_mwvc._core._bundle0 cimport A\n" in second.with_suffix(".pxd").read_text()


@pytest.mark.parametrize("function", [nx_mwvc.solve, nx_mwvc.reduce, nx_mwvc.compare])
def test_what_users_store_names_no_compiled_module(function):
    """Which bundle has a class changes from one release to the next."""
    assert b"nx_mwvc._core" not in pickle.dumps(function(nx.petersen_graph()))
