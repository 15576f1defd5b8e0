using System.Collections.Immutable;

namespace FlightGuidance.Onboard;

/// <summary>What the satellites do once they have reached a formation.</summary>
public enum AfterArrival
{
    /// <summary>Hold it if the thrusters can, else drift.</summary>
    HoldIfPossible,

    /// <summary>Keep a slot at rest where it is, and a moving slot on its free-fall path.</summary>
    Hold,

    /// <summary>Thrust only to keep the satellites apart.</summary>
    Drift,

    /// <summary>Stay inside a window about each slot, for the least fuel.</summary>
    Keep,
}

/// <summary>A geometry, its attitude, and what follows arrival in it.</summary>
/// <param name="Slots">One slot for each satellite.</param>
public sealed record Formation(ImmutableArray<Slot> Slots)
{
    /// <summary>The attitude of every satellite.</summary>
    public Attitude Attitude { get; init; } = Attitude.EarthPointing;

    /// <summary>Whether the formation is held.</summary>
    public AfterArrival AfterArrival { get; init; }

    /// <summary>
    /// The half-widths of a window on mean relative elements, in metres. A kept formation has this window or the other.
    /// </summary>
    public RelativeElements? WindowElementsM { get; init; }

    /// <summary>The half-widths of a window on the RTN position, in metres.</summary>
    public Vector3D? WindowPositionM { get; init; }
}

/// <summary>Where a satellite is to be when its formation is reached.</summary>
/// <param name="State">The RTN state, unless <paramref name="MeanElements"/> is given.</param>
/// <param name="MeanElements">Mean relative elements, whose RTN state depends on the time of arrival.</param>
public readonly record struct Slot(RtnState State, RelativeElements? MeanElements = null)
{
    /// <summary>
    /// The anchor's state, which is subtracted from this slot's. It is used when only one of the two slots is given as mean
    /// elements.
    /// </summary>
    internal RtnState AnchorState { get; init; }

    /// <summary>The anchor's mean elements, which are subtracted in the same way.</summary>
    internal RelativeElements? AnchorElements { get; init; }
}
