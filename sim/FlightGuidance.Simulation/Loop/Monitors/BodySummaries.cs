using System.Text.Json.Serialization;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>The attitude, the wheels and the eclipses of one satellite that has a body.</summary>
/// <param name="Name">The satellite's name.</param>
internal sealed record BodySummary(string Name)
{
    /// <summary>
    /// The greatest angle from the commanded attitude, until a fault stopped the wheels; null if that was at once.
    /// </summary>
    public double? PointingErrorDeg { get; init; }

    public double? PointingErrorAtS { get; init; }

    /// <summary>The greatest momentum of any one wheel; null with no wheels.</summary>
    public double? WheelMomentumNms { get; init; }

    /// <summary>That momentum over the limit of a sound wheel.</summary>
    public double? WheelMomentumShare { get; init; }

    /// <summary>How many times the Earth hid more than half of the Sun's disc.</summary>
    public int Eclipses { get; init; }

    /// <summary>The time in all eclipses together.</summary>
    public double EclipseS { get; init; }

    public double LongestEclipseS { get; init; }
}

/// <summary>The angle at which a pointing cone or a corridor had its least margin.</summary>
/// <param name="AngleDeg">The angle.</param>
/// <param name="LimitDeg">The bound that is nearest to being broken, or is broken.</param>
/// <param name="MarginDeg">How far the angle is on the right side of that bound.</param>
/// <param name="AtS">When it occurred.</param>
internal readonly record struct WorstAngle(double AngleDeg, double LimitDeg, double MarginDeg, double AtS)
{
    /// <summary>Lets an axis that lies exactly on its cone pass.</summary>
    private const double RoundingDeg = 1e-9;

    public bool IsMet => MarginDeg >= -RoundingDeg;

    public static WorstAngle Of(PointingSpec cone, double angleRad, double atS)
    {
        double angleDeg = double.RadiansToDegrees(angleRad);
        double withinDeg = cone.WithinDeg ?? double.PositiveInfinity;
        double beyondDeg = cone.BeyondDeg ?? double.NegativeInfinity;
        return withinDeg - angleDeg <= angleDeg - beyondDeg
            ? new(angleDeg, withinDeg, withinDeg - angleDeg, atS)
            : new(angleDeg, beyondDeg, angleDeg - beyondDeg, atS);
    }

    public WorstAngle WorseOf(WorstAngle? other) => other?.MarginDeg <= MarginDeg ? other.Value : this;
}

/// <summary>How a pointing cone or a corridor was kept. The figures are null if it never applied.</summary>
/// <param name="LimitDeg">The bound on the angle; of two, the one that came nearer to being broken.</param>
internal abstract record ConeSummary(double LimitDeg)
{
    [JsonIgnore]
    public WorstAngle? Worst { get; init; }

    /// <summary>The worst before any injected fault that excuses a breach. The verdict judges this.</summary>
    [JsonIgnore]
    public WorstAngle? WorstUnexcused { get; init; }

    public double? WorstDeg => Worst?.AngleDeg;

    public double? WorstAtS => Worst?.AtS;

    public bool? Met => Worst?.IsMet;
}

internal sealed record PointingSummary(string Satellite, string Name, double LimitDeg) : ConeSummary(LimitDeg);

/// <summary>The corridor of the command to <paramref name="Formation"/>, which is number <paramref name="Command"/>.</summary>
internal sealed record CorridorSummary(int Command, string Formation, string Satellite, string About, double LimitDeg)
    : ConeSummary(LimitDeg);

/// <summary>The whole time for which one satellite's plumes struck another.</summary>
internal sealed record PlumeSummary(string From, string Onto, double DurationS, double FirstAtS);
