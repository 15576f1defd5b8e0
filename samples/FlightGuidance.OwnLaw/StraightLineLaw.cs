using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation;

namespace FlightGuidance.OwnLaw;

/// <summary>
/// Each satellite follows a straight line from slot to slot. It needs position sensors, slots at rest, thrusters on every axis
/// and a near-circular orbit. It avoids no collision.
/// </summary>
internal sealed class StraightLineLaw(FlightConfiguration configuration) : IGuidanceLaw
{
    private const double ControlRadps = 0.01;
    private const double FilterRadps = 0.03;

    private readonly RtnState[] _estimates =
        [.. configuration.Formations[configuration.InitialFormation].Slots.Select(slot => slot.State)];
    private readonly double _rateRadps =
        configuration.ReferenceOrbit.VelocityMps.Length / configuration.ReferenceOrbit.PositionM.Length;

    public FlightMode Guide(in SensorFrame sensors, ref CommandFrame commands)
    {
        long tick = sensors.Tick;
        for (int satellite = 0; satellite < _estimates.Length; satellite++)
        {
            (Vector3D positionM, Vector3D velocityMps) = _estimates[satellite];
            if (sensors.Satellites.Span[satellite].PositionRtnM - positionM is { } surpriseM && double.IsFinite(surpriseM.Length))
            {
                positionM += 2 * FilterRadps * surpriseM;
                velocityMps += FilterRadps * FilterRadps * surpriseM;
            }

            (Vector3D aimM, Vector3D aimMps, Vector3D aimMps2) = PathAt(satellite, tick);
            Vector3D fallMps2 = FreeFallMps2(positionM, velocityMps);
            Vector3D wantedMps2 = aimMps2 - fallMps2
                + (ControlRadps * ControlRadps * (aimM - positionM)) + (2 * ControlRadps * (aimMps - velocityMps));
            SatelliteConfiguration craft = configuration.Satellites[satellite];
            Vector3D thrustBodyN = Clamped(commands.Attitude.ToBody(craft.MassKg * wantedMps2), craft.MaxThrustN);
            commands.Thrusters.Span[satellite] = new(thrustBodyN, BodyAxes.None);

            Vector3D changeMps = fallMps2 + (commands.Attitude.ToRtn(thrustBodyN) / craft.MassKg);
            _estimates[satellite] = new(positionM + velocityMps + (changeMps / 2), velocityMps + changeMps);
        }

        bool isMoving = configuration.Commands.Any(command => tick >= command.AtS && tick < command.AtS + command.DurationS);
        return isMoving ? FlightMode.Manoeuvre : FlightMode.Hold;
    }

    private static Vector3D Clamped(Vector3D vector, double limit) =>
        new(Math.Clamp(vector.X, -limit, limit), Math.Clamp(vector.Y, -limit, limit), Math.Clamp(vector.Z, -limit, limit));

    /// <summary>The Hill-Clohessy-Wiltshire equations.</summary>
    private Vector3D FreeFallMps2(Vector3D positionM, Vector3D velocityMps) =>
        (_rateRadps * _rateRadps * new Vector3D(3 * positionM.X, 0, -positionM.Z))
        + (2 * _rateRadps * new Vector3D(velocityMps.Y, -velocityMps.X, 0));

    /// <summary>Where a satellite should be. Each move is half a cosine wave.</summary>
    private (Vector3D PositionM, Vector3D VelocityMps, Vector3D AccelerationMps2) PathAt(int satellite, double timeS)
    {
        Vector3D hereM = configuration.Formations[configuration.InitialFormation].Slots[satellite].State.PositionM;
        foreach (ManoeuvreCommand command in configuration.Commands.Where(command => command.AtS <= timeS))
        {
            Vector3D halfM = (configuration.Formations[command.Formation].Slots[satellite].State.PositionM - hereM) / 2;
            double paceRadps = Math.PI / command.DurationS;
            if (timeS < command.AtS + command.DurationS)
            {
                (double sine, double cosine) = Math.SinCos(paceRadps * (timeS - command.AtS));
                return (hereM + ((1 - cosine) * halfM), paceRadps * sine * halfM, paceRadps * paceRadps * cosine * halfM);
            }

            hereM += 2 * halfM;
        }

        return (hereM, default, default);
    }
}
