"""Compile every module that has a .pxd beside it. NX_MWVC_CHECKED=1 selects the checked build."""

import os
import runpy
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

PACKAGE = Path("nx_mwvc")
HEADER = PACKAGE / "_core" / "native.h"
CHECKED = os.environ.get("NX_MWVC_CHECKED") == "1"
FLAVOUR = "checked" if CHECKED else "release"
JOBS = os.cpu_count() or 1
BUILD_CHECK = runpy.run_path(str(PACKAGE / "_build_check.py"))
DIGEST = BUILD_CHECK["source_digest"](PACKAGE)

# Fused multiply-add would make the LP, and so the cover, depend on the processor.
FLAGS = ["-std=c++17", "-O1" if CHECKED else "-O3", "-g0", "-ffp-contract=off", "-fno-wrapv"]


class StampedBuild(build_ext):
    """Build in parallel, then record which source the extensions came from."""

    def run(self) -> None:
        self.parallel = JOBS
        self.build_temp = os.path.join(self.build_temp, FLAVOUR)
        stamp = Path(self.get_ext_fullpath("nx_mwvc._core.stamp")).with_name(BUILD_CHECK["STAMP"])
        if not stamp.exists() or stamp.read_text().split()[1:] != [FLAVOUR]:
            self.force = True
        super().run()
        stamp.write_text(f"{DIGEST} {FLAVOUR}\n")


def extension(source: Path) -> Extension:
    return Extension(
        ".".join(source.with_suffix("").parts),
        [str(source)],
        language="c++",
        include_dirs=[str(HEADER.parent)],
        depends=[str(HEADER)],
        define_macros=[("NX_MWVC_CHECKED", str(int(CHECKED)))],
        extra_compile_args=FLAGS,
    )


if __name__ == "__main__":
    setup(
        cmdclass={"build_ext": StampedBuild},
        ext_modules=cythonize(
            [extension(source) for source in BUILD_CHECK["compiled_sources"](PACKAGE)],
            build_dir="build/cython",
            nthreads=JOBS,
            compiler_directives={
                "language_level": 3,
                "annotation_typing": False,
                "infer_types": True,
                "cdivision": True,
                "auto_pickle": False,
                "binding": False,
            },
        ),
    )
