"""Finds and loads the native library."""

import ctypes
import os
import sys
from ctypes import c_char_p, c_int, c_int64, c_size_t, c_void_p
from functools import cache
from pathlib import Path

from ._abi import Status

_FILE_NAME = {"win32": "flightguidance.dll", "darwin": "libflightguidance.dylib"}.get(sys.platform, "libflightguidance.so")

PARAMETERS: dict[str, list[type]] = {
    "fg_create": [c_char_p, c_void_p],
    "fg_step": [c_void_p, c_void_p, c_void_p],
    "fg_step_line": [c_void_p, c_char_p, c_void_p],
    "fg_destroy": [c_void_p],
    "fg_last_error": [],
    "fg_take_event": [c_void_p, c_void_p, c_void_p],
    "fg_take_warning": [c_void_p, c_void_p],
    "fg_get_info": [c_void_p, c_void_p],
    "fg_get_satellite": [c_void_p, c_int, c_void_p],
    "fg_get_estimate": [c_void_p, c_int, c_void_p],
    "fg_get_formation_name": [c_void_p, c_int, c_void_p],
    "fg_standby_create": [c_char_p, c_int, c_void_p],
    "fg_standby_begin": [c_void_p, c_int64, c_void_p, c_size_t, c_void_p],
    "fg_standby_receive": [c_void_p, c_void_p, c_size_t, c_void_p],
    "fg_standby_lead": [c_void_p, c_void_p, c_void_p],
    "fg_standby_orders": [c_void_p, c_int, c_void_p, c_size_t, c_void_p],
    "fg_standby_act": [c_void_p, c_void_p, c_void_p],
}


class FlightError(Exception):
    """The library refused a call, which has changed nothing."""

    def __init__(self, cause: str, status: Status) -> None:
        super().__init__(cause, status)
        self.status = status

    def __str__(self) -> str:
        return str(self.args[0])


def library_path() -> Path:
    return Path(os.environ.get("FLIGHTGUIDANCE_LIBRARY") or Path(__file__).parent / "native" / _FILE_NAME).absolute()


@cache
def library() -> ctypes.CDLL:
    if not library_path().is_file():
        raise FileNotFoundError(
            f"{library_path()} is not there. Install the package with pip, or set FLIGHTGUIDANCE_LIBRARY to {_FILE_NAME}.")
    loaded = ctypes.CDLL(str(library_path()))
    for name, parameters in PARAMETERS.items():
        getattr(loaded, name).argtypes = parameters
    loaded.fg_last_error.restype = c_char_p
    return loaded


def check(status: int) -> None:
    if status:
        raise FlightError(library().fg_last_error().decode(), Status(status))


def c_text(text: str) -> bytes:
    if "\0" in text:
        raise FlightError("The text holds a zero character, at which C would cut it short.", Status.TEXT)
    return text.encode()
