"""Flight code in this process."""

import json
import os
import warnings
import weakref
from collections.abc import Callable, Mapping, Sequence
from ctypes import byref, c_char_p, c_int, c_void_p, sizeof
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._abi import FgEstimate, FgEvent, FgInfo, FgSatellite, Mode, SensorKind
from ._frames import CommandFrame, Floats, Records, SensorFrame
from ._library import c_text, check, library

Flight = Mapping[str, Any] | str | os.PathLike[str]
"""What `export` gives, or the text of a flight.json, or its path, or that of the folder that holds it."""


@dataclass(frozen=True)
class Satellite:
    """A satellite as flight.json describes it, with the inertial state of its slot at tick 0."""

    name: str
    mass_kg: float
    max_thrust_n: float
    inertial_position_m: Floats
    inertial_velocity_mps: Floats


@dataclass(frozen=True)
class Event:
    """Something that flight code noticed or decided, in the words of events.csv."""

    tick: int
    kind: str
    reason: str
    mode: Mode
    satellite: str | None
    value: float
    id: int | None
    description: str


@dataclass(frozen=True)
class Estimates:
    """What flight code believes, with a row for each satellite. A planned position is NaN where there is none."""

    position_rtn_m: Floats
    velocity_rtn_mps: Floats
    position_sigma_rtn_m: Floats
    velocity_sigma_rtn_mps: Floats
    planned_position_rtn_m: Floats
    in_service: NDArray[np.bool_]


class Computer:
    """What a formation's only computer and a standby computer have in common. Closing it frees the library's memory."""

    def __init__(self, flight: Flight, create: Callable[[bytes, object], int], is_standby: bool) -> None:
        self._library = library()
        handle = c_void_p()
        check(create(c_text(_text_of(flight)), byref(handle)))
        self._handle = handle.value
        self._destroy = weakref.finalize(self, self._library.fg_destroy, handle)
        self._info = FgInfo(sizeof(FgInfo))
        check(self._library.fg_get_info(handle, byref(self._info)))
        self.satellites = tuple(self._satellite(index) for index in range(self._info.satellite_count))
        self.formations = tuple(self._formation(index) for index in range(self._info.formation_count))
        self.is_gnss: bool = self._info.sensors == SensorKind.GNSS
        self._sensors = SensorFrame(len(self.satellites), self.is_gnss)
        self._commands = CommandFrame(1 if is_standby else len(self.satellites))
        self._commands.struct.reference = self._info.reference
        self._event = FgEvent(sizeof(FgEvent))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __reduce__(self) -> NoReturn:
        raise TypeError("A computer's state is in the library, so it cannot be copied or pickled.")

    def close(self) -> None:
        self._destroy()

    @property
    def readings(self) -> Records:
        """One `fg_reading` for each satellite. What is written here is read by every step, until it is changed."""
        return self._sensors.readings

    @property
    def baselines(self) -> Records:
        """Room for every `fg_baseline` that a step can take. The first `baseline_count` are read."""
        return self._sensors.baselines

    @property
    def baseline_count(self) -> int:
        return int(self._sensors.struct.baseline_count)

    @baseline_count.setter
    def baseline_count(self, count: int) -> None:
        self._sensors.struct.baseline_count = count

    @property
    def mode(self) -> Mode:
        """The mode after the latest step."""
        return Mode(self._commands.struct.mode)

    @property
    def attitude(self) -> Floats:
        """The formation's attitude after the latest step. Its rows are the body's x, y and z axes in RTN."""
        return np.array(self._commands.struct.attitude).reshape(3, 3)

    @property
    def reference(self) -> Floats:
        """The origin of the RTN axes at the latest tick. Its rows are the inertial position in m and the velocity in m/s."""
        return np.array(self._commands.struct.reference).reshape(2, 3)

    def take_events(self) -> list[Event]:
        """The events since the last call. Take them after every step, since the oldest give way."""
        events: list[Event] = []
        event, found = self._event, c_int()
        while True:
            check(self._library.fg_take_event(self._handle, byref(event), byref(found)))
            if not found:
                return events
            satellite = self.satellites[event.satellite].name if event.satellite >= 0 else None
            events.append(Event(event.tick, event.kind.decode(), event.reason.decode(), Mode(event.mode), satellite, event.value,
                                event.id if event.has_id else None, event.description.decode()))

    def estimates(self) -> Estimates:
        each = np.zeros(len(self.satellites), FgEstimate)
        each["size"] = sizeof(FgEstimate)
        for index in range(len(each)):
            check(self._library.fg_get_estimate(self._handle, index, each[index:].ctypes.data))
        planned_m = np.where(each["has_planned_position_rtn_m"][:, None] != 0, each["planned_position_rtn_m"], np.nan)
        return Estimates(each["position_rtn_m"], each["velocity_rtn_mps"], each["position_sigma_rtn_m"],
                         each["velocity_sigma_rtn_mps"], planned_m, each["in_service"] != 0)

    def _satellite(self, index: int) -> Satellite:
        own = FgSatellite(sizeof(FgSatellite))
        check(self._library.fg_get_satellite(self._handle, index, byref(own)))
        return Satellite(own.name.decode(), own.mass_kg, own.max_thrust_n, np.array(own.inertial_position_m),
                         np.array(own.inertial_velocity_mps))

    def _formation(self, index: int) -> str:
        name = c_char_p()
        check(self._library.fg_get_formation_name(self._handle, index, byref(name)))
        return (name.value or b"").decode()


class FlightComputer(Computer):
    """One computer for the whole formation, stepped once for each second."""

    def __init__(self, flight: Flight) -> None:
        super().__init__(flight, library().fg_create, is_standby=False)

    @property
    def tick(self) -> int:
        """The tick that the next step makes."""
        return int(self._sensors.struct.tick)

    def step(self, positions_m: ArrayLike | None = None, baselines_m: ArrayLike | None = None, *,
             attitudes: ArrayLike | None = None, uplinks: Sequence[Mapping[str, ArrayLike]] = ()) -> Records:
        """Makes the next tick, from these measurements and from whatever else `readings` and `baselines` hold.

        positions_m: a row for each satellite: its inertial fix with GNSS, and else its RTN position.
        baselines_m: with GNSS, the inertial vector from the first satellite to each of the others.
        attitudes: each satellite's measured quaternion.
        uplinks: each with the members of an `fg_uplink` that its kind needs.

        Returns an `fg_command` for each satellite, in an array that the next step overwrites.
        """
        sensors = self._sensors
        try:
            sensors.fill(positions_m, baselines_m, attitudes, uplinks)
            check(self._library.fg_step(self._handle, sensors.address, self._commands.address))
        finally:
            sensors.forget(positions_m, baselines_m, attitudes)
        sensors.struct.tick += 1
        return self._commands.commands

    def step_line(self, line: str) -> str:
        """Makes the next tick from a line of `fgsim serve`'s protocol. Only the answer holds the commands and the events."""
        answer, warning = c_char_p(), c_char_p()
        check(self._library.fg_step_line(self._handle, c_text(line), byref(answer)))
        self._sensors.struct.tick += 1
        while self._library.fg_take_warning(self._handle, byref(warning)) == 0 and warning.value:
            warnings.warn(warning.value.decode(), stacklevel=2)
        return (answer.value or b"").decode()


def _text_of(flight: Flight) -> str:
    if isinstance(flight, Mapping):
        return json.dumps(dict(flight))
    if isinstance(flight, str) and flight.lstrip().startswith("{"):
        return flight
    path = Path(flight)
    return (path / "flight.json" if path.is_dir() else path).read_text(encoding="utf-8-sig")
