"""Holds the package's structs, constants and functions to flightguidance.h."""

import ctypes
import re
import unittest

from flightguidance import _abi, _library

HEADER = re.sub(r"/\*.*?\*/", "", (_library.library_path().parent / "flightguidance.h").read_text(), flags=re.S)
C_TYPES = {"double": ctypes.c_double, "int32_t": ctypes.c_int32, "uint32_t": ctypes.c_uint32, "int64_t": ctypes.c_int64,
           "uint8_t": ctypes.c_uint8, "char": ctypes.c_char, "fg_corridor": _abi.FgCorridor, "int": ctypes.c_int,
           "size_t": ctypes.c_size_t}


def type_of(declaration: str) -> type:
    words = re.findall(r"\w+", declaration.replace("const ", ""))
    if "*" in declaration:
        return ctypes.c_char_p if words[0] == "char" and "**" not in declaration else ctypes.c_void_p
    return C_TYPES[words[0]] * int(words[2]) if len(words) > 2 else C_TYPES[words[0]]  # type: ignore


class AbiTests(unittest.TestCase):
    def test_structs(self) -> None:
        structs = re.findall(r"typedef struct fg_(\w+) \{([^}]*)\}", HEADER)
        self.assertEqual(len(structs), len([name for name in dir(_abi) if name.startswith("Fg")]))
        for name, body in structs:
            members = [(re.findall(r"[a-z]\w*", each)[-1], type_of(each)) for each in body.split(";")[:-1]]
            self.assertEqual(getattr(_abi, f"Fg{name.title()}")._fields_, members)

    def test_constants(self) -> None:
        prefixes = {"MODE_": _abi.Mode, "SENSORS_": _abi.SensorKind, "AXES_": _abi.Axes, "UPLINK_": _abi.UplinkKind,
                    "ASSIGN_": _abi.Assign, "(?:ERROR_|(?=OK))": _abi.Status}
        for prefix, enumeration in prefixes.items():
            declared = {name: int(value) for name, value in re.findall(rf"FG_{prefix}(\w+) = (\d+)", HEADER)}
            self.assertEqual(dict(getattr(enumeration, "__members__")), declared)

    def test_functions(self) -> None:
        declared = {name: [type_of(each) for each in parameters.split(",") if each != "void"]
                    for name, parameters in re.findall(r"(fg_\w+)\(([^)]*)\);", HEADER)}
        self.assertEqual(_library.PARAMETERS, declared)
