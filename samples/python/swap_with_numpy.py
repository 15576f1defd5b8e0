#!/usr/bin/env python3
"""Flies the FFLAS swap in a propagator of its own, with the package's flight code in the loop.

The exit status is 0 if the flight passes.
"""

import sys

import numpy as np
from numpy.typing import NDArray

import flightguidance as fg

Floats = NDArray[np.float64]

MU_M3PS2, EARTH_RADIUS_M, J2 = 3.986004418e14, 6378137.0, 1.08262668e-3
THRUST_SCALES = np.array([[1.01], [0.99], [1.005]])
FIX_NOISE_M, END_NOISE_M = 2.0, 0.01
SWAP = {"id": 1, "kind": fg.UplinkKind.FORMATION, "at_s": 300, "duration_s": 4500}
SLOTS_RTN_M = np.array([[0.0, 0.0, -5.6], [0.0, -6.5, 5.6], [0.0, 6.5, 5.6]])
KEEP_OUT_M, ARRIVAL_M = 10.0, 0.1

# Flight code is told the sizes of the errors, and is sent its command in flight.
TOLD = {
    "commands": [],
    "errors": {
        "navigation": {"sensors": "gnss", "positionNoiseM": END_NOISE_M, "absoluteNoiseM": FIX_NOISE_M},
        "thrusters": {"scaleError": 0.01},
    },
}


def rates(states: Floats, thrusts_mps2: Floats) -> Floats:
    """The derivatives of rows of inertial position and velocity, under J2 and thrust."""
    positions, radii = states[:, :3], np.linalg.norm(states[:, :3], axis=1, keepdims=True)
    oblateness = 1.5 * J2 * (EARTH_RADIUS_M / radii) ** 2 * (np.array([1, 1, 3]) - 5 * (positions[:, 2:] / radii) ** 2)
    return np.hstack([states[:, 3:], thrusts_mps2 - MU_M3PS2 / radii**3 * positions * (1 + oblateness)])


def after_one_second(states: Floats, thrusts_mps2: Floats) -> Floats:
    """One step of the classical Runge-Kutta method."""
    slopes = [rates(states, thrusts_mps2)]
    for ahead_s in (0.5, 0.5, 1.0):
        slopes.append(rates(states + ahead_s * slopes[-1], thrusts_mps2))
    return np.asarray(states + (slopes[0] + 2 * (slopes[1] + slopes[2]) + slopes[3]) / 6)


def miss_m(states: Floats) -> float:
    """The largest error of the formation's shape, on the RTN axes of its centre."""
    centre = states.mean(axis=0)
    radial, normal = centre[:3], np.cross(centre[:3], centre[3:])
    axes = np.array([axis / np.linalg.norm(axis) for axis in (radial, np.cross(normal, radial), normal)])
    errors_m = (states[:, :3] - radial) @ axes.T - (SLOTS_RTN_M - SLOTS_RTN_M.mean(axis=0))
    return float(np.linalg.norm(errors_m, axis=1).max())


def main() -> int:
    noise = np.random.default_rng(1)
    with fg.FlightComputer(fg.export("epm-to-cspm-10m", overrides=TOLD)) as computer:
        swap = {**SWAP, "formation": computer.formations.index("cspm")}
        states = np.array([[*each.inertial_position_m, *each.inertial_velocity_mps] for each in computer.satellites])
        masses_kg = np.array([[each.mass_kg] for each in computer.satellites])
        least_m, delta_v_mps = np.inf, 0.0
        for tick in range(SWAP["at_s"] + SWAP["duration_s"]):
            fixes_m = states[:, :3] + noise.normal(0, FIX_NOISE_M, (3, 3))
            ends_m = states[:, :3] + noise.normal(0, END_NOISE_M, (3, 3))
            commands = computer.step(fixes_m, ends_m[1:] - ends_m[0], uplinks=[swap] if tick == 0 else [])
            for event in computer.take_events():
                print(f"{event.tick:5d} s  {event.description}")

            states = after_one_second(states, THRUST_SCALES * commands["thrust_inertial_n"] / masses_kg)
            delta_v_mps += float(np.sum(THRUST_SCALES * np.abs(commands["thrust_body_n"]) / masses_kg))
            least_m = min(least_m, np.linalg.norm(states[:, :3] - states[[1, 2, 0], :3], axis=1).min())

    print(f"Least distance {least_m:.3f} m, miss {100 * miss_m(states):.2f} cm, delta-v {100 * delta_v_mps:.2f} cm/s")
    return 0 if least_m >= KEEP_OUT_M and miss_m(states) <= ARRIVAL_M else 1


if __name__ == "__main__":
    sys.exit(main())
