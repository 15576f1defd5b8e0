using FlightGuidance.Optimization;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Flies the fleet ahead in nonlinear J2, one sample at a time, and gives any pair's closest approach within the latest sample.
/// A satellite either moves freely, with or without thrust, or stays exactly on a station. Its users decide only which of those
/// applies, how far to look, and which pairs and margins count.
/// </summary>
internal sealed class ClearancePredictor(FlightConfiguration configuration)
{
    private readonly KeepOut _keepOut = new(configuration);
    private readonly RtnState[] _states = new RtnState[configuration.Satellites.Length];
    private readonly Vector3D[] _accelerationsRtnMps2 = new Vector3D[configuration.Satellites.Length];
    private readonly Vector3D[] _startPositionsM = new Vector3D[configuration.Satellites.Length];

    // The two parts of each station. The offset is null for a satellite that has no station.
    private readonly RtnState[] _freeFallPoints = new RtnState[configuration.Satellites.Length];
    private readonly Vector3D?[] _offsetsM = new Vector3D?[configuration.Satellites.Length];
    private readonly bool[] _isOnStation = new bool[configuration.Satellites.Length];
    private KeepOut _inAttitude;
    private bool _hasStations;
    private InertialState _reference;
    private OrbitClock _clock;
    private double _startS;
    private int _samplesPerOrbit;

    /// <summary>The number of samples flown so far.</summary>
    public int Samples { get; private set; }

    /// <summary>The time that those samples cover.</summary>
    public double ElapsedS { get; private set; }

    /// <summary>The time that will be covered after the next sample.</summary>
    public double NextElapsedS => _clock.SampleEndS(Samples, _samplesPerOrbit);

    /// <summary>Starts a forecast in which every satellite falls freely from its estimate.</summary>
    public void Begin(long tick, in FleetState fleet, int samplesPerOrbit)
    {
        Begin(tick, fleet.Reference, samplesPerOrbit);
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            SetState(satellite, fleet[satellite].GuidanceState);
        }
    }

    /// <summary>Starts a forecast whose satellites are then given by <see cref="SetState"/>.</summary>
    public void Begin(long tick, in InertialState reference, int samplesPerOrbit)
    {
        (_startS, _reference, _samplesPerOrbit, _hasStations) = (tick, reference, samplesPerOrbit, false);
        (_clock, Samples, ElapsedS) = (new(reference, configuration.Gravity), 0, 0);
        _inAttitude = _keepOut;
        Array.Clear(_accelerationsRtnMps2);
        Array.Clear(_freeFallPoints);
        Array.Clear(_offsetsM);
        Array.Clear(_isOnStation);
    }

    /// <summary>Lets all fall for a time that is not checked, and starts the samples from there.</summary>
    public void Skip(double durationS)
    {
        OrbitArc.Propagate(ref _reference, configuration.Gravity, durationS, _states, []);
        (_startS, _clock) = (_startS + durationS, new(_reference, configuration.Gravity));
    }

    /// <summary>Gives the attitude that bodies with wheels keep. Without it, every body counts as its bounding sphere.</summary>
    public void SetAttitude(in Attitude attitude) => _inAttitude = _keepOut.During(AttitudeTurn.None(attitude));

    public void SetState(int satellite, in RtnState state) => _states[satellite] = state;

    /// <summary>Puts each satellite that has a station on it.</summary>
    public void SetStations(ReadOnlySpan<Station?> stations)
    {
        for (int satellite = 0; satellite < stations.Length; satellite++)
        {
            if (stations[satellite] is { } station)
            {
                (_freeFallPoints[satellite], _offsetsM[satellite]) = (station.FreeFallPoint, station.OffsetM);
                (_states[satellite], _isOnStation[satellite], _hasStations) = (station.State, true, true);
            }
        }
    }

    /// <summary>Has a satellite fly a constant acceleration from now on, leaving its station if it has one.</summary>
    public void SetThrust(int satellite, Vector3D accelerationRtnMps2) =>
        (_accelerationsRtnMps2[satellite], _isOnStation[satellite]) = (accelerationRtnMps2, false);

    /// <summary>Has a satellite be back on its station by the end of the next sample.</summary>
    public void ReturnToStation(int satellite) => _isOnStation[satellite] = _offsetsM[satellite] is not null;

    /// <summary>Flies the next sample.</summary>
    public void Advance()
    {
        for (int satellite = 0; satellite < _states.Length; satellite++)
        {
            _startPositionsM[satellite] = _states[satellite].PositionM;
        }

        double sampleS = NextElapsedS - ElapsedS;
        if (_hasStations)
        {
            InertialState start = _reference;
            OrbitArc.Propagate(ref start, configuration.Gravity, sampleS, _freeFallPoints, []);
        }

        OrbitArc.Propagate(ref _reference, configuration.Gravity, sampleS, _states, _accelerationsRtnMps2);
        (Samples, ElapsedS) = (Samples + 1, ElapsedS + sampleS);
        for (int satellite = 0; satellite < _states.Length; satellite++)
        {
            if (_isOnStation[satellite] && _offsetsM[satellite] is { } offsetM)
            {
                _states[satellite] = new Station(_freeFallPoints[satellite], offsetM).State;
            }
        }
    }

    /// <summary>Whether a pair's separation changed at all in the latest sample.</summary>
    public bool HasMoved(Pair pair) => StartSeparationM(pair) != EndSeparationM(pair);

    /// <summary>Whether a pair came closer than is required in the latest sample.</summary>
    public bool IsTooClose(in GuardedPair pair) =>
        _inAttitude.ClosestApproach(pair, StartSeparationM(pair.Pair), EndSeparationM(pair.Pair), _startS + ElapsedS).IsBreach;

    private Vector3D StartSeparationM(Pair pair) => _startPositionsM[pair.Second] - _startPositionsM[pair.First];

    private Vector3D EndSeparationM(Pair pair) => _states[pair.Second].PositionM - _states[pair.First].PositionM;
}
