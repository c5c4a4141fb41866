"""Hands DataFrames to the JVM as files, which have only the columns in use and which only their owner can read."""

from __future__ import annotations

import hashlib
import json
import os
import re
import subprocess
import tempfile
import unicodedata
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from oikos._errors import BadInputError

if TYPE_CHECKING:
    import pandas as pd

_ROLES = (
    "id", "type", "weight", "initial-capital", "capital-productivity", "labour-productivity", "productivity-shock",
    "age",
)
_COLUMNS = "population.file.columns."
_ENDS = {"from": ("from", "source"), "to": ("to", "target")}
_WEIGHTS = ("weight", "weights", "strength", "count", "value")
_SETTING = re.compile(r'([\w-]+)"?\s*[=:]\s*("(?:[^"\\]|\\.)*"|[^,{}\n#=]+)')
# Comments name no columns, and those of a life table are not the population's.
_NO_SURVEY = re.compile(r'(?m)^\s*(#|//).*|\btable"?[\s.=:{]+"?columns')


@contextmanager
def private_folder(used: bool = True) -> Iterator[Path]:
    """A folder for tables that is removed at the end or, if it is `used`, even when this process is killed."""
    with tempfile.TemporaryDirectory(prefix="oikos-") as folder:
        if not used or os.name != "posix":
            yield Path(folder)
            return
        # The shell's input ends when this process does.
        command = ["sh", "-c", 'read -r _; rm -rf -- "$0"', folder]
        with subprocess.Popen(command, stdin=subprocess.PIPE, bufsize=0, start_new_session=True) as remover:
            try:
                yield Path(folder)
            finally:
                remover.kill()


def named_in(texts: Sequence[str], section: str) -> dict[str, list[str]]:
    """The columns that a section's keys name, by those keys. Each text is a KEY=VALUE, or a scenario in HOCON."""
    named: dict[str, list[str]] = {}
    for text in texts:
        # A value that is set by itself may hold any character.
        alone = re.fullmatch(rf"[\w.=-]*(?<!table\.)\b{section}\.([\w-]+)=(.*)", text)
        parts = re.findall(rf'\b{section}"?(?:\.|\s*[=:]?\s*{{)((?<=\.)[^\n}}]*|[^}}]*)', _NO_SURVEY.sub("", text))
        for key, value in [alone.groups()] if alone else _SETTING.findall("\n".join(parts)):
            named.setdefault(key, []).append(_key(value.strip().strip('"')))
    return named


def population_keys(table: pd.DataFrame, named: Mapping[str, list[str]], linked: bool, folder: Path) -> dict[str, str]:
    """Writes a population, and returns its settings. A column that the settings name has no other role."""
    columns = _columns(table, "population")
    taken = {name for role in _ROLES for name in named.get(role, ())}
    free = [name for name, _ in columns if _key(name) not in taken]
    found = {role: name for role in _ROLES if role not in named and (name := _match(free, [role])) is not None}
    if set(named.get("weight", ())) - {"null"} and not linked:
        # Ids make each row one household, so they give way to weights that are asked for.
        found.pop("id", None)
    used = [(name, values) for name, values in columns if name in found.values() or _key(name) in taken]
    _check_named(columns, {role: named[role] for role in _ROLES if role in named}, "population")
    if not used:
        raise BadInputError(
            f"The population has none of the columns {', '.join(_ROLES).replace('-', '_')}."
            " Rename its columns, or name them in the setting population.file.columns."
        )
    keys = {_COLUMNS + role: json.dumps(name, ensure_ascii=False) for role, name in found.items()}
    return {"population.file.path": _written(used, folder, "population"), "population.file.decimal": "point", **keys}


def link_keys(table: pd.DataFrame, named: Mapping[str, list[str]], folder: Path) -> dict[str, str]:
    """Writes links, and returns their settings."""
    columns = _columns(table, "links")
    names = [name for name, _ in columns]
    _check_named(columns, {key: named[key] for key in _ENDS if key in named}, "links")
    ends = {end: _match(names, named.get(end, usual)) for end, usual in _ENDS.items()}
    # An index without a name may hold one end, and then a second column is no end at all.
    two = len(names) == 2 and _match(names, _WEIGHTS) is None
    if two and not any(ends.values()) and (table.index.name is not None or table.index.dtype.kind in "iu"):
        ends = dict(zip(_ENDS, names))
    elif two and ends["from"] in (None, names[0]) and ends["to"] in (None, names[1]) and any(ends.values()):
        ends = dict(zip(_ENDS, names))
    if None in ends.values():
        raise BadInputError(
            f"The links have the columns {', '.join(names)}, and it is not clear which two are the ends. Call them from"
            " and to, or name them in the settings neighbours.from and neighbours.to. An index counts if it has a name."
        )
    taken = {name for key in (*_ENDS, "keep") for name in named.get(key, ())}
    households = len({each for name, values in columns if name in ends.values() for each in values.unique()})
    every_pair = 2 * len(table) >= households * (households - 1)
    used = [
        (name, values.astype("Int8") if values.dtype.kind == "b" else values)
        for name, values in columns
        # Unless the settings say which rows are links, Oikos must see any column that might.
        if name in ends.values() or _key(name) in taken or ("keep" not in named and (every_pair or _says_no(values)))
    ]
    keys = {f"neighbours.{end}": json.dumps(name, ensure_ascii=False) for end, name in ends.items()}
    return {"neighbours.path": _written(used, folder, "links"), "neighbours.kind": "file", **keys}


def _says_no(values: pd.Series) -> bool:
    if values.dtype.kind in "biuf":
        return bool((values == 0).any())
    return bool(values.astype(str).str.strip().str.lower().isin(["0", "0.0", "false", "no"]).any())


def _key(name: str) -> str:
    """A name without case, spaces or punctuation, as Oikos matches a file's headers."""
    return re.sub(r"[\s_.#\ufeff\u200b-]", "", unicodedata.normalize("NFKC", name).lower()) or name


def _match(names: Sequence[str], wanted: Collection[str]) -> str | None:
    """The one name that stands for the first of those wanted that any does. An exact name comes first."""
    for each in wanted:
        alike = [name for name in names if _key(name) == _key(each)]
        exact = [name for name in alike if name.replace("_", "-") == each] or alike
        if len(exact) > 1:
            raise BadInputError(f"The columns {' and '.join(map(repr, exact))} could each be {each}. Rename one.")
        if exact:
            return exact[0]
    return None


def _check_named(columns: Sequence[tuple[str, pd.Series]], named: Mapping[str, list[str]], table: str) -> None:
    for key, wanted in named.items():
        # A value that is left to a substitution is Oikos's to check.
        if not {*wanted} & {"null", "$", *(_key(name) for name, _ in columns)}:
            have = ", ".join(name for name, _ in columns)
            raise BadInputError(f"{table} has no column {wanted[0]}, which is named as {key}. It has: {have}.")


def _columns(table: pd.DataFrame, name: str) -> list[tuple[str, pd.Series]]:
    """The levels of the index that have names of their own, and then the columns."""
    if not hasattr(table, "to_csv") or not hasattr(table, "columns"):
        raise BadInputError(f"{name} must be a pandas DataFrame. For a file, use the settings.")
    levels = [
        (level, table.index.get_level_values(place).to_series())
        for place, level in enumerate(table.index.names)
        if level is not None and level not in table.columns
    ]
    return [(str(label), values) for label, values in (*levels, *table.items())]


def _quoted(text: object) -> str:
    return '"' + str(text).replace('"', '""') + '"'


def _cells(values: pd.Series) -> list[str]:
    """Text is quoted, and so the label "NA" differs from a missing value, which is a bare NA."""
    texts = values.astype(str) if values.dtype.kind in "iuf" else map(_quoted, values.astype(object))
    return ["NA" if missing else text for text, missing in zip(texts, values.isna().tolist())]


def _written(columns: Sequence[tuple[str, pd.Series]], folder: Path, name: str) -> str:
    """Writes a table in a folder that is named for its content. SweepPlan.java knows a table by that name."""
    cells = [[head if head.isidentifier() else _quoted(head), *_cells(values)] for head, values in columns]
    if not any(head.isidentifier() for head, _ in columns):
        # In a file that quotes everything, quotes would not mark the label "NA".
        cells.append(["unused", *["x"] * (len(cells[0]) - 1)])
    rows = zip(*cells)
    content = "".join(",".join(row) + "\n" for row in rows).encode()
    path = folder.resolve() / f"oikos-table-{hashlib.sha256(content).hexdigest()[:16]}" / f"{name}.csv"
    path.parent.mkdir(0o700, parents=True, exist_ok=True)
    path.touch(0o600)
    path.write_bytes(content)
    return str(path)
