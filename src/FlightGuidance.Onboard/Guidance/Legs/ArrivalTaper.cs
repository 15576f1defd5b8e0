using FlightGuidance.Onboard.Actuation;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Lowers the thrust of a command's last steps, for thrusters that are slow to throttle. Their driver spreads the end of a
/// burn F over a time τ, and so still owes F τ exp(−1 − t / τ) at a time t after it.
/// </summary>
internal sealed class ArrivalTaper
{
    private readonly FlightConfiguration _configuration;
    private readonly double _owedAtArrivalMps;
    private readonly double[] _spreadsS;

    public ArrivalTaper(FlightConfiguration configuration)
    {
        (_configuration, _owedAtArrivalMps) = (configuration, new MissionScale(configuration).OwedAtArrivalMps);
        _spreadsS = new double[configuration.Satellites.Length];
        for (int satellite = 0; satellite < _spreadsS.Length; satellite++)
        {
            _spreadsS[satellite] = ThrusterDriver.SpreadS(configuration.Thrusters, UsableThrust.OfN(configuration, satellite));
        }
    }

    /// <summary>The greatest acceleration of a step that ends some time before arrival.</summary>
    public double LimitMps2(int satellite, double timeLeftS)
    {
        const double LongPast = 30;
        double spreadS = _spreadsS[satellite];
        return spreadS <= 1 || timeLeftS > LongPast * spreadS
            ? double.PositiveInfinity
            : Math.Max(
                _owedAtArrivalMps / spreadS * Math.Exp(1 + (timeLeftS / spreadS)),
                2 * _configuration.Thrusters.MinThrustN / _configuration.Satellites[satellite].MassKg);
    }
}
