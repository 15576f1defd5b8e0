using static FlightGuidance.Onboard.Model.HoldTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Checks that stations stay clear of the satellites that are out of service, for a while after arrival. The plan of a transfer
/// sees nothing beyond its end, and could deliver a satellite into the path of a failed one.
/// </summary>
internal sealed class ArrivalClearance(FlightConfiguration configuration, ClearancePredictor predictor)
{
    private const int Samples = (int)(ClearAfterArrivalOrbits * ForecastSamplesPerOrbit);

    public bool IsKept(long tick, ReadOnlySpan<Station?> stations, double arrivalInS, in FleetState fleet)
    {
        predictor.Begin(tick, fleet, ForecastSamplesPerOrbit);
        predictor.Skip(arrivalInS);
        predictor.SetStations(stations);
        while (predictor.Samples < Samples)
        {
            predictor.Advance();
            if (AnyPairTooClose(tick, stations, fleet))
            {
                return false;
            }
        }

        return true;
    }

    private bool AnyPairTooClose(long tick, ReadOnlySpan<Station?> stations, in FleetState fleet)
    {
        bool tooClose = false;
        for (int first = 0; first < fleet.Count; first++)
        {
            for (int second = first + 1; second < fleet.Count; second++)
            {
                tooClose |= (stations[first] is null) != (stations[second] is null)
                    && predictor.IsTooClose(
                        GuardedPair.Of(new(first, second), fleet, tick, configuration.Guidance.KeepOutMarginM));
            }
        }

        return tooClose;
    }
}
