"""The sensor frame and the command frame, as NumPy arrays that share their memory with the C structs."""

from collections.abc import Mapping, Sequence
from ctypes import addressof, sizeof

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._abi import FgBaseline, FgCommand, FgCommands, FgReading, FgSensors, FgUplink

Records = NDArray[np.void]
Floats = NDArray[np.float64]

MOST_UPLINKS = 256


class SensorFrame:
    def __init__(self, satellites: int, is_gnss: bool) -> None:
        self.readings: Records = np.zeros(satellites, FgReading)
        self.baselines: Records = np.zeros(satellites * (satellites - 1), FgBaseline)
        self.uplinks: Records = np.zeros(MOST_UPLINKS, FgUplink)
        self.struct = FgSensors(
            sizeof(FgSensors), sizeof(FgReading), sizeof(FgBaseline), sizeof(FgUplink), 0,
            self.readings.ctypes.data, self.baselines.ctypes.data, self.uplinks.ctypes.data, satellites, 0, 0)
        self.address = addressof(self.struct)

        # Taking a field of a structured array costs as much as a step of flight code, so each view is made once.
        position = "inertial_position_m" if is_gnss else "position_rtn_m"
        self._positions_m = self.readings[position]
        self._has_position = self.readings[f"has_{position}"]
        self._attitudes = self.readings["attitude_quaternion"]
        self._has_attitude = self.readings["has_attitude_quaternion"]
        self._baselines_m = self.baselines["inertial_m"][:satellites - 1]
        self._baselines_from = self.baselines["from"][:satellites - 1]
        self._baselines_to = self.baselines["to"][:satellites - 1]
        self._others = np.arange(1, satellites, dtype=np.int32)

    def fill(self, positions_m: ArrayLike | None, baselines_m: ArrayLike | None, attitudes: ArrayLike | None,
             uplinks: Sequence[Mapping[str, ArrayLike]]) -> None:
        """Measurements that are given count for this step alone, so `forget` must follow, whether or not this succeeds."""
        if positions_m is not None:
            _copy(positions_m, self._positions_m, "positions_m")
            self._has_position.fill(1)
        if baselines_m is not None:
            _copy(baselines_m, self._baselines_m, "baselines_m")
            self._baselines_from.fill(0)
            self._baselines_to[...] = self._others
            self.struct.baseline_count = len(self._others)
        if attitudes is not None:
            _copy(attitudes, self._attitudes, "attitudes")
            self._has_attitude.fill(1)
        if uplinks:
            self._fill_uplinks(uplinks)

    def forget(self, positions_m: object, baselines_m: object, attitudes: object) -> None:
        if positions_m is not None:
            self._has_position.fill(0)
        if baselines_m is not None:
            self.struct.baseline_count = 0
        if attitudes is not None:
            self._has_attitude.fill(0)
        self.struct.uplink_count = 0

    def _fill_uplinks(self, uplinks: Sequence[Mapping[str, ArrayLike]]) -> None:
        if len(uplinks) > MOST_UPLINKS:
            raise ValueError(f"A step takes at most {MOST_UPLINKS} uplinks, and {len(uplinks)} were given.")
        self.uplinks[:len(uplinks)] = 0
        for index, uplink in enumerate(uplinks):
            for member, value in uplink.items():
                self.uplinks[member][index] = value
            self.uplinks["has_corridor"][index] = "corridor" in uplink
        self.struct.uplink_count = len(uplinks)


class CommandFrame:
    def __init__(self, count: int) -> None:
        self.commands: Records = np.zeros(count, FgCommand)
        self.struct = FgCommands(sizeof(FgCommands), sizeof(FgCommand), self.commands.ctypes.data, count)
        self.address = addressof(self.struct)


def _copy(given: ArrayLike, target: NDArray[np.generic], name: str) -> None:
    # Broadcasting would give one satellite's measurement to all, and say nothing.
    values = np.asarray(given)
    if values.shape != target.shape:
        raise ValueError(f"{name} has the shape {values.shape}, and must have {target.shape}.")
    target[...] = values
