using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Earth;

namespace FlightGuidance.SpaceEnvironment.Forces;

/// <summary>The drag of air that turns with the Earth, on a constant area.</summary>
internal sealed class AtmosphericDrag(IAtmosphere atmosphere) : IForce
{
    // A body that loses a tenth of its speed in a second is already falling, and more drag would make the integration unstable.
    private const double MaxDecelerationRatePerS = 0.1;

    public void AddTo(Span<Vector3D> accelerationsMps2, ReadOnlySpan<ForceTarget> targets, in CelestialState celestial)
    {
        for (int index = 0; index < targets.Length; index++)
        {
            ref readonly ForceTarget target = ref targets[index];
            if (target.DragAreaM2pkg > 0)
            {
                Vector3D airspeedMps =
                    target.VelocityMps - (EarthOrientation.RotationRateRadps * celestial.Pole.Cross(target.PositionM));
                double slowingPerS =
                    0.5 * atmosphere.DensityKgpm3(target.PositionM, celestial) * target.DragAreaM2pkg * airspeedMps.Length;
                accelerationsMps2[index] -= Math.Min(slowingPerS, MaxDecelerationRatePerS) * airspeedMps;
            }
        }
    }
}
