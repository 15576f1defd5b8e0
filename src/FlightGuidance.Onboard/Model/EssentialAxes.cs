using static FlightGuidance.Onboard.Model.HoldTuning;

namespace FlightGuidance.Onboard.Model;

/// <summary>Decides which thrusters a satellite needs to stay in service.</summary>
internal static class EssentialAxes
{
    /// <summary>
    /// The thrusters without which a satellite cannot serve its formations. The transversal one steers the whole orbit plane. A
    /// normal one is needed only for slots out of that plane, and a radial one only to stay above or below the reference.
    /// </summary>
    public static BodyAxes Of(FlightConfiguration configuration, int satellite)
    {
        const double NoShare = 1e-6;
        double meanMotionRadps = configuration.Gravity.MeanMotionRadps(configuration.ReferenceOrbit);
        (bool needsRadial, bool needsNormal) = (false, false);
        foreach (Formation formation in configuration.Formations)
        {
            foreach (Slot slot in configuration.SlotsOpenTo(formation, satellite))
            {
                (Vector3D positionM, Vector3D velocityMps) = slot.StateAt(configuration.ReferenceOrbit, configuration.Gravity);
                double toleratedM = ToleratedDisplacementShare * Math.Min(positionM.Length, configuration.SphericalKeepOutM);
                needsRadial |= slot.IsAtRest() && 3 * Math.Abs(positionM.X) > toleratedM;
                needsNormal |= Elementary.Hypot(positionM.Z, velocityMps.Z / meanMotionRadps) > toleratedM;
            }
        }

        BodyAxes essential = BodyAxes.None;
        foreach (Formation formation in configuration.Formations)
        {
            for (int axis = 0; axis < BodyAxis.Count; axis++)
            {
                Vector3D share = formation.Attitude.AxisRtn(axis).Times(new(needsRadial ? 1 : 0, 1, needsNormal ? 1 : 0));
                essential |= share.Length > NoShare ? BodyAxis.Of(axis) : BodyAxes.None;
            }
        }

        return essential & configuration.Satellites[satellite].ThrustAxes;
    }
}
