using static FlightGuidance.Onboard.Model.ThrustTuning;

namespace FlightGuidance.Onboard.Model;

/// <summary>
/// How much of a thruster's force guidance uses. Plans switch between zero and their limit from step to step, which a strong
/// thruster with a slow throttle cannot follow. So the force is limited to what the throttle can reach in part of a step, unless
/// the mission needs more.
/// </summary>
internal static class UsableThrust
{
    /// <summary>The usable force for the stored commands, and for one uplinked command of a given duration.</summary>
    public static double OfN(FlightConfiguration configuration, int satellite, double uplinkedS = double.PositiveInfinity)
    {
        SatelliteConfiguration craft = configuration.Satellites[satellite];
        ThrusterSettings thrusters = configuration.Thrusters;
        if (thrusters.SlewRateNps == 0)
        {
            return craft.MaxThrustN;
        }

        MissionScale scale = new(configuration);
        double rateRadps = scale.MeanMotionRadps;
        double sizeM = 0;
        double acrossM = 0;
        double heldM = 0;
        double moveM = 0;
        double sweptM = 0;
        RtnState start = configuration.StartOf(satellite);
        foreach (Formation formation in configuration.Formations)
        {
            foreach (Slot slot in configuration.SlotsOpenTo(formation, satellite))
            {
                RtnState state = slot.StateAt(configuration.ReferenceOrbit, configuration.Gravity);
                sizeM = Math.Max(sizeM, state.PositionM.Length + (state.VelocityMps.Length / rateRadps));
                acrossM = Math.Max(
                    acrossM,
                    (state.PositionM with { X = slot.IsAtRest() ? state.PositionM.X : 0, Y = 0 }).Length
                        + (state.VelocityMps.Length / rateRadps));
                Vector6 move = state.Components - start.Components;
                moveM = Math.Max(moveM, move.Position.Length + (move.Velocity.Length / rateRadps));
                sweptM = Math.Max(sweptM, slot.IsAtRest() ? 0 : 2 * state.VelocityMps.Length / rateRadps);
                heldM =
                    Math.Max(heldM, slot.IsAtRest() ? Math.Max(3 * Math.Abs(state.PositionM.X), Math.Abs(state.PositionM.Z)) : 0);
            }
        }

        double shortestS = uplinkedS;
        foreach (ManoeuvreCommand command in configuration.Commands)
        {
            shortestS = Math.Min(shortestS, command.DurationS);
        }

        // Over several orbits, a distance along track is covered by drifting, and a distance across track is changed a little in
        // each orbit.
        shortestS = double.IsFinite(shortestS) ? shortestS : scale.PeriodS;
        double keepOutM = configuration.SphericalKeepOutM;
        double spanM = sizeM + keepOutM;
        double halfWayM = Math.Min(sizeM, (configuration.Formations.Length > 2 ? moveM : moveM / 2) + sweptM);
        double hurriedMps2 = HurryFactor / shortestS
            * Math.Max((halfWayM + keepOutM) / shortestS, (acrossM + keepOutM) / Math.Min(shortestS, scale.PeriodS));
        double tidalNpm = craft.MassKg * rateRadps * rateRadps;
        double neededN = Math.Max(
            Math.Min(craft.MassKg * hurriedMps2, RampShareOfCommand * shortestS * thrusters.SlewRateNps),
            HoldHeadroom * tidalNpm * heldM);
        double economicalN = Math.Min(OrbitalFactor * tidalNpm * spanM, scale.LongestWorthwhileRampS * thrusters.SlewRateNps);
        double promptN =
            Math.Max(RampShareOfStep * configuration.Guidance.StepS * thrusters.SlewRateNps, 2 * thrusters.MinThrustN);
        return Math.Min(craft.MaxThrustN, Math.Max(neededN, Math.Max(economicalN, promptN)));
    }

    /// <summary>The time over which a throttle that is used up to a given thrust spreads the end of a burn.</summary>
    public static double SpreadS(ThrusterSettings settings, double maxThrustN) =>
        settings.SlewRateNps > 0 ? Math.Max(1, RampFraction * maxThrustN / settings.SlewRateNps) : 1;

    /// <summary>The mean thrust that a test firing is held to. Pulses at full thrust could move a satellite by metres.</summary>
    public static double OfTestN(FlightConfiguration configuration, int satellite)
    {
        SatelliteConfiguration craft = configuration.Satellites[satellite];
        double pulseS = configuration.Thrusters.MinPulseS ?? 0;
        if (configuration.Thrusters.MinPulseS is null && craft.TurnRateRadps is null)
        {
            return craft.MaxThrustN;
        }

        double displacementM = HealthTuning.TestDisplacementSigmas * new MissionScale(configuration).NoiseM;
        double phaseS = Math.Max(HealthTuning.ShortestTestPhaseS, craft.ReversalS);
        double enoughN = craft.MassKg * displacementM / (phaseS * phaseS);
        return craft.TurnRateRadps is null ? Math.Max(enoughN, pulseS * craft.MaxThrustN) : enoughN;
    }
}
