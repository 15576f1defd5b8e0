using static FlightGuidance.Onboard.Model.HoldTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>What it takes to hold a formation.</summary>
/// <param name="CanHold">False if a satellite lacks the thrust, or a thruster on an axis that needs one.</param>
/// <param name="Satellite">The satellite that is hardest pressed.</param>
/// <param name="NeededThrustBodyN">Its greatest thrust over an orbit, on each body axis.</param>
/// <param name="Utilisation">The largest fraction of a thruster's limit that any satellite needs.</param>
internal readonly record struct HoldDemand(bool CanHold, int Satellite, Vector3D NeededThrustBodyN, double Utilisation)
{
    public static HoldDemand Of(FlightConfiguration configuration, int formation)
    {
        HoldDemand hardest = new(true, 0, default, 0);
        double hardestLoad = -1;
        double utilisation = 0;
        double meanMotionRadps = configuration.Gravity.MeanMotionRadps(configuration.ReferenceOrbit);
        for (int satellite = 0; satellite < configuration.Satellites.Length; satellite++)
        {
            SatelliteConfiguration craft = configuration.Satellites[satellite];
            Slot slot = configuration.Formations[formation].Slots[satellite];
            Vector3D neededN = slot.IsAtRest() && !craft.IsPassive
                ? craft.MassKg * PeakAccelerationBodyMps2(configuration, slot.State, configuration.Formations[formation].Attitude)
                : default;
            double bearableN =
                craft.MassKg * meanMotionRadps * meanMotionRadps * BearableDisplacement * slot.State.PositionM.Length;
            double load = 0;
            for (int axis = 0; axis < BodyAxis.Count; axis++)
            {
                bool powered = craft.ThrustAxes.Has(axis) && craft.MaxThrustN > 0;
                double axisLoad = neededN[axis] == 0 ? 0 : neededN[axis] / (powered ? craft.MaxThrustN : bearableN);
                load = Math.Max(load, axisLoad);
                utilisation = Math.Max(utilisation, powered ? axisLoad : 0);
            }

            if (load > hardestLoad)
            {
                (hardest, hardestLoad) = (new(load <= 1, satellite, neededN, 0), load);
            }
        }

        return hardest with { Utilisation = utilisation };
    }

    /// <summary>Whether a formation is held after arrival, with <see cref="AfterArrival.HoldIfPossible"/> decided.</summary>
    public static bool IsHeld(FlightConfiguration configuration, int formation) =>
        configuration.Formations[formation].AfterArrival switch
        {
            AfterArrival.HoldIfPossible => Of(configuration, formation).CanHold,
            AfterArrival.Hold => true,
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

    private static Vector3D PeakAccelerationBodyMps2(FlightConfiguration configuration, in RtnState slot, in Attitude attitude)
    {
        const double InstantS = 1;
        InertialState reference = configuration.ReferenceOrbit;
        double meanMotionRadps = configuration.Gravity.MeanMotionRadps(reference);
        double sampleS = Math.Tau / meanMotionRadps / DemandSamplesPerOrbit;
        Vector3D peak = default;
        for (int sample = 0; sample < DemandSamplesPerOrbit; sample++)
        {
            RtnState fallen = new OrbitArc(reference, configuration.Gravity, InstantS).Advance(slot, default);
            Vector3D body = attitude.ToBody(AccelerationFor(-fallen.VelocityMps, meanMotionRadps, InstantS));
            peak =
                new(Math.Max(peak.X, Math.Abs(body.X)), Math.Max(peak.Y, Math.Abs(body.Y)), Math.Max(peak.Z, Math.Abs(body.Z)));
            OrbitArc.Propagate(ref reference, configuration.Gravity, sampleS, [], []);
        }

        return peak;
    }
}
