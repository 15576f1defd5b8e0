"""Calls an exported unit as an importer does. FLIGHTGUIDANCE_FMU names one of a scenario with position sensors."""

import ctypes
import os
import tempfile
import unittest
import zipfile
from ctypes import c_char_p, c_double, c_int, c_size_t, c_uint, c_void_p
from pathlib import Path
from xml.etree import ElementTree

import flightguidance as fg

Logger = ctypes.CFUNCTYPE(None, c_void_p, c_char_p, c_int, c_char_p, c_char_p)
OK, ERROR, CO_SIMULATION = 0, 3, 1


@unittest.skipUnless(os.environ.get("FLIGHTGUIDANCE_FMU"), "FLIGHTGUIDANCE_FMU is not set")
class FmuTests(unittest.TestCase):
    def test_the_unit_gives_the_commands_of_the_library(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory(suffix=" 100% é")))
        with zipfile.ZipFile(os.environ["FLIGHTGUIDANCE_FMU"]) as archive:
            archive.extractall(folder)
        model = ElementTree.parse(folder / "modelDescription.xml").getroot()
        ports = {each.attrib["name"]: each for each in model.iter("ScalarVariable")}
        unit = ctypes.CDLL(str(folder / "binaries/linux64/flightguidance.so"))
        unit.fmi2Instantiate.restype = c_void_p
        log: list[bytes] = []
        logger = Logger(lambda _environment, _name, _status, _category, message: log.append(message))
        callbacks = (c_void_p * 5)(ctypes.cast(logger, c_void_p))

        def instantiate(guid: str) -> c_void_p:
            resources = (folder / "resources").as_uri().encode()
            return c_void_p(unit.fmi2Instantiate(b"unit", CO_SIMULATION, guid.encode(), resources, callbacks, 0, 1))

        self.assertIsNone(instantiate("another").value)
        instance = instantiate(model.attrib["guid"])
        computer = fg.FlightComputer(folder / "resources")
        starts_m = [[float(ports[f"{each.name}.positionRtnM[{axis}]"][0].attrib["start"]) for axis in (1, 2, 3)]
                    for each in computer.satellites]
        names = [f"{each.name}.thrustBodyN[{axis}]" for each in computer.satellites for axis in (1, 2, 3)]
        thrusts = (c_uint * len(names))(*(int(ports[name].attrib["valueReference"]) for name in names))
        thrusts_n, has_thrust = (c_double * len(names))(), False
        for tick in range(30):
            self.assertEqual(unit.fmi2DoStep(instance, c_double(tick), c_double(1), 1), OK, log)
            self.assertEqual(unit.fmi2GetReal(instance, thrusts, c_size_t(len(names)), thrusts_n), OK)
            self.assertEqual(list(thrusts_n), computer.step(starts_m)["thrust_body_n"].flatten().tolist())
            has_thrust |= any(thrusts_n)

        self.assertTrue(has_thrust)
        self.assertIn(b"0 s: Mode hold: the flight began.", log)
        self.assertEqual(unit.fmi2SetReal(instance, thrusts, c_size_t(1), thrusts_n), ERROR)
        unit.fmi2FreeInstance(instance)
