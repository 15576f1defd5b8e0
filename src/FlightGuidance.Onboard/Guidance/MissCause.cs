namespace FlightGuidance.Onboard.Guidance;

/// <summary>Names the limit that would keep a leg from its targets.</summary>
internal static class MissCause
{
    // Blackouts that block a smaller share of a leg than this are not named as the cause.
    private const double SignificantBlackoutShare = 0.1;
    private const double NoShare = 1e-6;

    public static FlightReason Of(
        Leg leg, double unconstrainedMissM, in MissionScale scale, FlightConfiguration configuration)
    {
        if (!leg.Destination.KeepsApart(new(configuration), leg.Terms.EndS))
        {
            return FlightReason.SlotsInsideKeepOut;
        }

        if (unconstrainedMissM <= scale.ReportedMissM)
        {
            return leg.Terms.Corridor is not null ? FlightReason.CorridorBinds
                : configuration.Guidance.AvoidPlumes ? FlightReason.PlumeBinds
                : FlightReason.KeepOutBinds;
        }

        double blockedShare = 0;
        ThrustBlackouts blackouts = new(configuration);
        for (int satellite = 0; satellite < leg.Satellites.Length; satellite++)
        {
            ref readonly LegSatellite part = ref leg.Satellites[satellite];
            if (LacksAxis(part, leg.Terms.Turn, scale))
            {
                return FlightReason.MissingAxis;
            }

            for (int axis = 0; axis < BodyAxis.Count; axis++)
            {
                double blocked = blackouts.BlockedFraction(satellite, axis, leg.Terms.StartS, leg.Terms.EndS, leg.Terms.Turn);
                blockedShare = Math.Max(blockedShare, part.AuthorityMps2[axis] > 0 ? blocked : 0);
            }
        }

        return blockedShare > SignificantBlackoutShare ? FlightReason.NoThrustWindows : FlightReason.ThrustLimit;
    }

    // Only transversal thrust changes the drift, and only normal thrust the motion across the plane.
    private static bool LacksAxis(in LegSatellite part, in AttitudeTurn turn, in MissionScale scale)
    {
        if (part.Target is not { } target)
        {
            return false;
        }

        double rateRadps = scale.MeanMotionRadps;
        Vector6 change = target.Components - part.State.Components;
        double driftM = (4 * change.Position.X) + (2 * change.Velocity.Y / rateRadps);
        double acrossM = Math.Abs(target.PositionM.Z) + (Math.Abs(target.VelocityMps.Z) / rateRadps)
            + Math.Abs(part.State.PositionM.Z) + (Math.Abs(part.State.VelocityMps.Z) / rateRadps);
        return (Math.Abs(driftM) > scale.ReportedMissM && !CanThrustAlong(1, part, turn))
            || (acrossM > scale.ReportedMissM && !CanThrustAlong(2, part, turn));
    }

    private static bool CanThrustAlong(int direction, in LegSatellite part, in AttitudeTurn turn) =>
        (turn.From.ToBody(Vector3D.Unit(direction)).Magnitudes() + turn.To.ToBody(Vector3D.Unit(direction)).Magnitudes())
            .Dot(part.AuthorityMps2) > NoShare * part.AuthorityMps2.Length;
}
