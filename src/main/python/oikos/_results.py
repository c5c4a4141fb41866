"""The folders that Oikos writes: of a run or an exact solution, of a sweep, and of a calibration."""

from __future__ import annotations

import html
import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from oikos._errors import BadInputError
from oikos._settings import File

if TYPE_CHECKING:
    import pandas as pd

_TEXT_COLUMNS = ("type", "name", "id", "run", "problem", "warnings", "unchecked", "outside_variable")
_TEXT_OF_MODELS = {
    "aggregates": (), "effects": (), "percentiles": ("variable",), "histograms": ("variable",), "ids": ("id",),
}

# Oikos puts an apostrophe before text that a spreadsheet would take for a formula.
_GUARD = re.compile(r"^'(?='*[=+@\t\r-])")


class _Folder:
    def __init__(self, folder: File) -> None:
        self.folder = Path(folder).resolve()

    def __fspath__(self) -> str:
        return str(self.folder)

    def _json(self, name: str) -> dict[str, Any]:
        try:
            content: dict[str, Any] = json.loads((self.folder / name).read_text("utf-8-sig"))
        except (OSError, ValueError) as problem:
            raise BadInputError(f"Cannot read {self.folder / name}: {problem}.") from None
        return content

    def _csv(self, name: str, texts: Sequence[str] = _TEXT_COLUMNS) -> pd.DataFrame:
        import pandas as pd

        table = pd.read_csv(
            self.folder / name,
            dtype=dict.fromkeys(texts, str),
            keep_default_na=False,
            na_values=[""],
            float_precision="round_trip",
        )
        for column in table.columns.intersection(texts):
            table[column] = table[column].map(lambda cell: _GUARD.sub("", cell), na_action="ignore")
        return table

    def _repr_html_(self) -> str | None:
        """The report, for a notebook. In a frame of its own, its scripts and styles touch nothing else."""
        report = self.folder / "report.html"
        if not report.exists():
            return None
        return (
            f'<iframe srcdoc="{html.escape(report.read_text("utf-8"))}" sandbox="allow-scripts allow-downloads"'
            ' style="width: 100%; height: 760px; border: 0" title="Report"></iframe>'
        )


class Run(_Folder):
    """A complete run, or an exact solution. It can stand wherever its folder can, as in `policy=run`."""

    def __init__(self, folder: File) -> None:
        super().__init__(folder)
        self.summary = self._json("summary.json")
        if self.summary.get("status") != "complete":
            raise BadInputError(f"The run in {self.folder} is not complete. To go on with it, call oikos.resume.")

    @property
    def grade(self) -> str:
        """How accurate it is, such as good, fair or poor. `summary["accuracy"]` gives the reasons."""
        return str(self.summary["accuracy"]["grade"])

    @property
    def tables(self) -> list[str]:
        """The names that `table` takes."""
        names = (file.relative_to(self.folder).with_suffix("").as_posix() for file in self.folder.rglob("*.csv"))
        return sorted(name for name in names if not name.startswith(("inputs/", "set-aside-")))

    def table(self, name: str) -> pd.DataFrame:
        """One of its tables, such as aggregates or households."""
        name = name.removesuffix(".csv")
        if name not in self.tables:
            raise BadInputError(f"The run has no table {name!r}. It has: {', '.join(self.tables)}.")
        if "means" not in self.summary:
            return self._csv(name + ".csv")
        # A written model's variables may have any names, so only the columns that Oikos adds are text.
        return self._csv(name + ".csv", _TEXT_OF_MODELS.get(name, ("type",)))

    def __repr__(self) -> str:
        return f"<oikos.Run of {self.summary['scenario']}, graded {self.grade}, in {self.folder}>"


class Sweep(_Folder):
    def table(self) -> pd.DataFrame:
        """A row for each run, with its settings, its status and its main figures.

        A run with events has its means under `before.NAME` and `after.NAME`, and none under `NAME`.
        """
        return self._csv("sweep.csv")

    @property
    def runs(self) -> list[Run]:
        """The runs that are complete, in the order of the table."""
        table = self.table()
        return [Run(self.folder / name) for name in table["run"][table["status"] == "complete"]]

    def __repr__(self) -> str:
        return f"<oikos.Sweep in {self.folder}>"


class Calibration(_Folder):
    def __init__(self, folder: File) -> None:
        super().__init__(folder)
        self.summary = self._json("calibration.json")

    @property
    def values(self) -> dict[str, float]:
        """The best values that were found for the free keys, which can be given as settings."""
        return dict(self.summary["values"])

    @property
    def run(self) -> Run:
        """The run at those values."""
        return Run(self.folder / "run")

    @property
    def grade(self) -> str:
        """How accurate that run is."""
        return self.run.grade

    @property
    def cautions(self) -> list[str]:
        """Why the answer may not be the one that was asked for, such as that it lies at a bound."""
        if self.summary["status"] == "running":
            return []
        if (self.folder / "cautions.json").exists():
            return list(self._json("cautions.json")["cautions"])
        return [*self.summary.get("warnings", ()), *self.run.summary.get("warnings", ())]

    def __repr__(self) -> str:
        graded = "" if self.summary["status"] == "running" else f", graded {self.grade}"
        head = f"<oikos.Calibration, {self.summary['status']}{graded}: {self.values}, in {self.folder}>"
        return "\n".join([head, *self.cautions])


def open(folder: File) -> Run | Sweep | Calibration:
    """Opens the folder of a run, a sweep or a calibration, whichever way it was made."""
    path = Path(folder)
    if (path / "sweep.json").exists():
        return Sweep(path)
    if (path / "calibration.json").exists():
        return Calibration(path)
    if (path / "summary.json").exists():
        return Run(path)
    if (path / "scenario.conf").exists():
        raise BadInputError(f"The run in {path} is not complete. To go on with it, call oikos.resume.")
    raise BadInputError(f"{path} holds no run, sweep or calibration.")
