using FlightGuidance.Onboard.Navigation;
using static FlightGuidance.Onboard.Model.SuccessionTuning;

namespace FlightGuidance.Onboard.Succession;

/// <summary>
/// Chooses an escape for each satellite of a pair. The escapes keep every satellite clear if either is flown alone, and if both
/// are flown. Nothing corrects an escape once it has begun, so each ends in a drift that leads apart.
/// </summary>
internal sealed class EscapePlanner
{
    private readonly FlightConfiguration _configuration;
    private readonly EscapeForecast _forecast;
    private readonly EscapeOptions _first;
    private readonly EscapeOptions _second;

    public EscapePlanner(FlightConfiguration configuration)
    {
        (_configuration, _forecast) = (configuration, new(configuration));
        (_first, _second) = (new(configuration, _forecast), new(configuration, _forecast));
    }

    public (AgreedEscape First, AgreedEscape Second) Agree(
        long tick,
        in InertialState reference,
        ReadOnlySpan<SatelliteEstimate> estimates,
        ReadOnlySpan<ExpectedThrust> thrusts,
        in EscapingSatellite first,
        in EscapingSatellite second)
    {
        _forecast.Begin(tick, reference, estimates, thrusts);
        (int firstSatellite, int secondSatellite) = (first.EmptyEscape.Satellite, second.EmptyEscape.Satellite);
        Vector3D velocityMps = estimates[firstSatellite].State.VelocityMps - estimates[secondSatellite].State.VelocityMps;
        double loopMps = _first.ClearanceM * _configuration.Gravity.MeanMotionRadps(reference);
        double longestMps = (LongestEscapeLoops * loopMps) + velocityMps.Length;
        _first.Find(first, estimates[firstSatellite].Thrusters, longestMps);
        _second.Find(second, estimates[secondSatellite].Thrusters, longestMps);

        (EscapeOption First, EscapeOption Second, double LeastM, double MeritM) best = (default, default, 0, double.MinValue);
        foreach (EscapeOption one in _first.Options)
        {
            ReadOnlySpan<Vector3D> oneM = one.MeritM > best.MeritM ? _first.PathM(one) : [];
            foreach (EscapeOption other in oneM.IsEmpty ? [] : _second.Options)
            {
                double priceM = one.PriceM + other.PriceM;
                double leastM = Math.Min(one.LeastM, other.LeastM);
                if (leastM - priceM > best.MeritM)
                {
                    double betweenM = _forecast.LeastDistanceM(
                        firstSatellite, oneM, secondSatellite, _second.PathM(other), best.MeritM + priceM);
                    leastM = Math.Min(leastM, betweenM);
                    best = leastM - priceM > best.MeritM ? (one, other, leastM, leastM - priceM) : best;
                }
            }
        }

        return (_first.EscapeOf(best.First, best.LeastM), _second.EscapeOf(best.Second, best.LeastM));
    }
}
