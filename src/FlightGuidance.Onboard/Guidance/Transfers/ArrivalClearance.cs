using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.HoldTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Checks that stations stay clear of the satellites that are out of service, for a while after arrival. The plan of a transfer
/// sees nothing beyond its end, and could deliver a satellite into the path of a failed one.
/// </summary>
internal sealed class ArrivalClearance(FlightConfiguration configuration, ClearancePredictor predictor)
{
    private const int Samples = (int)(ClearAfterArrivalOrbits * ForecastSamplesPerOrbit);

    private readonly Station?[] _trial = new Station?[configuration.Satellites.Length];
    private readonly int[] _triedStations = new int[configuration.Satellites.Length];

    /// <summary>
    /// Removes the stations that would not stay clear. False if one of them is the passive anchor's, or if fewer are left than
    /// there are satellites to take them.
    /// </summary>
    public bool TryKeepClear(long tick, Span<Station?> stations, double arrivalInS, in FleetState fleet)
    {
        // There may be more stations than working satellites, so those try the stations in batches.
        for (int next = 0; next < stations.Length && fleet.AnyCommandable;)
        {
            for (int satellite = 0; satellite < fleet.Count; satellite++)
            {
                while (next < stations.Length && (stations[next] is null || fleet[next].IsPassive))
                {
                    next++;
                }

                _triedStations[satellite] = fleet[satellite].IsPassive ? satellite
                    : fleet[satellite].IsCommandable && next < stations.Length ? next++
                    : -1;
                _trial[satellite] = _triedStations[satellite] < 0 ? null : stations[_triedStations[satellite]];
            }

            RemoveUnsafe(tick, stations, arrivalInS, fleet);
        }

        int spare = 0;
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            spare +=
                (stations[satellite] is null || fleet[satellite].IsPassive ? 0 : 1) - (fleet[satellite].IsCommandable ? 1 : 0);
        }

        return spare >= 0 && (configuration.PassiveAnchor() is not { } anchor || stations[anchor] is not null);
    }

    private void RemoveUnsafe(long tick, Span<Station?> stations, double arrivalInS, in FleetState fleet)
    {
        predictor.Begin(tick, fleet, ForecastSamplesPerOrbit);
        predictor.Skip(arrivalInS);
        predictor.SetStations(_trial);
        while (predictor.Samples < Samples)
        {
            predictor.Advance();
            for (int held = 0; held < fleet.Count; held++)
            {
                if (_trial[held] is not null && IsTooCloseToAnyDrifter(tick, held, fleet))
                {
                    stations[_triedStations[held]] = null;
                }
            }
        }
    }

    private bool IsTooCloseToAnyDrifter(long tick, int held, in FleetState fleet)
    {
        bool tooClose = false;
        for (int drifter = 0; drifter < fleet.Count; drifter++)
        {
            Pair pair = new(Math.Min(held, drifter), Math.Max(held, drifter));
            tooClose |= _trial[drifter] is null && !fleet[drifter].IsCommandable
                && predictor.IsTooClose(GuardedPair.Of(pair, fleet, tick, configuration.Guidance.KeepOutMarginM));
        }

        return tooClose;
    }
}
