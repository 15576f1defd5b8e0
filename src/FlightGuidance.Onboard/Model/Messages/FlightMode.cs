namespace FlightGuidance.Onboard;

/// <summary>What the formation is doing.</summary>
public enum FlightMode
{
    /// <summary>Keeping the slots of a formation.</summary>
    Hold,

    /// <summary>Falling freely, with thrust only to keep apart.</summary>
    Drift,

    /// <summary>On the way to a formation.</summary>
    Manoeuvre,

    /// <summary>Getting clear of a failed satellite, with no fixed end state.</summary>
    Escape,

    /// <summary>Clear of it, in or on the way to the safe formation, waiting for it to recover.</summary>
    Safe,

    /// <summary>In or on the way to the formation of the remaining satellites.</summary>
    Backup,
}
