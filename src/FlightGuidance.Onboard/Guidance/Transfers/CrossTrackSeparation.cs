using static FlightGuidance.Onboard.Model.HoldTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Chooses an orbit that passes clear of the silent satellites wherever they are along track. With parallel relative eccentricity
/// and inclination vectors, the radial separation is greatest when the normal one is zero, so the two orbits never cross.
/// That costs one manoeuvre, where keeping ahead of a growing uncertainty never ends.
/// </summary>
internal readonly struct CrossTrackSeparation(FlightConfiguration configuration)
{
    /// <summary>
    /// The mean elements of that orbit at a time of arrival, with a·δλ left zero; null if no satellite is silent.
    /// </summary>
    /// <param name="fleet">The satellites now.</param>
    /// <param name="arrivalInS">The time until arrival.</param>
    /// <param name="present">The mean elements of the working satellites' centre, whose side of the silent ones is kept.</param>
    /// <param name="extentM">How far the formation reaches from its centre across track.</param>
    public RelativeElements? ElementsAt(in FleetState fleet, double arrivalInS, in RelativeElements present, double extentM)
    {
        Span<RelativeElements> silent = stackalloc RelativeElements[fleet.Count];
        (int count, double radiusM, Vector6 sum) = (0, 0, default);
        foreach (ref readonly SatelliteState satellite in fleet.Satellites)
        {
            if (satellite.Uncertainty.HasStretch)
            {
                (RtnState state, InertialState reference) = (satellite.GuidanceState, fleet.Reference);
                OrbitArc.Propagate(ref reference, configuration.Gravity, arrivalInS, new(ref state), []);
                silent[count] = RelativeOrbit.ToMeanElements(state, reference, configuration.Gravity);
                (sum, radiusM) = (sum + RelativeOrbit.ToVector(silent[count++]), Math.Max(radiusM, satellite.Uncertainty.NowM));
            }
        }

        if (count == 0)
        {
            return null;
        }

        double clearanceM = (PlacedBackupClearance * configuration.SphericalKeepOutM) + extentM + radiusM;
        RelativeElements centre = RelativeOrbit.FromVector(1.0 / count * sum);
        (bool passAboveOrBelow, double spreadM) = (true, 0);
        foreach (RelativeElements one in silent[..count])
        {
            double heightM = Math.Abs(one.SemiMajorAxisM);
            passAboveOrBelow &= heightM - Elementary.Hypot(one.EccentricityXM, one.EccentricityYM) >= clearanceM;
            spreadM = Math.Max(
                spreadM,
                heightM + Elementary.Hypot(one.EccentricityXM - centre.EccentricityXM, one.EccentricityYM - centre.EccentricityYM)
                    + Elementary.Hypot(one.InclinationXM - centre.InclinationXM, one.InclinationYM - centre.InclinationYM));
        }

        return passAboveOrBelow ? default(RelativeElements) : Round(centre, clearanceM + spreadM, present, fleet.Reference);
    }

    // With a·δe = a·δi = D at an angle φ to each other, the least distance across track is D √(1 − |sin φ|). J2 turns δe as it
    // turns the perigee, so δe starts on the side from which it turns through parallel. δi lies along y, where J2 leaves it
    // alone.
    private static RelativeElements Round(
        in RelativeElements centre, double clearanceM, in RelativeElements present, in InertialState reference)
    {
        const double SineOfLead = 1 - (1 / (CrossTrackAmplitude * CrossTrackAmplitude));
        double amplitudeM = CrossTrackAmplitude * clearanceM;
        double cosineOfInclination = reference.PositionM.Cross(reference.VelocityMps).Normalised().Z;
        double perigeeSense = Math.CopySign(1, (5 * cosineOfInclination * cosineOfInclination) - 1);
        double eccentricityM = Math.CopySign(amplitudeM, present.EccentricityYM - centre.EccentricityYM);
        return new(
            SemiMajorAxisM: 0,
            MeanLongitudeM: 0,
            centre.EccentricityXM + (perigeeSense * SineOfLead * eccentricityM),
            centre.EccentricityYM + (Math.Sqrt(1 - (SineOfLead * SineOfLead)) * eccentricityM),
            centre.InclinationXM,
            centre.InclinationYM + Math.CopySign(amplitudeM, present.InclinationYM - centre.InclinationYM));
    }
}
