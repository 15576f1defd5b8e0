using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Simulation.Ccsds;

internal readonly record struct TimedState(DateTimeOffset Utc, InertialState State);

/// <summary>
/// States in time order, between which it is right to interpolate, and the part of their span that may be used.
/// </summary>
internal sealed record Segment(IReadOnlyList<TimedState> States, DateTimeOffset Start, DateTimeOffset End);

/// <summary>The Earth-centred inertial states of an OPM, which has one, or of an OEM.</summary>
internal sealed class OrbitMessage(IReadOnlyList<Segment> segments)
{
    /// <summary>Over a longer gap between states, forces other than J2 would make the result a guess.</summary>
    private static readonly TimeSpan LongestGap = TimeSpan.FromHours(2);

    public DateTimeOffset Start => segments.Min(segment => segment.Start);

    public DateTimeOffset End => segments.Max(segment => segment.End);

    public bool Covers(DateTimeOffset utc) => Neighbours(utc) is not null;

    /// <summary>
    /// The file's own state if it has one for that time, else one between two of them; null if it does not cover it.
    /// </summary>
    public InertialState? StateAt(DateTimeOffset utc, in GravityField gravity)
    {
        if (Neighbours(utc) is not var (before, after))
        {
            return null;
        }

        if (before == after)
        {
            return before.State;
        }

        // J2 carries the earlier state on, and a cubic spreads what it misses the later one by. Unlike a polynomial through
        // the states themselves, this holds even when they are a good part of an orbit apart.
        double spanS = CcsdsTime.ElapsedS(before.Utc, after.Utc);
        double elapsedS = CcsdsTime.ElapsedS(before.Utc, utc);
        InertialState coasted = Coast(before.State, gravity, elapsedS);
        InertialState reached = Coast(coasted, gravity, spanS - elapsedS);
        Vector3D positionMiss = after.State.PositionM - reached.PositionM;
        Vector3D velocityMiss = after.State.VelocityMps - reached.VelocityMps;
        double share = elapsedS / spanS;
        return new(
            coasted.PositionM + (share * share * (((3 - (2 * share)) * positionMiss) + ((share - 1) * spanS * velocityMiss))),
            coasted.VelocityMps + (share * ((6 * (1 - share) / spanS * positionMiss) + (((3 * share) - 2) * velocityMiss))));
    }

    private static InertialState Coast(InertialState state, in GravityField gravity, double durationS)
    {
        const double LongestStepS = 2;
        int steps = (int)Math.Ceiling(durationS / LongestStepS);
        for (int step = 0; step < steps; step++)
        {
            state = new OrbitArc(state, gravity, durationS / steps).End;
        }

        return state;
    }

    /// <summary>Where two segments meet, the later one counts: it holds the state after the manoeuvre that parts them.</summary>
    private (TimedState Before, TimedState After)? Neighbours(DateTimeOffset utc)
    {
        if (segments.LastOrDefault(segment => segment.Start <= utc && utc <= segment.End) is not { } covering)
        {
            return null;
        }

        TimedState before = covering.States.Last(state => state.Utc <= utc);
        TimedState after = before.Utc == utc ? before : covering.States.First(state => state.Utc > utc);
        return after.Utc - before.Utc <= LongestGap ? (before, after) : null;
    }
}
