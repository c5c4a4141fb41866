"""Turns settings, tables and plug-ins into the options of a command."""

from __future__ import annotations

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
from oikos._tables import link_keys, named_in, population_keys

if TYPE_CHECKING:
    import pandas as pd

File = str | os.PathLike[str]
Settings = Mapping[str, object]
Plugins = Sequence[type[Plugin] | File]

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

    def has_tables(self) -> bool:
        return self.population is not None or self.links is not None

    def is_text(self) -> bool:
        """Whether the scenario is the text of a model, and not a name or a path."""
        return isinstance(self.scenario, str) and "\n" in self.scenario

    def needs_folder(self) -> bool:
        return self.has_tables() or self.is_text()

    def arguments(self, inputs: Path, further: Sequence[str] = ()) -> list[str]:
        """The scenario and its options. Any tables, or the text of a model, are written under the given folder.

        `further` has the command's other settings, as KEY=VALUE, since they may name columns of those tables.
        """
        if self.settings is not None and not isinstance(self.settings, Mapping):
            raise BadInputError('The settings must be a dict, as in {"preferences.discount": 0.96}.')
        if self.population is not None and (self.is_text() or os.fspath(self.scenario).endswith(".model")):
            raise BadInputError(
                "A written model takes no population. Save it with to_csv, and give that file as the setting"
                " agents.KIND.file.path."
            )
        given = dict(_flattened(self.settings or {}))
        changes: dict[str, object] = {}
        texts = [*(f"{key}={text_of(value)}" for key, value in given.items()), *further]
        if self.has_tables() and os.path.isfile(self.scenario):
            texts.append(Path(self.scenario).read_text("utf-8", "replace"))
        if self.population is not None:
            linked = self.links is not None or any(text.startswith("neighbours.path") for text in texts)
            changes.update(population_keys(self.population, named_in(texts, "columns"), linked, inputs))
        if self.links is not None:
            changes.update(link_keys(self.links, named_in(texts, "neighbours"), inputs))
        changes.update(given)
        if self.seed is not None:
            changes["seed"] = self.seed
        if self.policy is not None:
            changes["training.policy"] = json.dumps(os.fspath(self.policy), ensure_ascii=False)
        sets = [f"--set={key}={text_of(value)}" for key, value in changes.items()]
        scenario = os.fspath(self.scenario)
        if self.is_text():
            scenario = str(inputs / "written.model")
            Path(scenario).write_text(os.fspath(self.scenario), "utf-8")
        return [scenario, *sets, *plugin_options(self.plugins)]


def plugin_options(plugins: Plugins) -> list[str]:
    """The options for those of some plug-ins that are files."""
    if isinstance(plugins, (str, type, os.PathLike)):
        raise BadInputError("plugins must be a list, as in plugins=[Cautious].")
    for each in plugins:
        if not is_plugin(each) and not isinstance(each, (str, os.PathLike)):
            raise BadInputError(
                f"plugins has {each!r}. Give a file, or a subclass of oikos.Behaviour, oikos.Firm, oikos.Government or"
                " oikos.Chooser: the class itself, and not an instance."
            )
    return [f"--plugin={os.fspath(each)}" for each in plugins if not isinstance(each, type)]


def plugin_classes(plugins: Plugins) -> list[type[Plugin]]:
    return [each for each in plugins if isinstance(each, type)]
