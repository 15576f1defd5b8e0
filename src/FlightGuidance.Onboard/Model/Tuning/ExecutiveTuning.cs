namespace FlightGuidance.Onboard.Model;

/// <summary>The constants that time modes and legs.</summary>
internal static class ExecutiveTuning
{
    /// <summary>An escape lasts at least until the failed satellite has crossed the orbit plane.</summary>
    public const double EscapeOrbits = 0.5;

    /// <summary>The search for a command begins this many cycles ahead, which is enough for all its starts.</summary>
    public const int CommandLeadCycles = 32;

    /// <summary>
    /// The search begins no earlier than this before a command, or the predicted state that it starts from would be stale.
    /// </summary>
    public const double CommandLeadOrbits = 0.15;

    /// <summary>A guard leg looks an orbit ahead, and is renewed while most of that is left.</summary>
    public const double GuardRenewalOrbits = 0.25;

    /// <summary>A guard leg is renewed sooner while the filter is still learning what last-resort thrusters give.</summary>
    public const double LastResortGuardRenewalOrbits = 0.015;

    /// <summary>A guard leg this old sees too little ahead, so its renewal interrupts the search for any other leg.</summary>
    public const double GuardExpiryOrbits = 0.6;

    /// <summary>The queue takes this many uplinked commands besides the stored ones: days of work, in a few kilobytes.</summary>
    public const int UplinkQueueLength = 32;

    /// <summary>The cycles of search before the first try at a transfer. Each further try has twice as many.</summary>
    public const int FirstLeadCycles = 3;

    /// <summary>Each further try also has this much longer to fly, in case the thrust was too little.</summary>
    public const double DurationGrowth = 1.5;

    /// <summary>Each further try at the return from a perigee arrives this much later, and all before the next.</summary>
    public const double LaterAfterPerigeeOrbits = 0.05;

    /// <summary>After this many tries only a change of geometry can help, so the next round comes an orbit later.</summary>
    public const int TriesInARound = 6;

    /// <summary>The last try of a round, with its lead and the wait for a gap between blackouts, ends within this time.</summary>
    public const double LongestTransferOrbits = 13;

    /// <summary>A transfer needs its thrusters for this long before it arrives.</summary>
    public const double ThrustBeforeArrivalOrbits = 0.1;

    /// <summary>A transfer needs its thrusters for this long after it arrives, to prepare for the next blackout.</summary>
    public const double ThrustAfterArrivalOrbits = 0.4;

    /// <summary>Enough times of arrival to find a gap between blackouts.</summary>
    public const int ArrivalCandidatesPerOrbit = 32;

    /// <summary>The time after dangerous blackouts in which the slots can be regained cheaply.</summary>
    public const double ReturnAfterBlackoutsOrbits = 0.75;
}
