#!/usr/bin/env python3
"""Flies the FFLAS swap in a simulator of its own, with `fgsim serve` as the flight code.

Usage: fly_swap.py [COMMAND...], where COMMAND starts fgsim. The exit status is 0 if the flight passes.
"""

import itertools
import json
import math
import random
import subprocess
import sys
from typing import Any

Vector = list[float]

MU_M3PS2, EARTH_RADIUS_M, J2, J3 = 3.986004418e14, 6378137.0, 1.08262668e-3, -2.53265649e-6
MASS_KG, DENSITY_KGPM3, DRAG_COEFFICIENT = 1300.0, 2e-14, 2.2
AREAS_M2 = [10.0, 10.5, 9.5]
THRUST_SCALES = [1.01, 0.99, 1.005]
FIX_NOISE_M, END_NOISE_M = 2.0, 0.01

SWAP: dict[str, Any] = {"id": 1, "formation": "cspm", "atS": 300, "durationS": 4500}
SLOTS_RTN_M = [[0.0, 0.0, -5.6], [0.0, -6.5, 5.6], [0.0, 6.5, 5.6]]
KEEP_OUT_M, ARRIVAL_M = 10.0, 0.1

# Flight code is told the sizes of the errors. It has no model of J3 or of the air.
ERRORS = {
    "navigation": {"sensors": "gnss", "positionNoiseM": END_NOISE_M, "absoluteNoiseM": FIX_NOISE_M},
    "thrusters": {"scaleError": 0.01},
    "forces": {"differentialDragMps2": 1e-9},
}


def plus(first: Vector, second: Vector, scale: float = 1.0) -> Vector:
    return [a + scale * b for a, b in zip(first, second)]


def unit(vector: Vector) -> Vector:
    return [part / math.hypot(*vector) for part in vector]


def cross(a: Vector, b: Vector) -> Vector:
    return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]


def mean(vectors: list[Vector]) -> Vector:
    return [sum(parts) / len(vectors) for parts in zip(*vectors)]


def rate(state: Vector, thrust_n: Vector, area_m2: float) -> Vector:
    """The derivative of an inertial position and velocity, under J2, J3, drag and thrust."""
    position, velocity = state[:3], state[3:]
    radius = math.hypot(*position)
    sine, ratio = position[2] / radius, EARTH_RADIUS_M / radius
    second, third = J2 * ratio**2, J3 * ratio**3
    upward = -1 + second * (7.5 * sine**2 - 1.5) + third * (17.5 * sine**3 - 7.5 * sine)
    northward = -3 * second * sine - third * (7.5 * sine**2 - 1.5)
    gravity = plus([0.0, 0.0, northward], position, upward / radius)
    drag = -0.5 * DENSITY_KGPM3 * DRAG_COEFFICIENT * area_m2 * math.hypot(*velocity)
    force_n = plus(thrust_n, velocity, drag)
    return velocity + plus([part / MASS_KG for part in force_n], gravity, MU_M3PS2 / radius**2)


def after_one_second(state: Vector, thrust_n: Vector, area_m2: float) -> Vector:
    """One step of the classical Runge-Kutta method."""
    rates = [rate(state, thrust_n, area_m2)]
    for ahead_s in (0.5, 0.5, 1.0):
        rates.append(rate(plus(state, rates[-1], ahead_s), thrust_n, area_m2))
    return plus(state, [a + 2 * (b + c) + d for a, b, c, d in zip(*rates)], 1 / 6)


def measure(states: list[Vector], names: list[str], noise: random.Random) -> dict[str, object]:
    """A fix for each satellite, and a baseline for each pair."""

    def noisy(state: Vector, sigma_m: float) -> Vector:
        return [noise.gauss(part, sigma_m) for part in state[:3]]

    ends = {name: noisy(state, END_NOISE_M) for name, state in zip(names, states)}
    return {
        "readings": [{"inertialPositionM": noisy(state, FIX_NOISE_M)} for state in states],
        "baselines": [
            {"from": first, "to": second, "inertialM": plus(ends[second], ends[first], -1)}
            for first, second in itertools.combinations(names, 2)
        ],
    }


def shape_error_m(states: list[Vector]) -> float:
    """The worst distance from a slot, with positions and slots each taken from their mean."""
    centre = mean(states)
    radial, normal = unit(centre[:3]), unit(cross(centre[:3], centre[3:]))
    axes = [radial, cross(normal, radial), normal]
    places = [[sum(a * b for a, b in zip(axis, plus(state, centre, -1))) for axis in axes] for state in states]
    return max(math.dist(place, plus(slot, mean(SLOTS_RTN_M), -1)) for place, slot in zip(places, SLOTS_RTN_M))


def main() -> int:
    command = [*(sys.argv[1:] or ["fgsim"]), "serve", "epm-to-cspm-10m"]
    command += ["--set", "commands=[]", "--set", f"errors={json.dumps(ERRORS)}"]
    noise, least_m, delta_v_mps, kinds = random.Random(1), math.inf, 0.0, set()
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as fgsim:

        def receive() -> dict[str, Any]:
            assert fgsim.stdout is not None
            line: dict[str, Any] = json.loads(fgsim.stdout.readline() or '{"error": "it ended early"}')
            if "error" in line:
                sys.exit(f"fgsim: {line['error']}")
            return line

        greeting = receive()
        states = [each["inertialPositionM"] + each["inertialVelocityMps"] for each in greeting["initial"]]
        for tick in range(SWAP["atS"] + SWAP["durationS"] + 1):
            frame = {"tick": tick, **measure(states, greeting["satellites"], noise), "uplink": [SWAP] if tick == 0 else []}
            print(json.dumps(frame), file=fgsim.stdin, flush=True)
            answer = receive()
            for event in answer["events"]:
                kinds.add(event["kind"])
                print(f"{tick:5} s  {event['description']}")

            for index, order in enumerate(answer["commands"]):
                thrust_n = [THRUST_SCALES[index] * part for part in order["thrustInertialN"]]
                states[index] = after_one_second(states[index], thrust_n, AREAS_M2[index])
                delta_v_mps += THRUST_SCALES[index] * sum(map(abs, order["thrustBodyN"])) / MASS_KG
            least_m = min(least_m, *(math.dist(a[:3], b[:3]) for a, b in itertools.combinations(states, 2)))

    error_m = shape_error_m(states)
    uneventful = "commandDone" in kinds and "faultDetected" not in kinds and fgsim.returncode == 0
    passed = uneventful and least_m >= KEEP_OUT_M and error_m <= ARRIVAL_M
    print(f"{'PASS' if passed else 'FAIL'}: at least {least_m:.2f} m apart, {100 * error_m:.1f} cm from the slots, "
          f"for {100 * delta_v_mps:.2f} cm/s")
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
