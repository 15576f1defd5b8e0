#!/usr/bin/env python3
"""Flies the swap of three rigid bodies through `fgsim serve`, with platforms and receivers that are worse than it is told.

The bodies follow their commanded attitudes up to 15 s late and wobble by 0.5 degrees, and each receiver has 5 mm of multipath.

Usage: fly_bodies.py [--seed N] [COMMAND...], where COMMAND starts fgsim. The exit status is 0 if the flight passes.
"""

import itertools
import json
import math
import random
import subprocess
import sys
from typing import Any

from fly_swap import AREAS_M2, ERRORS, KEEP_OUT_M, MASS_KG, THRUST_SCALES, Vector
from fly_swap import after_one_second, cross, measure, plus, shape_error_m

Quaternion = list[float]

ANTENNA_M = [-3.0, 0.0, 0.0]
MOST_LATE_S, WOBBLE_RAD, KNOWLEDGE_RAD = 15, math.radians(0.5), math.radians(0.01)
MULTIPATH_M, MULTIPATH_TIME_S = 0.005, 300.0
ARRIVAL_S, ARRIVAL_M, MOST_DELTA_V_MPS = 4500, 0.04, 0.09


def product(left: Quaternion, right: Quaternion) -> Quaternion:
    scalar = left[0] * right[0] - sum(a * b for a, b in zip(left[1:], right[1:]))
    return [scalar, *plus(plus(cross(left[1:], right[1:]), right[1:], left[0]), left[1:], right[0])]


def turned(attitude: Quaternion, body_rad: Vector) -> Quaternion:
    """The attitude after a rotation that is given on the body axes."""
    angle = math.hypot(*body_rad)
    scale = math.sin(angle / 2) / angle if angle > 0 else 0.0
    return product(attitude, [math.cos(angle / 2), *(scale * part for part in body_rad)])


def to_inertial(attitude: Quaternion, body: Vector) -> Vector:
    twice = [2 * part for part in cross(attitude[1:], body)]
    return plus(plus(body, twice, attitude[0]), cross(attitude[1:], twice))


class Platform:
    """Takes each commanded attitude some seconds late, with a wobble about each axis."""

    def __init__(self, late_s: int, first: dict[str, Any], noise: random.Random) -> None:
        self.waves = [(math.tau / noise.uniform(60, 300), noise.uniform(0, math.tau)) for _ in range(3)]

        # The commanded attitudes from late_s seconds before tick 0, when the body is taken to have had the first rate.
        rate = first["bodyRateRadps"]
        self.commanded = [
            turned(first["attitudeQuaternion"], [-ago_s * part for part in rate]) for ago_s in range(late_s + 1, 0, -1)
        ]

    def attitude(self, tick: int) -> Quaternion:
        return turned(self.commanded[tick], [WOBBLE_RAD * math.sin(rate * tick + phase) for rate, phase in self.waves])

    def attitude_at_mid_second(self, tick: int) -> Quaternion:
        between = plus(self.attitude(tick), self.attitude(tick + 1))
        return [part / math.hypot(*between) for part in between]


def first_commands(command: list[str]) -> list[dict[str, Any]]:
    """The commands of tick 0 in a flight with no measurement, which give the attitude to start from."""
    line = json.dumps({"tick": 0, "readings": [{}, {}, {}]})
    output = subprocess.run(command, input=line + "\n", capture_output=True, encoding="utf-8", check=True).stdout
    commands: list[dict[str, Any]] = json.loads(output.splitlines()[1])["commands"]
    return commands


def main() -> int:
    seed, arguments = (int(sys.argv[2]), sys.argv[3:]) if sys.argv[1:2] == ["--seed"] else (1, sys.argv[1:])
    command = [*(arguments or ["fgsim"]), "serve", "fflas-rigid", "--set", f"errors={json.dumps(ERRORS)}"]
    noise, least_m, delta_v_mps, kinds = random.Random(seed), math.inf, 0.0, set()
    lates_s = noise.sample([0, MOST_LATE_S // 2, MOST_LATE_S], 3)
    platforms = [Platform(late_s, first, noise) for late_s, first in zip(lates_s, first_commands(command))]
    multipaths_m = [[noise.gauss(0, MULTIPATH_M) for _ in range(3)] for _ in platforms]
    kept = math.exp(-1 / MULTIPATH_TIME_S)
    renewed_m = MULTIPATH_M * math.sqrt(1 - kept**2)
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as fgsim:

        def receive() -> dict[str, Any]:
            assert fgsim.stdout is not None
            line: dict[str, Any] = json.loads(fgsim.stdout.readline() or '{"error": "it ended early"}')
            if "error" in line:
                sys.exit(f"fgsim: {line['error']}")
            return line

        greeting = receive()
        states = [each["inertialPositionM"] + each["inertialVelocityMps"] for each in greeting["initial"]]
        for tick in range(ARRIVAL_S):
            attitudes = [platform.attitude(tick) for platform in platforms]
            multipaths_m = [[noise.gauss(kept * part, renewed_m) for part in each] for each in multipaths_m]
            antennas_m = [
                plus(plus(state, to_inertial(attitude, ANTENNA_M)), multipath_m)
                for state, attitude, multipath_m in zip(states, attitudes, multipaths_m)
            ]
            frame: dict[str, Any] = {"tick": tick, **measure(antennas_m, greeting["satellites"], noise)}
            for reading, attitude in zip(frame["readings"], attitudes):
                reading["attitudeQuaternion"] = turned(attitude, [noise.gauss(0, KNOWLEDGE_RAD) for _ in range(3)])

            print(json.dumps(frame), file=fgsim.stdin, flush=True)
            answer = receive()
            for event in answer["events"]:
                kinds.add(event["kind"])
                print(f"{tick:5} s  {event['description']}")

            for index, (platform, order) in enumerate(zip(platforms, answer["commands"])):
                platform.commanded.append(order["attitudeQuaternion"])
                body_n = [THRUST_SCALES[index] * part for part in order["thrustBodyN"]]
                thrust_n = to_inertial(platform.attitude_at_mid_second(tick), body_n)
                states[index] = after_one_second(states[index], thrust_n, AREAS_M2[index])
                delta_v_mps += sum(map(abs, body_n)) / MASS_KG
            least_m = min(least_m, *(math.dist(a[:3], b[:3]) for a, b in itertools.combinations(states, 2)))

    error_m = shape_error_m(states)
    uneventful = "faultDetected" not in kinds and fgsim.returncode == 0
    passed = uneventful and least_m >= KEEP_OUT_M and error_m <= ARRIVAL_M and delta_v_mps <= MOST_DELTA_V_MPS
    print(f"{'PASS' if passed else 'FAIL'}: at least {least_m:.2f} m apart, {100 * error_m:.1f} cm from the slots, "
          f"for {100 * delta_v_mps:.2f} cm/s")
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
