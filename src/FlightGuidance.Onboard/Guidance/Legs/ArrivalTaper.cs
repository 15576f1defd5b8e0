namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Lowers the thrust limit in a command's last steps, for thrusters that are slow to throttle. The driver spreads the end of a
/// burn F over a time τ, and so still owes an impulse of F τ exp(−1 − t / τ) at a time t after the burn.
/// </summary>
internal readonly struct ArrivalTaper(FlightConfiguration configuration)
{
    private readonly double _owedAtArrivalMps = new MissionScale(configuration).OwedAtArrivalMps;

    /// <summary>The greatest acceleration of a step that ends some time before arrival.</summary>
    public double LimitMps2(int satellite, double spreadS, double timeLeftS)
    {
        const double LongPast = 30;
        return spreadS <= 1 || timeLeftS > LongPast * spreadS
            ? double.PositiveInfinity
            : Math.Max(
                _owedAtArrivalMps / spreadS * Elementary.Exp(1 + (timeLeftS / spreadS)),
                2 * configuration.Thrusters.MinThrustN / configuration.Satellites[satellite].MassKg);
    }
}
