using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Earth;

namespace FlightGuidance.SpaceEnvironment.Forces;

/// <summary>The drag of air that turns with the Earth, on a constant area.</summary>
internal sealed class AtmosphericDrag(IAtmosphere atmosphere) : IForce
{
    // A body that loses a tenth of its speed in a second is already falling, and any more would upset the integration.
    private const double GreatestSlowingPerS = 0.1;

    public void AddTo(Span<Vector3D> accelerationsMps2, ReadOnlySpan<Body> bodies, in Sky sky)
    {
        for (int index = 0; index < bodies.Length; index++)
        {
            ref readonly Body body = ref bodies[index];
            if (body.DragAreaM2pkg > 0)
            {
                Vector3D airspeedMps = body.VelocityMps - (EarthOrientation.RotationRateRadps * sky.Pole.Cross(body.PositionM));
                double slowingPerS = 0.5 * atmosphere.DensityKgpm3(body.PositionM, sky) * body.DragAreaM2pkg * airspeedMps.Length;
                accelerationsMps2[index] -= Math.Min(slowingPerS, GreatestSlowingPerS) * airspeedMps;
            }
        }
    }
}
