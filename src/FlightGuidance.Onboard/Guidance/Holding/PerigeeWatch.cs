using static FlightGuidance.Onboard.Model.HoldTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Ends a hold before a perigee at which the gravity gradient is stronger than the thrusters, and gives the time of return.
/// </summary>
internal sealed class PerigeeWatch(FlightConfiguration configuration)
{
    private readonly bool _isEccentric = new OrbitClock(configuration.ReferenceOrbit, configuration.Gravity).IsEccentric;
    private double _gapS;

    /// <summary>Call when a hold begins, with the formation whose slots it keeps, if any.</summary>
    public void Begin(Formation? formation) =>
        _gapS = _isEccentric && formation is not null ? HoldDemand.Of(configuration, formation).PerigeeGapS : 0;

    /// <summary>When the slots are to be regained, if they must be left now.</summary>
    public double? ReturnAtS(long tick, in InertialState reference)
    {
        if (_gapS == 0)
        {
            return null;
        }

        OrbitClock clock = new(reference, configuration.Gravity);
        return Math.Abs(clock.SincePerigeeS) < _gapS
            ? tick - clock.SincePerigeeS + _gapS + (ReturnAfterPerigeeOrbits * clock.PeriodS)
            : null;
    }
}
