"""Flight code on each satellite."""

from collections.abc import Mapping, Sequence
from ctypes import byref, c_int, c_size_t, create_string_buffer, string_at

from numpy.typing import ArrayLike

from ._computer import Computer, Flight
from ._frames import Records
from ._library import check, library


class StandbyComputer(Computer):
    """The computer of one satellite. In each second: `begin`, `receive`, `lead`, `orders_for`, `receive` and `act`."""

    def __init__(self, flight: Flight, satellite: int) -> None:
        super().__init__(flight, lambda text, handle: int(library().fg_standby_create(text, satellite, handle)), is_standby=True)
        self.leader: int | None = None
        """The satellite whose order the latest `act` gave."""
        self._buffer = create_string_buffer(self._info.most_message_bytes)

    def begin(self, tick: int) -> bytes:
        """Begins a second, and gives the heartbeat for all the others."""
        length = c_size_t()
        check(self._library.fg_standby_begin(self._handle, tick, self._buffer, len(self._buffer), byref(length)))
        self._sensors.struct.tick = tick
        return string_at(self._buffer, length.value)

    def receive(self, message: bytes) -> bool:
        """Takes a heartbeat or orders. False for a message that is late, a repeat or for another satellite."""
        taken = c_int()
        check(self._library.fg_standby_receive(self._handle, message, len(message), byref(taken)))
        return bool(taken)

    def lead(self, positions_m: ArrayLike | None = None, baselines_m: ArrayLike | None = None, *,
             attitudes: ArrayLike | None = None, uplinks: Sequence[Mapping[str, ArrayLike]] = ()) -> bool:
        """Holds the election, with the arguments of `FlightComputer.step`. If it gives true, send `orders_for` each other."""
        elected = c_int()
        try:
            self._sensors.fill(positions_m, baselines_m, attitudes, uplinks)
            check(self._library.fg_standby_lead(self._handle, self._sensors.address, byref(elected)))
        finally:
            self._sensors.forget(positions_m, baselines_m, attitudes)
        return bool(elected)

    def orders_for(self, satellite: int) -> bytes:
        """The leader's message to one satellite, which is empty if there is nothing to send."""
        length = c_size_t()
        check(self._library.fg_standby_orders(self._handle, satellite, self._buffer, len(self._buffer), byref(length)))
        return string_at(self._buffer, length.value)

    def act(self) -> Records:
        """Ends the second. Gives this satellite's own `fg_command`, in an array of one that the next call overwrites."""
        leader = c_int()
        check(self._library.fg_standby_act(self._handle, self._commands.address, byref(leader)))
        self.leader = leader.value if leader.value >= 0 else None
        return self._commands.commands
