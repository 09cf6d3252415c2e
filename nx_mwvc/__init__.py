"""Exact minimum weight vertex cover for NetworkX."""

from pathlib import Path as _Path

from ._build_check import built_package as _built_package

__path__ = [str(_built_package(_Path(__file__).parent))]
__version__ = "0.1.0"
