"""Join the compiled modules into a few bundles, each of which is one extension.

Most of what a small module costs to build is the same for all: Cython's helpers, the C++ headers
and their templates. A bundle pays that once. It is its members' source end to end, so they share
one namespace; two modules to which a name means different things never share a bundle.
`load_bundles` in nx_mwvc/_build_check.py makes a bundle answer to its members' names.
"""

import ast
import math
import re
import symtable
from collections.abc import Iterator
from dataclasses import dataclass, field
from importlib.util import resolve_name
from pathlib import Path

CORE = "nx_mwvc._core"
BUNDLES = 2  # each costs seconds, but keeps a processor busy; clashes of names may add more
CIMPORT = re.compile(r"^from ([\w.]+) cimport (\([^)]*\)|.*)", re.MULTILINE)
NAME = re.compile(r"[\w*](?:[\w ]*\w)?")
# An unindented declaration, up to its parameters, bases or body.
DECLARATION = re.compile(r"^(?:cp?def|ctypedef) ([^(:#\n]*)", re.MULTILINE)
# These bring in names that are hard to list, or directives, so their module stays alone.
OPAQUE = re.compile(
    r"^(cdef extern|\w+ enum|cdef:|cimport (?!cython$)|# *cython:)"
    r"|^from (?!\S*\.native )\S+ c?import \*| cimport .* as ",
    re.MULTILINE,
)


def statements(tree: ast.AST) -> Iterator[ast.AST]:
    """As `ast.walk`, but in a fraction of its time, since it leaves out the expressions."""
    for node in ast.iter_child_nodes(tree):
        if not isinstance(node, ast.expr):
            yield node
            yield from statements(node)


class Module:
    def __init__(self, source: Path) -> None:
        self.name = ".".join(source.with_suffix("").parts)
        self.code = source.read_text(encoding="utf-8")
        types = source.with_suffix(".pxd")
        self.types = types.read_text(encoding="utf-8") if types.exists() else ""
        nodes = statements(ast.parse(self.code))
        self.imports = [node for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]

    def resolve(self, relative: str) -> str:
        return resolve_name(relative, self.name.rpartition(".")[0])

    def origin(self, node: ast.ImportFrom) -> str:
        return self.resolve("." * node.level + (node.module or ""))

    def cimports(self) -> Iterator[tuple[str, str]]:
        """Each module that the .pxd takes a name from, and that name."""
        for origin, names in CIMPORT.findall(self.types):
            yield from ((self.resolve(origin), name) for name in NAME.findall(names))

    def needs(self) -> Iterator[str]:
        """What may be modules that must run before this one."""
        yield from (origin for origin, _ in self.cimports())
        for node in self.imports:
            if isinstance(node, ast.ImportFrom):
                yield self.origin(node)
                yield from (f"{self.origin(node)}.{alias.name}" for alias in node.names)

    def meanings(self) -> dict[str, str]:
        """Where each global name that the module binds or reads comes from.

        It matters whether Cython knows its C type, for C's arithmetic is not Python's.
        """
        tables = [symtable.symtable(self.code, self.name, "exec")]
        meanings = {}
        read = set()
        for table in tables:
            tables += table.get_children()
            for symbol in table.get_symbols():
                name = symbol.get_name()
                if symbol.is_referenced():
                    read.add(name)
                if symbol.is_global() and (symbol.is_assigned() or symbol.is_imported()):
                    meanings[name] = f"{self.name}.{name}"
                elif symbol.is_global():
                    meanings.setdefault(name, "builtin")
        for node in self.imports:
            prefix = f"{self.origin(node)}." if isinstance(node, ast.ImportFrom) else ""
            meanings |= {alias.asname or alias.name: prefix + alias.name for alias in node.names}
            for alias in node.names:  # in annotations alone, a class may as well have its C type
                if alias.name not in read and not alias.asname and is_c_class(prefix + alias.name):
                    meanings[alias.name] = f"C {prefix}{alias.name}"
        meanings |= {n: f"C {origin}.{n}" for origin, n in self.cimports() if n != "*"}
        for declaration in DECLARATION.findall(self.types):
            for name in re.findall(r"(\w+)(?:\[\w*\])* *(?:,|$)", declaration):
                meanings[name] = f"C {self.name}.{name}"
        return meanings


def source_of(name: str) -> Path:
    path = Path(*name.split("."))
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


def is_c_class(qualified: str) -> bool:
    module, _, name = qualified.rpartition(".")
    types = Path(module.replace(".", "/") + ".pxd")
    return types.exists() and bool(re.search(rf"cdef class {name}\b", types.read_text("utf-8")))


def in_import_order(sources: list[Path]) -> dict[Module, set[str]]:
    """The modules, each after all that it needs, with the names of those, compiled or not."""
    ordered = {}
    below: dict[Path, set[str]] = {}

    def visit(source: Path) -> set[str]:
        if source not in below:
            below[source] = set()
            if source.exists():
                module = Module(source)
                needs = set().union(*(visit(source_of(name)) for name in module.needs()))
                below[source] = needs | {module.name}
                if source in sources:
                    ordered[module] = needs
        return below[source]

    for source in sources:
        visit(source)
    return ordered


@dataclass
class Bundle:
    room: float
    members: list[Module] = field(default_factory=list)
    meanings: dict[str, str] = field(default_factory=dict)

    def admits(self, meanings: dict[str, str]) -> bool:
        return self.room > 0 and all(self.meanings.get(k, v) == v for k, v in meanings.items())


def plan(sources: list[Path]) -> dict[str, list[Module]]:
    """Each extension's members. A module joins the first bundle that can have it."""
    modules = in_import_order(sources)
    share = sum(len(module.code) for module in modules) / BUNDLES
    bundles: list[Bundle] = []
    places: dict[str, int] = {}
    apart = {}
    for module, needs in modules.items():
        if not all(name.startswith(f"{CORE}.") for name in needs):
            apart[module.name] = [module]  # the bundles load before any other layer can
            continue
        meanings = module.meanings()
        opaque = OPAQUE.search(f"{module.code}\n{module.types}")
        place = len(bundles) if opaque else max((places.get(name, 0) for name in needs), default=0)
        while place < len(bundles) and not bundles[place].admits(meanings):
            place += 1
        if place == len(bundles):
            bundles.append(Bundle(0 if opaque else share if place + 1 < BUNDLES else math.inf))
        places[module.name] = place
        bundles[place].members.append(module)
        bundles[place].meanings |= meanings
        bundles[place].room -= len(module.code)
    return {f"{CORE}._bundle{at}": bundle.members for at, bundle in enumerate(bundles)} | apart


def joined_code(members: list[Module], homes: dict[str, str]) -> str:
    """The members' source, with absolute imports, and none from each other."""
    names = {member.name for member in members}

    class Imports(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> ast.AST:
            return node if isinstance(node, ast.expr) else super().visit(node)

        def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.stmt:
            origin = member.origin(node)
            kept = [alias for alias in node.names if origin not in names or alias.asname]
            if origin == "__future__" or not kept:
                return ast.Pass()
            return ast.ImportFrom(homes.get(origin, origin), kept, 0)

    parts = ["from __future__ import annotations"]
    for member in members:
        parts += [f"# {member.name}", ast.unparse(Imports().visit(ast.parse(member.code)))]
    return "\n\n".join(parts) + "\n"


def joined_types(members: list[Module], homes: dict[str, str]) -> str:
    """The members' .pxd files, taking names from the extensions that `homes` says have them."""
    cimports = dict.fromkeys(
        f"from {homes.get(origin, origin)} cimport {name}"
        for member in members
        for origin, name in member.cimports()
        if homes.get(origin) != homes[member.name]
    )
    return "\n".join([*cimports, *(CIMPORT.sub("", member.types) for member in members)])


def write(extensions: dict[str, list[Module]], folder: Path) -> dict[str, Path]:
    """Write each extension's .py and .pxd below `folder`, and return the paths of the former."""
    homes = {member.name: name for name, members in extensions.items() for member in members}
    sources = {name: folder / source_of(name) for name in extensions}
    for name, members in extensions.items():
        sources[name].parent.mkdir(parents=True, exist_ok=True)
        sources[name].write_text(joined_code(members, homes), encoding="utf-8")
        sources[name].with_suffix(".pxd").write_text(joined_types(members, homes), encoding="utf-8")
    return sources
