"""Files that can be recognised but not read, and what to do about them."""

import re

from . import markup
from .errors import BadInput
from .source import Source

_EXPORT = "export the graph as GraphML or as an edge list"
_BINARY = {
    rb"\xd0\xcf\x11\xe0": "an Excel 97 workbook or another Office document: save it as CSV",
    rb"%PDF-": f"a PDF document: {_EXPORT}",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": f"a picture, not a text file: {_EXPORT}",
    rb"PAR1\x15|ARROW1\0|FEA1\0": "a Parquet or Arrow table: save it as CSV",
    rb"\x93NUMPY": "a NumPy array: load it in Python and pass the matrix",
    rb"\x80[\x02-\x05]": f"a Python pickle, which is never opened: {_EXPORT}",
    rb"\x89HDF|MATLAB \d\.\d MAT-file": "a MATLAB or HDF5 file: save the matrix as MatrixMarket",
    rb"RD[XA][23]\n|X\n\0\0\0[\x02\x03]": f"an R data file: {_EXPORT}",
    rb"SQLite format 3\0": "an SQLite database: save the table of pairs as CSV",
    rb"\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a": "packed by Zstandard, 7-Zip or RAR: unpack it first",
    rb"\xe2\x9b\xbe gt": f"graph-tool's own format: {_EXPORT}",
    rb"l\x1b\x01": "a PLINK genotype file: make a table of pairs, as with --make-king-table",
    rb">>planar_code": f"plantri's planar code: {_EXPORT}",
}
_TEXT = {
    rb"\s*nodedef>": f"GDF: {_EXPORT}",
    rb"(?:\s*#.*)*+\s*LEDA\.GRAPH": f"LEDA's format: {_EXPORT}",
    rb"(?i)\s*dl[\s,]+(n[rm]?|format)\s*(=|\d+\s*(format|labels|data))": f"UCINET's DL: {_EXPORT}",
    rb'\s*\(tlp "': f"Tulip's TLP: {_EXPORT}",
    rb"(?i)(?:\s*#.*)*+\s*\*(node|tie) data": f"NetDraw's VNA: {_EXPORT}",
    rb"(?i)(?:\s*#.*)*+\s*\*nodes\b.*\nid\*int": f"Network Workbench's NWB: {_EXPORT}",
    rb"\s*NAME\s*:.*\n(?:COMMENT\s*:.*\n)*+TYPE\s*:": f"TSPLIB's format: {_EXPORT}",
    rb"(?:c\b.*\n|\n)*+p[ \t]+(w?cnf|hs)[ \t]+\d": "a SAT or hitting set instance, not a graph",
    rb"##fileformat=VCF": "a VCF file of genotypes: make a table of pairs with KING or PLINK",
    rb"\{\\rtf": "a rich text document: save it as plain text",
    rb"(?:# \S+\n(?:[^#\s,;|]+(?: \d+\.\d+)?\n)++){2}": f"LGL: {_EXPORT}",
    rb"version https://git-lfs": "a Git LFS pointer: fetch the file with git lfs pull",
    rb"\s*(graph|flowchart) (TB|TD|BT|LR|RL)\b.*\n.*--": f"a Mermaid diagram: {_EXPORT}",
    rb"(?:\d+[ \t]+[^\d\s].*\n)++#[ \t]*\n\d+[ \t]+\d": f"Trivial Graph Format: {_EXPORT}",
}


def refuse_binary(raw: bytes) -> None:
    _refuse(_BINARY, raw)


def refuse_text(source: Source) -> None:
    _refuse(_TEXT, source.head)
    root = markup.root_name(source)
    if root is None:
        return
    if root.lower() in ("html", "head", "body") or b"<!doctype html" in source.head[:99].lower():
        raise BadInput("this is a web page, not GraphML or GEXF: download the raw file")
    kinds = {"graph": "XGMML", "gxl": "GXL", "svg": "an SVG picture", "section": "yEd's XGML"}
    raise BadInput(f"this is {kinds.get(root, 'XML')}, not GraphML or GEXF: {_EXPORT}")


def _refuse(signatures: dict[bytes, str], content: bytes) -> None:
    for signature, what in signatures.items():
        if re.match(signature, content):
            raise BadInput(f"this is {what}")
