using static FlightGuidance.Onboard.Model.ThrustTuning;

namespace FlightGuidance.Onboard.Actuation;

/// <summary>
/// The driver of thrusters that are either on or off. Each pulse is centred in its second, where it moves the satellite as its
/// mean thrust would, so a simulator that knows nothing of pulses flies the same path.
/// </summary>
internal sealed class PulseDriver(ThrusterSettings settings, double thrustN) : ThrusterDriver(settings, thrustN)
{
    private readonly double _thrustN = thrustN;
    private readonly double _shortestS = settings.MinPulseS is { } pulseS ? pulseS > 1 ? Math.Ceiling(pulseS) : pulseS : 0;

    protected override double LeastImpulseNs => _thrustN * _shortestS;

    protected override DeliveredThrust Delivered(double newerN, double olderN, double lateS)
    {
        (DeliveredThrust newer, DeliveredThrust older) = (Within(newerN, lateS), Within(olderN, lateS - 1));
        return new(newer.MeanN + older.MeanN, newer.ImpulseMomentNs2 + older.ImpulseMomentNs2);
    }

    protected override double RealisableCommandN(double wantedNs, double lastSign, int litS)
    {
        const double RoundOffS = 1e-9;
        if (lastSign != 0 && litS < _shortestS)
        {
            return lastSign * _thrustN;
        }

        // A pulse that has already lasted its least time can go on second by second.
        double leastS = lastSign * wantedNs > 0 ? Math.Min(_shortestS, 1) : _shortestS;
        double wantedS = Math.Abs(wantedNs) / _thrustN;
        return wantedS > Math.Max(FiringShareOfPulse * leastS, RoundOffS)
            ? Math.CopySign(_thrustN * Math.Min(Math.Max(wantedS, leastS), 1), wantedNs)
            : 0;
    }

    // The part of a pulse that falls within one second, when the pulse's centre is centreS after the middle of that second.
    private DeliveredThrust Within(double meanN, double centreS)
    {
        double halfS = meanN == 0 ? 0 : Math.Abs(meanN) / _thrustN / 2;
        (double fromS, double toS) = (Math.Max(centreS - halfS, -0.5), Math.Min(centreS + halfS, 0.5));
        double impulseNs = Math.CopySign(_thrustN * Math.Max(0, toS - fromS), meanN);
        return new(impulseNs, impulseNs * (fromS + toS) / 2);
    }
}
