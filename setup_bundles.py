"""Join the core's compiled modules into a few bundles, each of which is one extension.

Most of what a small module costs to build is the same for all: Cython's helpers, the C++ headers
and their templates. A bundle pays that once. It is its members' source end to end, so they share
one namespace; two modules to which a name means different things never share a bundle.
`nx_mwvc/_core/__init__.py` makes a bundle answer to its members' names.
"""

import ast
import re
import symtable
from collections.abc import Iterator
from importlib.util import resolve_name
from pathlib import Path

CORE = "nx_mwvc._core"
BUNDLES = 4  # enough to keep a few processors busy; clashes of names may add more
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


class Module:
    def __init__(self, source: Path) -> None:
        self.name = ".".join(source.with_suffix("").parts)
        self.code = source.read_text(encoding="utf-8")
        types = source.with_suffix(".pxd")
        self.types = types.read_text(encoding="utf-8") if types.exists() else ""
        nodes = ast.walk(ast.parse(self.code))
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
        """Where each global name that the module binds or reads comes from."""
        tables = [symtable.symtable(self.code, self.name, "exec")]
        meanings = {}
        for table in tables:
            tables += table.get_children()
            for symbol in table.get_symbols():
                name = symbol.get_name()
                if symbol.is_global() and (symbol.is_assigned() or symbol.is_imported()):
                    meanings[name] = f"{self.name}.{name}"
                elif symbol.is_global():
                    meanings.setdefault(name, "builtin")
        for node in self.imports:
            prefix = f"{self.origin(node)}." if isinstance(node, ast.ImportFrom) else ""
            meanings |= {alias.asname or alias.name: prefix + alias.name for alias in node.names}
        meanings |= {name: f"{origin}.{name}" for origin, name in self.cimports() if name != "*"}
        for declaration in DECLARATION.findall(self.types):
            for name in re.findall(r"(\w+)(?:\[\w*\])* *(?:,|$)", declaration):
                meanings[name] = f"{self.name}.{name}"
        return meanings


def in_import_order(sources: list[Path]) -> list[Module]:
    """The modules, each after all that it needs, directly or through uncompiled modules."""
    seen = set()

    def visit(source: Path) -> Iterator[Module]:
        if source not in seen and source.exists():
            seen.add(source)
            module = Module(source)
            for name in module.needs():
                yield from visit(Path(*name.split(".")).with_suffix(".py"))
            if source in sources:
                yield module

    return [module for source in sources for module in visit(source)]


def plan(sources: list[Path]) -> dict[str, list[Module]]:
    """Each extension's members. Modules outside the core keep an extension and a name each."""
    modules = in_import_order(sources)
    core = [module for module in modules if module.name.startswith(f"{CORE}.")]
    share = sum(len(module.code) for module in core) / BUNDLES
    bundles: list[list[Module]] = []
    taken: dict[str, str] = {}
    room = 0.0
    for module in core:
        meanings = module.meanings()
        alone = OPAQUE.search(f"{module.code}\n{module.types}")
        if alone or room <= 0 or any(taken.get(k, v) != v for k, v in meanings.items()):
            bundles.append([])
            taken, room = {}, 0 if alone else share
        bundles[-1].append(module)
        taken |= meanings
        room -= len(module.code)
    named = {f"{CORE}._bundle{number}": members for number, members in enumerate(bundles)}
    return named | {module.name: [module] for module in modules if module not in core}


def joined_code(members: list[Module], homes: dict[str, str]) -> str:
    """The members' source, with absolute imports, and none from each other."""
    names = {member.name for member in members}

    class Imports(ast.NodeTransformer):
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
    sources = {name: folder.joinpath(*name.split(".")).with_suffix(".py") for name in extensions}
    for name, members in extensions.items():
        sources[name].parent.mkdir(parents=True, exist_ok=True)
        sources[name].write_text(joined_code(members, homes), encoding="utf-8")
        sources[name].with_suffix(".pxd").write_text(joined_types(members, homes), encoding="utf-8")
    return sources
