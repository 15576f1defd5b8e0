using static FlightGuidance.Onboard.Model.ThrustTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Trims the velocity at arrival for on/off thrusters. They cannot give less than their shortest pulse, but two opposed pulses
/// can differ by any amount. So two opposed pulses are demanded in a leg's last two seconds, and deliver whatever impulse is
/// still owed.
/// </summary>
internal sealed class ArrivalTrim(FlightConfiguration configuration)
{
    private readonly double _resolvedMps = new MissionScale(configuration).OwedAtArrivalMps;
    private readonly double[] _pulsesMps = new double[configuration.Satellites.Length];

    /// <summary>Chooses the satellites whose pulse is coarse enough to need the trim, and cheap enough to allow it.</summary>
    public void Begin(Leg leg, FlightPath path)
    {
        double pulseS = (1 + FiringShareOfPulse) * (configuration.Thrusters.MinPulseS ?? 0);
        for (int satellite = 0; satellite < _pulsesMps.Length && pulseS is > 0 and <= 1; satellite++)
        {
            SatelliteConfiguration craft = configuration.Satellites[satellite];
            double pulseMps = pulseS * craft.MaxThrustN / craft.MassKg;
            double legMps = PropellantCheck.DeltaVMps(path, leg.Terms.Turn, leg.Terms.StartS, satellite, craft.Propulsion);
            bool isWorthIt = leg.Satellites[satellite].Target is not null
                && craft.TurnRateRadps is null
                && pulseMps > _resolvedMps
                && 2 * BodyAxis.Count * pulseMps < MostTrimShare * legMps;
            _pulsesMps[satellite] = isWorthIt ? pulseMps : 0;
        }
    }

    /// <summary>What is added to a path's mean RTN acceleration over a span of time.</summary>
    public Vector3D MeanAccelerationMps2(Leg leg, FlightPath path, int satellite, double fromS, double toS)
    {
        double endS = path.Grid.EndS;
        if (_pulsesMps[satellite] == 0 || toS <= endS - 2)
        {
            return default;
        }

        // The last pulse has the sign of the plan's own thrust, which could otherwise cancel it. An axis whose planned thrust
        // exceeds a pulse leaves nothing owed, and gets no trim.
        Attitude attitude = leg.Terms.Turn.AttitudeAt(endS - 1);
        Vector3D planned = attitude.ToBody(path.AccelerationsMps2(path.Grid.Steps - 1)[satellite]);
        double Sense(double plannedMps2) => Math.Abs(plannedMps2) < _pulsesMps[satellite] ? Math.CopySign(1, plannedMps2) : 0;
        Vector3D senses = new(Sense(planned.X), Sense(planned.Y), Sense(planned.Z));
        double share = (GivenShare(toS - endS) - GivenShare(fromS - endS)) / (toS - fromS);
        return share * _pulsesMps[satellite] * attitude.ToRtn(senses);
    }

    // The net share of a pulse that has been given by a time: it falls to −1 one second before the end, and is back at 0 at the
    // end.
    private static double GivenShare(double afterEndS) => -Math.Max(0, 1 - Math.Abs(afterEndS + 1));
}
