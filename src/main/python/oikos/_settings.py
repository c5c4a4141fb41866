"""Turns settings, tables and plug-ins into the options of a command."""

from __future__ import annotations

import hashlib
import json
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from oikos._errors import BadInputError
from oikos._plugins import Plugin
from oikos._serving import is_plugin

if TYPE_CHECKING:
    import pandas as pd

File = str | os.PathLike[str]
Settings = Mapping[str, object]
Plugins = Sequence[type[Plugin] | File]

_ROLES = (
    "id", "type", "weight", "initial-capital", "capital-productivity", "labour-productivity", "productivity-shock",
    "age",
)
_KEY_PATH = re.compile(r'([\w-]+|"[^"]*")(\[\d+\])?(\.([\w-]+|"[^"]*")(\[\d+\])?)*', re.ASCII)
# The values by age replace the inherited ones whole, so they go as one setting.
_PROFILE = re.compile(r"(.*\.)?life\.(mortality|earnings)")


def text_of(value: object) -> str:
    """A value as `--set` takes it. A string stands as it is, and so may hold a list or a section in HOCON."""
    if isinstance(value, (str, os.PathLike)):
        return str(os.fspath(value))
    return json.dumps(value, default=_plain, ensure_ascii=False)


def _plain(value: Any) -> object:
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, (range, os.PathLike)):
        return list(value) if isinstance(value, range) else os.fspath(value)
    raise BadInputError(f"A setting cannot be a {type(value).__name__}. Give a number, text, a list or a dict.")


def _flattened(settings: Mapping[Any, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    for key, value in settings.items():
        path = prefix + (str(key) if _KEY_PATH.fullmatch(str(key)) else json.dumps(str(key), ensure_ascii=False))
        if isinstance(value, Mapping) and _PROFILE.fullmatch(path):
            yield path, {str(age): number for age, number in value.items()}
        elif isinstance(value, Mapping) and value:
            yield from _flattened(value, path + ".")
        else:
            yield path, value


@dataclass(frozen=True)
class Request:
    """A scenario, with all that changes it."""

    scenario: File
    settings: Settings | None = None
    seed: int | None = None
    policy: File | None = None
    plugins: Plugins = ()
    population: pd.DataFrame | None = None
    links: pd.DataFrame | None = None

    def arguments(self, inputs: Path) -> list[str]:
        """The scenario and its options. Any tables are written under the given folder."""
        if self.settings is not None and not isinstance(self.settings, Mapping):
            raise BadInputError('The settings must be a dict, as in {"preferences.discount": 0.96}.')
        given = dict(_flattened(self.settings or {}))
        changes: dict[str, object] = {}
        if self.population is not None:
            changes.update(_population(self.population, given, inputs))
        if self.links is not None:
            changes.update(_links(self.links, inputs))
        changes.update(given)
        if self.seed is not None:
            changes["seed"] = self.seed
        if self.policy is not None:
            changes["training.policy"] = json.dumps(os.fspath(self.policy), ensure_ascii=False)
        sets = [f"--set={key}={text_of(value)}" for key, value in changes.items()]
        return [os.fspath(self.scenario), *sets, *plugin_options(self.plugins)]


def plugin_options(plugins: Plugins) -> list[str]:
    """The options for those of some plug-ins that are files."""
    if isinstance(plugins, (str, type, os.PathLike)):
        raise BadInputError("plugins must be a list, as in plugins=[Cautious].")
    for each in plugins:
        if not is_plugin(each) and not isinstance(each, (str, os.PathLike)):
            raise BadInputError(
                f"plugins has {each!r}. Give a file, or a subclass of oikos.Behaviour, oikos.Firm or oikos.Government:"
                " the class itself, and not an instance."
            )
    return [f"--plugin={os.fspath(each)}" for each in plugins if not isinstance(each, type)]


def plugin_classes(plugins: Plugins) -> list[type[Plugin]]:
    return [each for each in plugins if isinstance(each, type)]


def _population(table: pd.DataFrame, given: Settings, inputs: Path) -> Iterator[tuple[str, object]]:
    path = _written(table, "population", inputs)
    yield "population.file.path", path
    yield "population.file.decimal", "point"
    if not any(key.startswith("population.file.columns") for key in given):
        names = [str(name) for name in (*table.index.names, *table.columns)]
        found = [name for name in names if name.replace("_", "-") in _ROLES]
        if not found:
            raise BadInputError(
                f"The population has none of the columns {', '.join(_ROLES).replace('-', '_')}."
                " Rename its columns, or name them in the setting population.file.columns."
            )
        yield from (("population.file.columns." + name.replace("_", "-"), name) for name in found)


def _links(table: pd.DataFrame, inputs: Path) -> Iterator[tuple[str, object]]:
    yield "neighbours.path", _written(table, "links", inputs)
    yield "neighbours.kind", "file"
    if len(table.columns) == 2 and not {"from", "to"} & set(table.columns):
        yield from zip(("neighbours.from", "neighbours.to"), map(str, table.columns))


def _written(table: pd.DataFrame, name: str, inputs: Path) -> Path:
    """Writes a table where its content alone decides, so that a sweep that is given again finds the same file."""
    if not hasattr(table, "to_csv") or not hasattr(table, "columns"):
        raise BadInputError(f"{name} must be a pandas DataFrame. For a file, use the settings.")
    named_index = any(each is not None and each not in table.columns for each in table.index.names)
    content: bytes = table.to_csv(index=named_index).encode()
    path = inputs.resolve() / hashlib.sha256(content).hexdigest()[:16] / f"{name}.csv"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return path
