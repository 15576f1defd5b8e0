using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Looks ahead in a hold for what the feedback cannot see: drifting stations, dead satellites, no-thrust windows.
/// </summary>
internal sealed class ClearanceForecast(FlightConfiguration configuration, Fleet fleet, StationKeeper keeper)
{
    private const int SamplesPerOrbit = 96;

    // After a window, a satellite needs about this fraction of an orbit to stop.
    private const double RecoveryOrbits = 0.1;

    private readonly RtnState[] _states = new RtnState[fleet.Count];
    private readonly Vector3D[] _accelerationsMps2 = new Vector3D[fleet.Count];
    private readonly Vector3D[] _positionsM = new Vector3D[fleet.Count];
    private readonly Vector3D[] _lastPositionsM = new Vector3D[fleet.Count];
    private readonly bool[] _loose = new bool[fleet.Count];

    /// <summary>
    /// Whether, within an orbit, two satellites come inside the keep-out, or one comes within a given distance of a
    /// satellite that is out of service.
    /// </summary>
    public bool ClosesIn(long tick, double clearanceM, NoThrustWindow? window, in Attitude attitude)
    {
        bool moves = window is not null;
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            Station? station = keeper.Stations[satellite];
            moves |= station is not { IsFixed: true };
            _states[satellite] = station?.Anchor ?? fleet[satellite].GuidanceState;
            _lastPositionsM[satellite] = station?.State.PositionM ?? _states[satellite].PositionM;
            (_accelerationsMps2[satellite], _loose[satellite]) = (default, false);
        }

        InertialState reference = fleet.Reference;
        double sampleS = fleet.PeriodS / SamplesPerOrbit;
        for (int sample = 0; moves && sample < SamplesPerOrbit; sample++)
        {
            double timeS = tick + (sample * sampleS);
            if (timeS > window?.EndS + (RecoveryOrbits * fleet.PeriodS))
            {
                break;
            }

            if (window is { } closed && timeS + sampleS > closed.StartS)
            {
                Release(closed, attitude);
            }

            OrbitArc.Propagate(ref reference, configuration.Gravity, sampleS, _states, _accelerationsMps2);
            for (int satellite = 0; satellite < fleet.Count; satellite++)
            {
                _positionsM[satellite] = _states[satellite].PositionM
                    + (_loose[satellite] ? default : keeper.Stations[satellite]?.OffsetM ?? default);
            }

            if (AnyPairTooNear(clearanceM, (sample + 1) * sampleS))
            {
                return true;
            }

            _positionsM.CopyTo(_lastPositionsM, 0);
        }

        return false;
    }

    // From here on, a satellite in the window has only the steady thrust of its open axes.
    private void Release(in NoThrustWindow window, in Attitude attitude)
    {
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            if (!_loose[satellite] && (window.Satellite ?? satellite) == satellite && keeper.Stations[satellite] is { } station)
            {
                BodyAxes open = configuration.Satellites[satellite].ThrustAxes & ~window.Axes;
                _loose[satellite] = true;
                _states[satellite] = (station with { Anchor = _states[satellite] }).State;
                _accelerationsMps2[satellite] =
                    attitude.ToRtn(attitude.ToBody(keeper.FeedForwardRtnMps2(station)).Times(open.Indicator()));
            }
        }
    }

    private bool AnyPairTooNear(double clearanceM, double aheadS)
    {
        for (int first = 0; first < fleet.Count; first++)
        {
            for (int second = first + 1; second < fleet.Count; second++)
            {
                int held = (keeper.Stations[first] is null ? 0 : 1) + (keeper.Stations[second] is null ? 0 : 1);
                double neededM = held == 2 ? configuration.Guidance.KeepOutM
                    : held == 1 ? clearanceM + fleet[first].UncertaintyM(aheadS) + fleet[second].UncertaintyM(aheadS) : 0;
                Vector3D from = _lastPositionsM[second] - _lastPositionsM[first];
                Vector3D to = _positionsM[second] - _positionsM[first];
                if (from != to && Chord.LeastLength(from, to) < neededM)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
