namespace FlightGuidance.Onboard;

/// <summary>An order to reach a formation.</summary>
/// <param name="AtS">The start, in seconds from tick 0.</param>
/// <param name="Formation">The index of the formation to reach.</param>
/// <param name="DurationS">The time from start to arrival, in seconds.</param>
public sealed record ManoeuvreCommand(double AtS, int Formation, double DurationS)
{
    /// <summary>Times closer than this differ only by the rounding of a sum, as 1.1 + 2.2 and 3.3 do.</summary>
    internal const double RoundingS = 1e-6;

    /// <summary>
    /// The id by which an uplink can cancel it. With null, the first stored command is -1, the next -2 and so on.
    /// </summary>
    public long? Id { get; init; }

    /// <summary>When the slew to the new formation's attitude begins, in seconds from the start.</summary>
    public double SlewStartS { get; init; }

    /// <summary>The length of the slew in seconds, during which the axes that turn cannot thrust.</summary>
    /// <remarks>A body with wheels thrusts while it turns. With 0, flight code chooses when and how such a body turns.</remarks>
    public double SlewDurationS { get; init; }

    /// <summary>Whether each satellite takes its own slot, or guidance chooses who takes which.</summary>
    public SlotAssignment Assignment { get; init; }

    /// <summary>The cone in which one satellite stays on the way, or null for none.</summary>
    public Corridor? Corridor { get; init; }
}
