#!/usr/bin/env python3
"""A guidance law for fgsim: each satellite follows a straight line from slot to slot.

Usage: fgsim run samples/approach.json -- python3 samples/python/straight_line.py

It needs position sensors, slots at rest, thrusters on every axis and a near-circular orbit. It avoids no collision.
"""

import json
import math
import os
import sys
from typing import Any

Vector = list[float]

MU_M3PS2 = 3.986004418e14
CONTROL_RADPS, FILTER_RADPS = 0.01, 0.03
BODY_ON_RTN = {"xAxisRtn": [1, 0, 0], "yAxisRtn": [0, 1, 0], "zAxisRtn": [0, 0, 1]}

with open(os.environ["FGSIM_SCENARIO"], encoding="utf-8") as file:
    SCENARIO = json.load(file)
RATE_RADPS = math.sqrt(MU_M3PS2 / SCENARIO["referenceOrbit"]["semiMajorAxisM"] ** 3)


def free_fall_mps2(position_m: Vector, velocity_mps: Vector) -> Vector:
    """The Hill-Clohessy-Wiltshire equations."""
    n = RATE_RADPS
    return [3 * n * n * position_m[0] + 2 * n * velocity_mps[1], -2 * n * velocity_mps[0], -n * n * position_m[2]]


def path(name: str, time_s: float) -> tuple[Vector, Vector, Vector]:
    """The position, velocity and acceleration that a satellite should have. Each move is half a cosine wave."""
    here = SCENARIO["formations"][SCENARIO["initialFormation"]]["slots"][name]["positionM"]
    for command in SCENARIO["commands"]:
        there = SCENARIO["formations"][command["formation"]]["slots"][name]["positionM"]
        pace = math.pi / command["durationS"]
        phase = pace * (time_s - command["atS"])
        if 0 <= phase < math.pi:
            half = [(end - start) / 2 for start, end in zip(here, there)]
            return ([start + part * (1 - math.cos(phase)) for start, part in zip(here, half)],
                    [part * pace * math.sin(phase) for part in half],
                    [part * pace * pace * math.cos(phase) for part in half])
        here = there if phase > 0 else here
    return list(here), [0.0] * 3, [0.0] * 3


class Satellite:
    """Estimates its own state, and steers it onto its path."""

    def __init__(self, spec: dict[str, Any]) -> None:
        self.name, self.mass_kg, self.limit_n = spec["name"], spec["massKg"], spec["maxThrustN"]
        self.position_m, self.velocity_mps, _ = path(self.name, 0)

    def thrust_n(self, tick: int, measured_m: Vector | None) -> Vector:
        aim_m, aim_mps, aim_mps2 = path(self.name, tick)
        fall_mps2 = free_fall_mps2(self.position_m, self.velocity_mps)
        thrust_n = []
        for axis in range(3):
            # A failed sensor gives nothing, or the text "NaN".
            surprise_m = float(measured_m[axis]) - self.position_m[axis] if measured_m else math.nan
            if math.isfinite(surprise_m):
                self.position_m[axis] += 2 * FILTER_RADPS * surprise_m
                self.velocity_mps[axis] += FILTER_RADPS**2 * surprise_m
            wanted_mps2 = (aim_mps2[axis] - fall_mps2[axis] + CONTROL_RADPS**2 * (aim_m[axis] - self.position_m[axis])
                           + 2 * CONTROL_RADPS * (aim_mps[axis] - self.velocity_mps[axis]))
            thrust_n.append(max(-self.limit_n, min(self.limit_n, self.mass_kg * wanted_mps2)))

            change_mps = fall_mps2[axis] + thrust_n[axis] / self.mass_kg
            self.position_m[axis] += self.velocity_mps[axis] + change_mps / 2
            self.velocity_mps[axis] += change_mps
        return thrust_n


def main() -> None:
    satellites = [Satellite(spec) for spec in SCENARIO["satellites"]]
    print(json.dumps({"protocol": 1, "satellites": [each.name for each in satellites]}), flush=True)
    for line in sys.stdin:
        frame = json.loads(line)
        tick = frame["tick"]
        moving = any(0 <= tick - command["atS"] < command["durationS"] for command in SCENARIO["commands"])
        commands = [{"thrustBodyN": satellite.thrust_n(tick, reading.get("positionRtnM"))}
                    for satellite, reading in zip(satellites, frame["readings"])]
        answer = {"tick": tick, "mode": "manoeuvre" if moving else "hold", "commands": commands, "attitude": BODY_ON_RTN}
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()
