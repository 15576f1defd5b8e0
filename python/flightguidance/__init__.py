"""FlightGuidance's flight code on NumPy arrays, and its simulator's runs, plans and campaigns.

The manual is docs/how-to/python.md.
"""

from ._abi import Assign, Axes, Mode, Status, UplinkKind
from ._computer import Computer, Estimates, Event, FlightComputer, Satellite
from ._library import FlightError
from ._results import Result, Table, load
from ._simulator import Scenario, SimulatorError, campaign, export, plan, run, scenario
from ._standby import StandbyComputer

__all__ = [
    "Assign", "Axes", "Computer", "Estimates", "Event", "FlightComputer", "FlightError", "Mode", "Result", "Satellite",
    "Scenario", "SimulatorError", "StandbyComputer", "Status", "Table", "UplinkKind", "campaign", "export", "load", "plan",
    "run", "scenario",
]
