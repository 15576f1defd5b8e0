"""Reads the folder that a run, a plan, a campaign or any other command of fgsim wrote."""

import csv
import json
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

FORMAT_VERSION = 1

# A satellite may be named "1" or "nan", so these columns are text whatever they hold.
_TEXT_COLUMNS = frozenset({"satellite", "faultSatellite", "failed", "first", "second", "item", "description", "reasons"})


class Table(Mapping[str, NDArray[Any]]):
    """A CSV file, as an array for each column. Numbers are floats, with NaN for an empty cell; a seed is an integer."""

    def __init__(self, columns: dict[str, NDArray[Any]]) -> None:
        self._columns = columns

    def __getitem__(self, name: str) -> NDArray[Any]:
        return self._columns[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def __repr__(self) -> str:
        return f"Table({', '.join(self)})"

    def of(self, satellite: str) -> "Table":
        """The rows of one satellite."""
        rows = self["satellite"] == satellite
        return Table({name: column[rows] for name, column in self.items()})

    def vectors(self, *names: str) -> NDArray[np.float64]:
        """Some columns side by side, as in `vectors("rM", "tM", "nM")`."""
        return np.column_stack([self[name] for name in names])


@dataclass(frozen=True)
class Result:
    """`summary` is summary.json, and `tables` has each CSV file by its name, as `tables["trajectory"]`."""

    summary: dict[str, Any]
    tables: dict[str, Table]
    scenario: dict[str, Any] | None
    timing: dict[str, Any] | None

    @property
    def passed(self) -> bool:
        return bool(self.summary.get("verdict") == "pass")

    def __getitem__(self, table: str) -> Table:
        return self.tables[table]


def load(folder: str | os.PathLike[str]) -> Result:
    """Reads a whole result into memory."""
    path = Path(folder)
    summary = _read_json(path / "summary.json")
    if summary is None:
        raise FileNotFoundError(f"{path} has no summary.json, so it is not a result of fgsim.")
    if summary.get("formatVersion") != FORMAT_VERSION:
        raise ValueError(f"{path} has the format {summary.get('formatVersion')}, and this package reads {FORMAT_VERSION}.")
    tables = {file.stem: _read_table(file) for file in sorted(path.glob("*.csv"))}
    return Result(summary, tables, _read_json(path / "scenario.json"), _read_json(path / "timing.json"))


def _read_json(path: Path) -> dict[str, Any] | None:
    return dict(json.loads(path.read_text(encoding="utf-8-sig"))) if path.is_file() else None


def _read_table(path: Path) -> Table:
    with path.open(encoding="utf-8-sig", newline="") as file:
        names, *rows = [row for row in csv.reader(file) if row] or [[]]
    if any(len(row) != len(names) for row in rows):
        raise ValueError(f"{path} has a row whose length is not that of its heading.")
    return Table({_text(name): _column(name, [row[index] for row in rows]) for index, name in enumerate(names)})


def _column(name: str, cells: list[str]) -> NDArray[Any]:
    if name not in _TEXT_COLUMNS:
        try:
            # A seed has 64 bits, which a float would round.
            return np.array([int(cell) for cell in cells], np.int64) if name == "seed" else np.array(
                [float(cell or "nan") for cell in cells], np.float64)
        except ValueError:
            if set(cells) <= {"true", "false"}:
                return np.array([cell == "true" for cell in cells])
    return np.array([_text(cell) for cell in cells], np.str_)


def _text(cell: str) -> str:
    """fgsim puts an apostrophe before text that a spreadsheet would take for a formula."""
    return cell.removeprefix("'")
