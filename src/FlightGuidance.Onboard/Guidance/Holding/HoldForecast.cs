using FlightGuidance.Onboard.Health;
using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.HoldTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Looks up to an orbit ahead in a hold, for the dangers that feedback cannot see: stations that move, satellites that drift, and
/// thrust blackouts. Two held satellites must keep the keep-out. A held satellite keeps a margin more from one that drifts.
/// </summary>
internal sealed class HoldForecast(FlightConfiguration configuration, StationKeeper keeper, ClearancePredictor predictor)
{
    private readonly ThrustBlackouts _blackouts = new(configuration);

    // For each satellite, the samples that are left until it has recovered from a blackout.
    private readonly int[] _samplesOffStation = new int[configuration.Satellites.Length];

    /// <summary>Whether a pair comes too close even if every station is held.</summary>
    public bool PathsCloseIn(long tick, in FleetState fleet, double aheadS, double marginM)
    {
        bool anyMoves = false;
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            anyMoves |= keeper.Stations[satellite] is not { IsFixed: true } || fleet[satellite].Capability.IsLost;
        }

        return anyMoves && ClosesIn(tick, fleet, aheadS, marginM, withBlackouts: false);
    }

    /// <summary>If the coming blackouts would bring a pair too close, the time at which the last of them ends.</summary>
    public double? EndOfUnsafeBlackoutsS(long tick, in FleetState fleet, double aheadS, double marginM) =>
        _blackouts.LastEndS(tick, tick + aheadS) is { } endS && ClosesIn(tick, fleet, aheadS, marginM, withBlackouts: true)
            ? endS
            : null;

    private bool ClosesIn(long tick, in FleetState fleet, double aheadS, double marginM, bool withBlackouts)
    {
        predictor.Begin(tick, fleet, ForecastSamplesPerOrbit);
        predictor.SetStations(keeper.Stations);
        predictor.SetAttitude(keeper.Attitude);
        Array.Clear(_samplesOffStation);
        while (predictor.Samples < ForecastSamplesPerOrbit && predictor.ElapsedS < aheadS)
        {
            for (int satellite = 0; satellite < fleet.Count && withBlackouts; satellite++)
            {
                if (keeper.Stations[satellite] is { } station)
                {
                    ApplyBlackouts(satellite, station, fleet.Reference, tick + predictor.ElapsedS, tick + predictor.NextElapsedS);
                }
            }

            predictor.Advance();
            if (AnyPairTooClose(tick, fleet, marginM))
            {
                return true;
            }
        }

        return false;
    }

    // In a blackout, and until it has recovered, a satellite has only the feed-forward thrust of the axes that are not blocked.
    private void ApplyBlackouts(int satellite, in Station station, in InertialState reference, double fromS, double toS)
    {
        Vector3D fitted = configuration.Satellites[satellite].ThrustAxes.Indicator();
        Vector3D blocked = default;
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            blocked += fitted[axis] * _blackouts.BlockedFraction(satellite, axis, fromS, toS, default) * Vector3D.Unit(axis);
        }

        _samplesOffStation[satellite] = blocked != default ? RecoverySamples : Math.Max(_samplesOffStation[satellite] - 1, 0);
        if (_samplesOffStation[satellite] == 0)
        {
            predictor.ReturnToStation(satellite);
            return;
        }

        Vector3D feedForwardBodyMps2 = keeper.Attitude.ToBody(keeper.FeedForwardRtnMps2(station, reference));
        predictor.SetThrust(satellite, keeper.Attitude.ToRtn(feedForwardBodyMps2.Times(fitted - blocked)));
    }

    private bool AnyPairTooClose(long tick, in FleetState fleet, double marginM)
    {
        for (int first = 0; first < fleet.Count; first++)
        {
            for (int second = first + 1; second < fleet.Count; second++)
            {
                if (IsTooClose(tick, fleet, new(first, second), marginM))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private bool IsTooClose(long tick, in FleetState fleet, Pair pair, double marginM)
    {
        (Capability first, Capability second) = (fleet[pair.First].Capability, fleet[pair.Second].Capability);
        (bool firstIsHeld, bool secondIsHeld) =
            (keeper.Stations[pair.First] is not null, keeper.Stations[pair.Second] is not null);
        bool canBeHelped =
            firstIsHeld || secondIsHeld || first.LastResort == LastResort.Available || second.LastResort == LastResort.Available;

        // A passive anchor keeps its station when it is lost, but how well is not known.
        bool isLost = first.IsLost || second.IsLost;
        GuardedPair guarded = firstIsHeld != secondIsHeld || isLost ? GuardedPair.Of(pair, fleet, tick, marginM) : new(pair);
        return canBeHelped && (isLost || predictor.HasMoved(pair)) && predictor.IsTooClose(guarded);
    }
}
