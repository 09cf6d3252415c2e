"""The solver proper. It knows only arrays, and maximises the weight of an independent set."""

import sys
from importlib import import_module, util
from pathlib import Path


def _load_bundles() -> None:
    """Let each extension that holds several modules (see setup_bundles.py) answer to their names.

    After its first line, the build's stamp lists the bundles in import order, with their members.
    """
    for line in Path(__file__).with_name("build_stamp.txt").read_text().splitlines()[1:]:
        names = line.split()
        spec = util.find_spec(names[0])
        if spec is None or spec.loader is None:
            raise ImportError(f"{names[0]} was not built for this Python: install nx-mwvc again")
        bundle = util.module_from_spec(spec)
        sys.modules.update(dict.fromkeys(names, bundle))
        spec.loader.exec_module(bundle)
        for name in names:
            package, _, module = name.rpartition(".")
            setattr(import_module(package), module, bundle)


_load_bundles()
