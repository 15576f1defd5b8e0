"""Runs fgsim on a scenario, and reads what it wrote."""

import json
import os
import shlex
import shutil
import subprocess
import tempfile
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from ._results import Result, load

Scenario = Mapping[str, Any] | str | os.PathLike[str]
"""A scenario's keys, or the name of a bundled scenario, or the path of a file."""

Folder = str | os.PathLike[str] | None
Overrides = Mapping[str, Any] | None

_FAILED = 1
_WARNING = "warning: "


class SimulatorError(Exception):
    """fgsim gave no result. The message is its own."""

    def __init__(self, message: str, exit_status: int) -> None:
        super().__init__(message, exit_status)
        self.exit_status = exit_status

    def __str__(self) -> str:
        return str(self.args[0])


def run(scenario: Scenario, *, overrides: Overrides = None, out: Folder = None, options: Sequence[str] = ()) -> Result:
    """Flies a scenario in closed loop. A flight that fails its requirements is a result too, which has not `passed`.

    overrides: values by their paths, as for `--set`.
    out: a folder in which to keep the files, the report among them. Without it they are deleted.
    options: any other options of the command, such as `["--force"]`.
    """
    return _result("run", scenario, overrides, out, [*options] if out or "--no-replay" in options else ["--no-replay", *options])


def plan(scenario: Scenario, *, overrides: Overrides = None, out: Folder = None, options: Sequence[str] = ()) -> Result:
    """Plans a scenario's manoeuvres, with the arguments of `run`."""
    return _result("plan", scenario, overrides, out, options)


def campaign(scenario: Scenario, runs: int, *, overrides: Overrides = None, out: Folder = None,
             options: Sequence[str] = ()) -> Result:
    """Flies many dispersed runs, with the arguments of `run`. The result's table "runs" has a row for each."""
    return _result("campaign", scenario, overrides, out, ["--runs", str(runs), *options])


def export(scenario: Scenario, *, overrides: Overrides = None, out: Folder = None, options: Sequence[str] = ()) -> dict[str, Any]:
    """The content of flight.json, for a `FlightComputer`, with the arguments of `run`."""
    with _output_of("export", scenario, overrides, out, options, "flight.json") as folder:
        return dict(json.loads((folder / "flight.json").read_text(encoding="utf-8")))


def scenario(source: Scenario, *, overrides: Overrides = None) -> dict[str, Any]:
    """A checked scenario with every default filled in, to edit and to give to the other functions."""
    with _arguments_of(source, overrides) as arguments:
        done = _fgsim(["validate", *arguments, "--print"])
    if done.returncode != 0:
        raise SimulatorError(done.stderr.strip(), done.returncode)
    return dict(json.loads(done.stdout))


def fgsim_command() -> list[str]:
    """The words that start fgsim: those of the variable FGSIM, or else for the package's own copy, or else for the PATH's."""
    if given := os.environ.get("FGSIM"):
        return [given] if Path(given).is_file() else shlex.split(given)
    own = Path(__file__).parent / "fgsim" / "fgsim.dll"
    dotnet = shutil.which("dotnet") or shutil.which("dotnet", path=os.environ.get("DOTNET_ROOT", ""))
    if own.is_file() and dotnet:
        return [dotnet, str(own)]
    if installed := shutil.which("fgsim"):
        return [installed]
    raise FileNotFoundError("fgsim needs .NET 10, and neither dotnet nor fgsim was found. Put one on the PATH, or set FGSIM.")


def _result(command: str, source: Scenario, overrides: Overrides, out: Folder, options: Sequence[str]) -> Result:
    with _output_of(command, source, overrides, out, options, "summary.json") as folder:
        return load(folder)


@contextmanager
def _output_of(command: str, source: Scenario, overrides: Overrides, out: Folder, options: Sequence[str],
               expected: str) -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="fgsim-") as work, _arguments_of(source, overrides) as arguments:
        folder = Path(work, "result") if out is None else Path(out).absolute()
        earlier = _written_at(folder / expected)
        done = _fgsim([command, *arguments, "--out", str(folder), *options])

        # A failure that wrote nothing may have left an earlier result in the folder.
        if done.returncode != 0 and (done.returncode != _FAILED or _written_at(folder / expected) == earlier):
            raise SimulatorError((done.stderr + done.stdout).strip(), done.returncode)
        yield folder


@contextmanager
def _arguments_of(source: Scenario, overrides: Overrides) -> Iterator[list[str]]:
    settings = [word for path, value in (overrides or {}).items() for word in ("--set", f"{path}={_json(value)}")]
    if not isinstance(source, Mapping):
        name = os.fspath(source)
        yield [os.path.join(os.curdir, name) if name.startswith(("-", "@")) else name, *settings]
        return
    with tempfile.TemporaryDirectory(prefix="fgsim-") as work:
        path = Path(work, "scenario.json")
        path.write_text(_json(source), encoding="utf-8")
        yield [str(path), *settings]


def _fgsim(arguments: list[str]) -> subprocess.CompletedProcess[str]:
    done = subprocess.run([*fgsim_command(), *arguments], stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8",
                          errors="replace", check=False)
    for line in done.stderr.splitlines():
        if line.lower().startswith(_WARNING):
            warnings.warn(line[len(_WARNING):], stacklevel=2)
    return done


def _written_at(path: Path) -> int | None:
    return path.stat().st_mtime_ns if path.is_file() else None


def _json(value: object) -> str:
    return json.dumps(_plain(value), allow_nan=False, ensure_ascii=False)


def _plain(value: object, key: object = None) -> object:
    """The value in JSON's own types. A dict has no folder, so a file that it names is taken from the working directory."""
    if isinstance(value, Mapping):
        return {name: _plain(member, name) for name, member in value.items()}
    if isinstance(value, (list, tuple)):
        return [_plain(entry) for entry in value]
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    if isinstance(value, os.PathLike) or (key == "file" and isinstance(value, str)):
        return os.path.abspath(value)
    return value
