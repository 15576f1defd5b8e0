using FlightGuidance.Onboard.Health;
using static FlightGuidance.Onboard.Model.HoldTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Looks an orbit ahead in a hold, for what the feedback cannot see: drifting stations, dead satellites and no-thrust
/// windows. Two satellites must keep the keep-out, and a held one a given clearance from one that is out of service.
/// </summary>
internal sealed class ClearanceForecast(FlightConfiguration configuration, StationKeeper keeper)
{
    private readonly ThrustBlackouts _windows = new(configuration);
    private readonly RtnState[] _carriers = new RtnState[configuration.Satellites.Length];
    private readonly RtnState[] _states = new RtnState[configuration.Satellites.Length];
    private readonly Vector3D[] _accelerationsMps2 = new Vector3D[configuration.Satellites.Length];
    private readonly Vector3D[] _lastPositionsM = new Vector3D[configuration.Satellites.Length];
    private readonly int[] _looseSamples = new int[configuration.Satellites.Length];

    /// <summary>Whether a pair comes too close even if every station is held.</summary>
    public bool PathsCloseIn(long tick, in FleetState fleet, double aheadS, double clearanceM)
    {
        bool moves = false;
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            moves |= keeper.Stations[satellite] is not { IsFixed: true } || fleet[satellite].Capability.IsLost;
        }

        return moves && ClosesIn(tick, fleet, aheadS, clearanceM, heedWindows: false);
    }

    /// <summary>If the coming windows would bring a pair too close, when the last of them ends.</summary>
    public double? EndOfUnsafeWindowsS(long tick, in FleetState fleet, double aheadS, double clearanceM) =>
        _windows.LastEndS(tick, tick + aheadS) is { } endS && ClosesIn(tick, fleet, aheadS, clearanceM, heedWindows: true)
            ? endS
            : null;

    private bool ClosesIn(long tick, in FleetState fleet, double aheadS, double clearanceM, bool heedWindows)
    {
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            _carriers[satellite] = keeper.Stations[satellite]?.FreeFallPoint ?? default;
            _states[satellite] = keeper.Stations[satellite]?.State ?? fleet[satellite].GuidanceState;
            (_accelerationsMps2[satellite], _looseSamples[satellite]) = (default, 0);
        }

        InertialState reference = fleet.Reference;
        OrbitClock clock = new(reference, configuration.Gravity);
        double elapsedS = 0;
        for (int sample = 0; sample < ForecastSamplesPerOrbit && elapsedS < aheadS; sample++)
        {
            double sampleS = clock.SampleEndS(sample, ForecastSamplesPerOrbit) - elapsedS;
            for (int satellite = 0; satellite < fleet.Count; satellite++)
            {
                _lastPositionsM[satellite] = _states[satellite].PositionM;
                if (heedWindows && keeper.Stations[satellite] is { } station)
                {
                    ThrustThroughWindows(satellite, station, fleet.Reference, tick + elapsedS, sampleS);
                }
            }

            InertialState start = reference;
            OrbitArc.Propagate(ref start, configuration.Gravity, sampleS, _carriers, []);
            OrbitArc.Propagate(ref reference, configuration.Gravity, sampleS, _states, _accelerationsMps2);
            elapsedS += sampleS;
            if (AnyPairTooNear(fleet, clearanceM, elapsedS))
            {
                return true;
            }

            ReturnToStations();
        }

        return false;
    }

    // In a window and for a while after, a satellite has only the steady thrust of its open axes.
    private void ThrustThroughWindows(int satellite, in Station station, in InertialState reference, double fromS, double sampleS)
    {
        Vector3D powered = configuration.Satellites[satellite].ThrustAxes.Indicator();
        Vector3D closed = default;
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            closed += powered[axis] * _windows.BlockedFraction(satellite, axis, fromS, fromS + sampleS, default)
                * Vector3D.Unit(axis);
        }

        _looseSamples[satellite] = closed != default ? RecoverySamples : Math.Max(_looseSamples[satellite] - 1, 0);
        _accelerationsMps2[satellite] = _looseSamples[satellite] > 0
            ? keeper.Attitude.ToRtn(keeper.Attitude.ToBody(keeper.FeedForwardRtnMps2(station, reference)).Times(powered - closed))
            : default;
    }

    private Vector3D PositionM(int satellite) => _looseSamples[satellite] == 0 && keeper.Stations[satellite] is { } station
        ? _carriers[satellite].PositionM + station.OffsetM
        : _states[satellite].PositionM;

    private void ReturnToStations()
    {
        for (int satellite = 0; satellite < _states.Length; satellite++)
        {
            if (_looseSamples[satellite] == 0 && keeper.Stations[satellite] is { } station)
            {
                _states[satellite] = (station with { FreeFallPoint = _carriers[satellite] }).State;
            }
        }
    }

    private bool AnyPairTooNear(in FleetState fleet, double clearanceM, double aheadS)
    {
        for (int first = 0; first < fleet.Count; first++)
        {
            for (int second = first + 1; second < fleet.Count; second++)
            {
                bool oneHeld = (keeper.Stations[first] is null) != (keeper.Stations[second] is null);
                bool hopeless = keeper.Stations[first] is null && keeper.Stations[second] is null
                    && fleet[first].Capability.LastResort != LastResort.Available
                    && fleet[second].Capability.LastResort != LastResort.Available;

                // A passive anchor keeps its station when it is lost, but nobody knows how well.
                bool isLost = fleet[first].Capability.IsLost || fleet[second].Capability.IsLost;
                double neededM = oneHeld || isLost
                    ? clearanceM + fleet[first].UncertaintyM(aheadS) + fleet[second].UncertaintyM(aheadS)
                    : configuration.Guidance.KeepOutM;
                Vector3D from = _lastPositionsM[second] - _lastPositionsM[first];
                Vector3D to = PositionM(second) - PositionM(first);
                if (!hopeless && (isLost || from != to) && Chord.LeastLength(from, to) < neededM)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
