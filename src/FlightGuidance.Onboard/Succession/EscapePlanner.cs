using FlightGuidance.Onboard.Navigation;
using static FlightGuidance.Onboard.Model.SuccessionTuning;

namespace FlightGuidance.Onboard.Succession;

/// <summary>
/// Chooses an escape for each of a pair that keeps every satellite clear if either flies alone, and if both fly. Nothing corrects
/// an escape once it has begun, so it ends in a drift that leads apart.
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
        Vector3D velocityMps =
            estimates[first.EmptyEscape.Satellite].State.VelocityMps - estimates[second.EmptyEscape.Satellite].State.VelocityMps;
        double loopMps = _first.ClearanceM * _configuration.Gravity.MeanMotionRadps(reference);
        double longestMps = (LongestEscapeLoops * loopMps) + velocityMps.Length;
        _first.Find(first, estimates[first.EmptyEscape.Satellite].Thrusters, longestMps);
        _second.Find(second, estimates[second.EmptyEscape.Satellite].Thrusters, longestMps);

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
                    leastM = Math.Min(leastM, _forecast.LeastDistanceM(
                        first.EmptyEscape.Satellite, oneM, second.EmptyEscape.Satellite, _second.PathM(other), best.MeritM + priceM));
                    best = leastM - priceM > best.MeritM ? (one, other, leastM, leastM - priceM) : best;
                }
            }
        }

        return (_first.EscapeOf(best.First, best.LeastM), _second.EscapeOf(best.Second, best.LeastM));
    }
}
