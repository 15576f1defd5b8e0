using static FlightGuidance.Onboard.Model.HoldTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>The thrust that is needed to hold a formation.</summary>
/// <param name="CanHold">False if a satellite lacks the thrust, or a thruster on an axis that needs one.</param>
/// <param name="Satellite">The satellite that needs the largest share of what it can give.</param>
/// <param name="NeededThrustBodyN">That satellite's greatest thrust over an orbit, on each body axis.</param>
/// <param name="Utilisation">The largest fraction of a thruster's limit that any satellite needs.</param>
internal readonly record struct HoldDemand(bool CanHold, int Satellite, Vector3D NeededThrustBodyN, double Utilisation)
{
    /// <summary>The time before and after each perigee in which the thrust is too little, if it is enough elsewhere.</summary>
    public double PerigeeGapS { get; private init; }

    public static HoldDemand Of(FlightConfiguration configuration, int formation) =>
        Of(configuration, configuration.Formations[formation]);

    public static HoldDemand Of(FlightConfiguration configuration, Formation formation)
    {
        const double InstantS = 1;
        InertialState reference = configuration.ReferenceOrbit;
        OrbitClock clock = new(reference, configuration.Gravity);
        Span<Vector3D> peaksN = stackalloc Vector3D[configuration.Satellites.Length];
        (int hardest, double hardestLoad, double utilisation, double gapS, double timeS) = (0, 0, 0, 0, 0);
        for (int sample = 0; sample < DemandSamplesPerOrbit; sample++)
        {
            OrbitArc instant = new(reference, configuration.Gravity, InstantS);
            double endS = clock.SampleEndS(sample, DemandSamplesPerOrbit);
            double fromPerigeeS = Math.Abs(Math.IEEERemainder(clock.SincePerigeeS + timeS, clock.PeriodS));
            for (int satellite = 0; satellite < peaksN.Length; satellite++)
            {
                (SatelliteConfiguration craft, Slot slot) = (configuration.Satellites[satellite], formation.Slots[satellite]);
                if (!slot.IsAtRest() || craft.IsPassive)
                {
                    continue;
                }

                Vector3D neededMps2 = AccelerationFor(
                    -instant.Advance(slot.State, default).VelocityMps, instant.StartFrame.RateRtnRadps.Z, InstantS);
                Vector3D neededN = craft.MassKg * formation.Attitude.ToBody(neededMps2).Magnitudes();
                peaksN[satellite] = Larger(peaksN[satellite], neededN);
                (double load, double used) = Load(craft, neededN, clock.MeanMotionRadps, slot.State.PositionM.Length);
                (hardest, hardestLoad) = load > hardestLoad ? (satellite, load) : (hardest, hardestLoad);
                utilisation = Math.Max(utilisation, used);
                gapS = load > 1 / ThrustTuning.HoldHeadroom ? Math.Max(gapS, fromPerigeeS + (endS - timeS)) : gapS;
            }

            OrbitArc.Propagate(ref reference, configuration.Gravity, endS - timeS, [], []);
            timeS = endS;
        }

        return hardestLoad > 1 && clock.IsEccentric && 2 * gapS < MostPerigeeShare * clock.PeriodS
            ? new(true, hardest, peaksN[hardest], 1 / ThrustTuning.HoldHeadroom) { PerigeeGapS = gapS }
            : new(hardestLoad <= 1, hardest, peaksN[hardest], utilisation);
    }

    /// <summary>Whether a formation is held after arrival, with <see cref="AfterArrival.HoldIfPossible"/> decided.</summary>
    public static bool IsHeld(FlightConfiguration configuration, int formation) =>
        configuration.Formations[formation].AfterArrival switch
        {
            AfterArrival.HoldIfPossible => Of(configuration, formation).CanHold,
            AfterArrival.Hold or AfterArrival.Keep => true,
            _ => false,
        };

    /// <summary>The constant RTN acceleration that makes up a small change of velocity over a step.</summary>
    public static Vector3D AccelerationFor(Vector3D velocityChangeMps, double meanMotionRadps, double stepS)
    {
        Matrix6 input = StepMatrices.Hcw(meanMotionRadps, stepS).Input;
        (Vector3D radial, Vector3D transversal) = (input[3].Position, input[4].Position);
        double determinant = (radial.X * transversal.Y) - (radial.Y * transversal.X);
        return new(
            ((transversal.Y * velocityChangeMps.X) - (radial.Y * velocityChangeMps.Y)) / determinant,
            ((radial.X * velocityChangeMps.Y) - (transversal.X * velocityChangeMps.X)) / determinant,
            velocityChangeMps.Z / input[5].Position.Z);
    }

    private static Vector3D Larger(Vector3D one, Vector3D other) =>
        new(Math.Max(one.X, other.X), Math.Max(one.Y, other.Y), Math.Max(one.Z, other.Z));

    // Load is the greatest ratio, over the axes, of the needed force to the thruster's limit, or on an axis with no thruster to
    // the force that can be tolerated. Utilisation counts only the axes with thrusters.
    private static (double Load, double Utilisation) Load(
        SatelliteConfiguration craft, Vector3D neededN, double meanMotionRadps, double distanceM)
    {
        double toleratedN = craft.MassKg * meanMotionRadps * meanMotionRadps * ToleratedDisplacementShare * distanceM;
        neededN = craft.HasOneThruster ? neededN.Length * Vector3D.Unit(0) : neededN;
        (double load, double utilisation) = (0, 0);
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            bool powered = craft.ThrustAxes.Has(axis);
            double axisLoad = neededN[axis] == 0 ? 0 : neededN[axis] / (powered ? craft.MaxThrustN : toleratedN);
            (load, utilisation) = (Math.Max(load, axisLoad), Math.Max(utilisation, powered ? axisLoad : 0));
        }

        return (load, utilisation);
    }
}
