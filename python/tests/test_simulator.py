import tempfile
import unittest
import warnings
from pathlib import Path

import numpy as np

import flightguidance as fg


class SimulatorTests(unittest.TestCase):
    def setUp(self) -> None:
        self.enterContext(warnings.catch_warnings(action="ignore"))

    def test_a_dict_is_flown_and_read_into_arrays(self) -> None:
        scenario = fg.scenario("epm-hold")
        scenario.update(durationS=np.int64(40), outputStepS=10, faults=[{"kind": "navigationNaN", "satellite": "B", "atS": 5}])
        scenario["requirements"]["minDistanceM"] = 100

        result = fg.run(scenario)

        self.assertFalse(result.passed)
        of_a = result["trajectory"].of("A")
        self.assertEqual(of_a["timeS"].tolist(), [0, 10, 20, 30, 40])
        np.testing.assert_allclose(of_a.vectors("rM", "tM", "nM")[0], [0, 0, -5.6], atol=0.1)
        self.assertIn("faultInjected", result["events"]["kind"])

    def test_a_campaign_has_a_row_for_each_run(self) -> None:
        runs = fg.campaign("epm-hold", 2, overrides={"durationS": 20})["runs"]
        self.assertEqual((runs["run"].tolist(), runs["seed"].dtype), ([0, 1], np.int64))

    def test_a_plan_costs_what_its_burns_do(self) -> None:
        result = fg.plan("epm-to-cspm-10m", overrides={"guidance.searchStarts": 2}, options=["--failure-map", "off"])
        self.assertAlmostEqual(result["burns"]["deltaVMps"].sum(), result.summary["deltaVMps"], 6)

    def test_bad_input_raises_fgsims_message(self) -> None:
        with self.assertRaisesRegex(fg.SimulatorError, "keepOut"):
            fg.run("epm-hold", overrides={"guidance.keepOut": 1})

    def test_text_stays_text(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "summary.json").write_text('{"formatVersion": 1}')
            Path(folder, "t.csv").write_text("satellite,seed,xM,note\n1,9007199254740993,,'=1\n2,0,-1.5,\"a,b\"\n")
            table = fg.load(folder)["t"]
        self.assertEqual([table[name].tolist() for name in ("satellite", "seed", "note")],
                         [["1", "2"], [9007199254740993, 0], ["=1", "a,b"]])
        np.testing.assert_equal(table["xM"], [np.nan, -1.5])
