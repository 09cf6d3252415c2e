"""Numbers as exact text, JSON, and files that appear whole or not at all."""

import json
import os
import secrets
import shutil
from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path

from .console import ExitCode, Failure


def number_text(number: object) -> str:
    if isinstance(number, Decimal):
        return f"{number:f}" if number.is_finite() else "inf"
    return str(number)


def to_json(fields: Mapping[str, object]) -> str:
    """One field a line. The json module would round a Decimal or refuse it."""
    lines = (f"  {json.dumps(key)}: {_json_value(value)}" for key, value in fields.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _json_value(value: object) -> str:
    if isinstance(value, Decimal):
        return number_text(value) if value.is_finite() else '"inf"'
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[\n" + ",\n".join(f"    {_json_value(item)}" for item in value) + "\n  ]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(k)}: {_json_value(v)}" for k, v in value.items()) + "}"
    return json.dumps(value)


def check_writable(path: Path, inputs: list[str | None]) -> None:
    """Fail now rather than after a long search."""
    try:
        if path.is_dir():
            raise Failure(f"cannot write {path}: it is a folder", ExitCode.BAD_INPUT)
        if path.is_file() and any(n and os.path.exists(n) and path.samefile(n) for n in inputs):
            raise Failure(f"will not write over the input {path}", ExitCode.BAD_INPUT)
        if not _is_device(path):
            draft = _draft_beside(path)
            draft.touch(exist_ok=False)
            draft.unlink()
    except OSError as error:
        raise Failure(f"cannot write {path}: {error.strerror}", ExitCode.BAD_INPUT) from error


def write_atomically(path: Path, content: str | bytes) -> None:
    data = content.encode() if isinstance(content, str) else content
    if _is_device(path):
        path.write_bytes(data)
        return
    draft = _draft_beside(path)
    try:
        with open(draft, "xb") as stream:
            if path.exists():
                shutil.copymode(path, draft)
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(path.resolve())
    finally:
        draft.unlink(missing_ok=True)


def _is_device(path: Path) -> bool:
    """A pipe or a device must be written to, not replaced."""
    return path.exists() and not path.is_file()


def _draft_beside(path: Path) -> Path:
    return path.resolve().with_name(f".nx-mwvc-{secrets.token_hex(6)}.part")
