import json
import unittest
from typing import Any

import numpy as np

import flightguidance as fg

SLOTS_M = np.array([[0.0, 0.0, -5.6], [0.0, 6.5, 5.6], [0.0, -6.5, 5.6]])


class ComputerTests(unittest.TestCase):
    flight: dict[str, Any]

    @classmethod
    def setUpClass(cls) -> None:
        cls.flight = fg.export("epm-hold", overrides={"errors": "none"})

    def test_arrays_and_lines_give_the_same_bits(self) -> None:
        with fg.FlightComputer(self.flight) as by_arrays, fg.FlightComputer(self.flight) as by_lines:
            for tick in range(5):
                line = {"tick": tick, "readings": [{"positionRtnM": row} for row in SLOTS_M.tolist()]}
                answered = [each["thrustBodyN"] for each in json.loads(by_lines.step_line(json.dumps(line)))["commands"]]
                self.assertEqual(by_arrays.step(SLOTS_M)["thrust_body_n"].tolist(), answered)
            self.assertGreater(np.abs(answered).max(), 0)
            np.testing.assert_allclose(by_arrays.estimates().position_rtn_m, SLOTS_M, atol=0.01)
            with self.assertWarnsRegex(UserWarning, "baselnes"):
                by_lines.step_line('{"tick": 5, "readings": [null, null, null], "baselnes": []}')

    def test_measurements_count_for_one_step_and_uplinks_are_answered(self) -> None:
        with fg.FlightComputer(self.flight) as computer:
            computer.step(SLOTS_M, uplinks=[{"id": 9, "kind": fg.UplinkKind.CANCEL, "command": 4}])
            for _ in range(30):
                computer.step()
            events = computer.take_events()
        self.assertEqual([(each.kind, each.reason) for each in events if each.id == 9], [("commandRefused", "unknownCommand")])
        self.assertIn("navigationOutage", [each.reason for each in events])

    def test_a_refusal_is_an_exception_and_changes_nothing(self) -> None:
        with fg.FlightComputer(self.flight) as computer:
            self.assertRaisesRegex(ValueError, "shape", computer.step, SLOTS_M[0])
            computer.readings["age_s"] = 31
            self.assertRaisesRegex(fg.FlightError, "age", computer.step, SLOTS_M)
            computer.readings["age_s"] = 0
            computer.step(SLOTS_M)
            self.assertEqual(computer.tick, 1)
        self.assertRaisesRegex(fg.FlightError, "destroyed", computer.step, SLOTS_M)
        self.assertRaisesRegex(fg.FlightError, "formatVersion", fg.FlightComputer, {})

    def test_a_standby_takes_over_with_the_commands_of_a_lone_computer(self) -> None:
        alone = fg.FlightComputer(self.flight)
        running = {own: fg.StandbyComputer(self.flight, own) for own in range(3)}
        for tick in range(8):
            if tick == 4:
                running.pop(0).close()
            heartbeats = [each.begin(tick) for each in running.values()]
            for each in running.values():
                self.assertEqual(sum(each.receive(beat) for beat in heartbeats), len(running) - 1)
            [leader] = [each for each in running.values() if each.lead(SLOTS_M)]
            for own, each in running.items():
                if orders := leader.orders_for(own):
                    each.receive(orders)
            expected = alone.step(SLOTS_M)
            for own, each in running.items():
                self.assertEqual(each.act()[0], expected[own])
                self.assertEqual(each.leader, min(running))
        self.assertRaisesRegex(fg.FlightError, "fg_standby_lead", running[1].act)
        self.assertRaisesRegex(fg.FlightError, "damaged", running[1].receive, b"noise")
