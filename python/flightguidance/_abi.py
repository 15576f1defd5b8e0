"""The enumerations and structs of flightguidance.h, which explains them. A test holds the two to each other."""

from ctypes import Structure, c_char, c_char_p, c_double, c_int32, c_int64, c_uint8, c_uint32, c_void_p
from enum import IntEnum, IntFlag

_VECTOR = c_double * 3
_QUATERNION = c_double * 4
_STATE = c_double * 6


class Status(IntEnum):
    OK = 0
    NULL = 1
    HANDLE = 2
    SIZE = 3
    TEXT = 4
    TICK = 5
    VALUE = 6
    STATE = 7
    MESSAGE = 8
    MEMORY = 9
    INTERNAL = 10


class Mode(IntEnum):
    HOLD = 0
    DRIFT = 1
    MANOEUVRE = 2
    ESCAPE = 3
    SAFE = 4
    BACKUP = 5


class SensorKind(IntEnum):
    POSITION = 0
    GNSS = 1


class Axes(IntFlag):
    NONE = 0
    X = 1
    Y = 2
    Z = 4
    ALL = 7


class UplinkKind(IntEnum):
    FORMATION = 0
    CANCEL = 1
    ABORT = 2
    OUT_OF_SERVICE = 3
    IN_SERVICE = 4
    ORBIT = 5


class Assign(IntEnum):
    NAMED = 0
    CHEAPEST = 1


class FgReading(Structure):
    _fields_ = [
        ("position_rtn_m", _VECTOR),
        ("inertial_position_m", _VECTOR),
        ("inertial_velocity_mps", _VECTOR),
        ("attitude_quaternion", _QUATERNION),
        ("age_s", c_double),
        ("sigma_m", c_double),
        ("reported_failed_axes", c_int32),
        ("link_silent", c_uint8),
        ("has_position_rtn_m", c_uint8),
        ("has_inertial_position_m", c_uint8),
        ("has_inertial_velocity_mps", c_uint8),
        ("has_attitude_quaternion", c_uint8),
        ("has_sigma_m", c_uint8),
    ]


class FgBaseline(Structure):
    _fields_ = [
        ("from", c_int32),
        ("to", c_int32),
        ("inertial_m", _VECTOR),
        ("age_s", c_double),
        ("sigma_m", c_double),
        ("has_sigma_m", c_uint8),
    ]


class FgCorridor(Structure):
    _fields_ = [
        ("satellite", c_int32),
        ("about", c_int32),
        ("axis_rtn", _VECTOR),
        ("half_angle_rad", c_double),
    ]


class FgUplink(Structure):
    _fields_ = [
        ("id", c_int64),
        ("kind", c_int32),
        ("formation", c_int32),
        ("at_s", c_double),
        ("duration_s", c_double),
        ("slew_start_s", c_double),
        ("slew_duration_s", c_double),
        ("command", c_int64),
        ("satellite", c_int32),
        ("age_s", c_double),
        ("inertial_position_m", _VECTOR),
        ("inertial_velocity_mps", _VECTOR),
        ("sigma_m", c_double),
        ("corridor", FgCorridor),
        ("assign", c_int32),
        ("has_corridor", c_uint8),
    ]


class FgSensors(Structure):
    _fields_ = [
        ("size", c_uint32),
        ("reading_size", c_uint32),
        ("baseline_size", c_uint32),
        ("uplink_size", c_uint32),
        ("tick", c_int64),
        ("readings", c_void_p),
        ("baselines", c_void_p),
        ("uplinks", c_void_p),
        ("reading_count", c_int32),
        ("baseline_count", c_int32),
        ("uplink_count", c_int32),
    ]


class FgCommand(Structure):
    _fields_ = [
        ("thrust_body_n", _VECTOR),
        ("thrust_inertial_n", _VECTOR),
        ("pointing_body", _VECTOR),
        ("attitude_quaternion", _QUATERNION),
        ("body_rate_radps", _VECTOR),
        ("shut_off_axes", c_int32),
        ("has_attitude_quaternion", c_uint8),
        ("has_body_rate_radps", c_uint8),
    ]


class FgCommands(Structure):
    _fields_ = [
        ("size", c_uint32),
        ("command_size", c_uint32),
        ("commands", c_void_p),
        ("command_count", c_int32),
        ("mode", c_int32),
        ("attitude", c_double * 9),
        ("reference", _STATE),
    ]


class FgInfo(Structure):
    _fields_ = [
        ("size", c_uint32),
        ("satellite_count", c_int32),
        ("formation_count", c_int32),
        ("sensors", c_int32),
        ("next_tick", c_int64),
        ("reference", _STATE),
        ("mu_m3ps2", c_double),
        ("earth_radius_m", c_double),
        ("j2", c_double),
        ("most_message_bytes", c_uint32),
    ]


class FgSatellite(Structure):
    _fields_ = [
        ("size", c_uint32),
        ("name", c_char_p),
        ("mass_kg", c_double),
        ("max_thrust_n", c_double),
        ("inertial_position_m", _VECTOR),
        ("inertial_velocity_mps", _VECTOR),
    ]


class FgEstimate(Structure):
    _fields_ = [
        ("size", c_uint32),
        ("position_rtn_m", _VECTOR),
        ("velocity_rtn_mps", _VECTOR),
        ("position_sigma_rtn_m", _VECTOR),
        ("velocity_sigma_rtn_mps", _VECTOR),
        ("planned_position_rtn_m", _VECTOR),
        ("has_planned_position_rtn_m", c_uint8),
        ("in_service", c_uint8),
    ]


class FgEvent(Structure):
    _fields_ = [
        ("size", c_uint32),
        ("mode", c_int32),
        ("tick", c_int64),
        ("id", c_int64),
        ("value", c_double),
        ("satellite", c_int32),
        ("has_id", c_uint8),
        ("kind", c_char * 32),
        ("reason", c_char * 32),
        ("description", c_char * 512),
    ]
