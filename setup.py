"""Compile every module that has a .pxd beside it.

NX_MWVC_CHECKED=1 adds bounds checks and invariants. NX_MWVC_PORTABLE=1 keeps to ISO C++17.
pip joins the modules into bundles, which is quickest from scratch. `setup.py build_ext --inplace`
compiles them one by one, which is quickest after an edit.
"""

import gc
import os
import runpy
import sys
import threading
from pathlib import Path

from Cython.Build import cythonize
from Cython.Compiler import PyrexTypes
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

PACKAGE = Path("nx_mwvc")
HEADERS = sorted(PACKAGE.rglob("*.h"))
CHECKED = os.environ.get("NX_MWVC_CHECKED") == "1"
PORTABLE = os.environ.get("NX_MWVC_PORTABLE") == "1"
BUNDLED = {"--inplace", "-i"}.isdisjoint(sys.argv)
if BUNDLED:
    gc.disable()  # collecting takes a quarter of Cython's time, and a few bundles leave little
FLAVOUR = ("checked" if CHECKED else "release") + ("-portable" if PORTABLE else "")
GENERATED = Path("build", "bundles" if BUNDLED else "cython")
BUILD_CHECK = runpy.run_path(str(PACKAGE / "_build_check.py"))
BUNDLING = runpy.run_path("setup_bundles.py")
MARK_GLUE = runpy.run_path("setup_glue.py")["mark_glue"]
DIGEST = BUILD_CHECK["source_digest"](PACKAGE)
SOURCES = BUILD_CHECK["compiled_sources"](PACKAGE)
PLAN = BUNDLING["plan"](SOURCES) if BUNDLED else {}

# Fused multiply-add would make the LP, and so the cover, depend on the processor.
GCC_FLAGS = ["-std=c++17", "-O1" if CHECKED else "-O3", "-ffp-contract=off", "-fno-wrapv"]
GCC_FLAGS += ["-g0", "-fvisibility=hidden"]
# /fp:precise fuses nothing from Visual Studio 2022 on. Before, it could only with /arch:AVX2.
MSVC_FLAGS = ["/std:c++17", "/O2", "/fp:precise", "/EHs", "/utf-8", "/bigobj", "/DNOMINMAX"]
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,
    "infer_types": True,
    "cdivision": True,
    "auto_pickle": False,
    "binding": False,
    "emit_code_comments": not BUNDLED,
    "optimize.unpack_method_calls": False,  # much code, for calls that we seldom make
}

# Cython makes `total = 0` a C long, which has only 32 bits on Windows.
PyrexTypes.c_long_type.sign_and_name = lambda: "PY_LONG_LONG"


class StampedBuild(build_ext):
    """Build in parallel, then record which source the extensions came from, and the bundles."""

    translating = threading.Lock()

    def run(self) -> None:
        self.parallel = self.parallel or (os.cpu_count() or 1) + 1  # Cython takes turns with C++
        if not BUNDLED:
            self.build_lib = os.path.join(self.build_temp, "lib")  # or a wheel would get these
        stamp = Path(self.get_ext_fullpath("nx_mwvc._core.stamp")).with_name(BUILD_CHECK["STAMP"])
        if BUNDLED or not stamp.exists() or stamp.read_text().split()[1:] != [FLAVOUR]:
            self.force = True
        self.bundle_sources = BUNDLING["write"](PLAN, GENERATED)
        super().run()
        lines = [f"{DIGEST} {FLAVOUR}"]
        for name, members in PLAN.items():
            if name != members[0].name:
                lines.append(" ".join([name, *(member.name for member in members)]))
        stamp.write_text("\n".join(lines) + "\n")

    def build_extension(self, ext: Extension) -> None:
        source = self.bundle_sources.get(ext.name) or ext.sources[0]
        with self.translating:
            [translated] = cythonize(
                Extension(ext.name, [str(source)], language="c++"),
                build_dir=None if BUNDLED else str(GENERATED),
                include_path=[str(GENERATED), "."] if BUNDLED else ["."],
                compiler_directives=DIRECTIVES,
                force=BUNDLED,
            )
        ext.sources = translated.sources
        file = Path(ext.sources[0])
        if BUNDLED:
            code = {member.name: member.code for member in PLAN[ext.name]}
            file.write_text(MARK_GLUE(file.read_text("utf-8"), code), "utf-8")
        if b"  long __pyx_v_" in file.read_bytes():
            raise RuntimeError(f"this Cython gives {ext.name} locals that may have only 32 bits")
        ext.extra_compile_args = MSVC_FLAGS if self.compiler.compiler_type == "msvc" else GCC_FLAGS
        super().build_extension(ext)


def extension(name: str, sources: list[Path]) -> Extension:
    return Extension(
        name,
        [str(source) for source in sources],
        language="c++",
        include_dirs=[str(PACKAGE / "_core")],
        depends=[str(header) for header in HEADERS],
        define_macros=[
            ("NX_MWVC_CHECKED", str(int(CHECKED))),
            ("NX_MWVC_PORTABLE", str(int(PORTABLE))),
            ("CYTHON_USE_TP_FINALIZE", "0"),  # no class has a __del__
        ],
    )


if __name__ == "__main__":
    if BUNDLED:
        extensions = [extension(name, []) for name in PLAN]
    else:
        extensions = [extension(".".join(s.with_suffix("").parts), [s]) for s in SOURCES]
    setup(cmdclass={"build_ext": StampedBuild}, ext_modules=extensions)
