"""Tell the compiler not to optimise the C++ that seldom runs, and only passes objects along.

That is about half of what Cython writes. Whatever is not recognised here stays optimised.
"""

import re
from collections.abc import Mapping

# The smallest solves spend their time in these modules' glue. The others' is lost in their work.
OFTEN = re.compile(r"\.(_interrupts|budget|covers|dict_walk|enumeration|static_graph|weight_walk)$")
DEFINITION = re.compile(r"^(?:class|def) (\w+)", re.MULTILINE)
FUNCTION = re.compile(
    r"^static (?=[\w *]*\b(?P<name>__[Pp]yx_\w+)\([^;{]*\{(?P<body>(?s:.*?))^\})", re.MULTILINE
)
# The body of a `def` (pf), its wrapper (pw), and a type's slots; then their class or function.
OWNED = re.compile(r"__pyx_(?P<kind>pf|pw|tp|getprop)_\w*?_bundle\d+_\d*(?P<owner>\w+)")
HELPER = re.compile(r"__Pyx_\w*(Code|Exception|Import|Keyword|Raise|Traceback|Vtable)")
COMPUTES = re.compile(r"\b(for|while) \(|MWVC_FASTEST")
MACROS = """#if defined(__clang__)
#define MWVC_GLUE __attribute__((optnone, noinline))
#elif defined(__GNUC__)
#define MWVC_GLUE __attribute__((optimize("O0")))
#else
#define MWVC_GLUE
#endif
#define CYTHON_SMALL_CODE MWVC_GLUE
"""


def mark_glue(translated: str, sources: Mapping[str, str]) -> str:
    """`translated` is the C++ of a bundle, and `sources` its members' Python by their names."""
    seldom = (code for name, code in sources.items() if not OFTEN.search(name))
    owners = {name for code in seldom for name in DEFINITION.findall(code)}

    def is_glue(function: re.Match[str]) -> bool:
        owned = OWNED.match(function["name"])
        if owned is None:
            inline = translated.startswith("CYTHON_INLINE", function.end())
            return not inline and HELPER.match(function["name"]) is not None
        if owners.isdisjoint({owned["owner"], owned["owner"].partition("_")[0]}):
            return False
        return owned["kind"] != "pf" or not COMPUTES.search(function["body"])

    return MACROS + FUNCTION.sub(lambda f: "static MWVC_GLUE " if is_glue(f) else f[0], translated)
