using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>Matches what flight code detects with what was injected.</summary>
internal sealed class DetectionLog(Scenario scenario) : IRunMonitor
{
    /// <summary>How long after its end a fault can explain a detection, since the residuals outlast their cause.</summary>
    public const double ResidualPersistenceS = 600;

    private readonly double?[] _detectedAtS = new double?[scenario.Faults.Length];
    private readonly bool[] _isRightlyIsolated = new bool[scenario.Satellites.Length];
    private double _splitAtS = double.NegativeInfinity;

    public int FalseAlarms { get; private set; }

    /// <summary>In the order of the scenario's faults.</summary>
    public IReadOnlyList<double?> DetectedAtS => _detectedAtS;

    public bool LatestEventWasFalseAlarm { get; private set; }

    public bool LatestDetectionWasFalseAlarm { get; private set; }

    public void OnEvent(in FlightEvent flightEvent)
    {
        LatestEventWasFalseAlarm = flightEvent.Kind == FlightEventKind.FaultDetected && !Match(flightEvent);
        if (flightEvent.Kind == FlightEventKind.FaultDetected)
        {
            LatestDetectionWasFalseAlarm = LatestEventWasFalseAlarm;
        }

        if (flightEvent.Kind == FlightEventKind.LeaderLost)
        {
            MatchSilence(flightEvent);
        }
    }

    /// <summary>Notes a tick with no leader, or one whose link is down. Sound satellites seem silent then.</summary>
    public void NoteSplit(long tick) => _splitAtS = tick;

    /// <summary>Credits a detection to the earliest undetected fault that explains it. False if no fault explains it.</summary>
    public bool Match(FlightEvent detection)
    {
        int[] causes = [.. Enumerable.Range(0, _detectedAtS.Length)
            .Where(index => Explains(scenario.Faults[index], detection))
            .OrderBy(index => _detectedAtS[index].HasValue)
            .ThenBy(index => scenario.Faults[index].AtS)];
        if (detection.Satellite >= 0 && !detection.Reason.LeavesInService())
        {
            _isRightlyIsolated[detection.Satellite] = causes.Any(index => detection.Tick < scenario.Faults[index].EndS);
        }

        if (causes is [var cause, ..])
        {
            _detectedAtS[cause] ??= detection.Tick;
            return true;
        }

        FalseAlarms++;
        return false;
    }

    /// <summary>
    /// Whether the last detection that took a satellite out of service came while a fault of that family lasted.
    /// </summary>
    public bool WasRightlyIsolated(int satellite) => _isRightlyIsolated[satellite];

    /// <summary>A satellite that misses its orders has noticed every outage that keeps them from it.</summary>
    private void MatchSilence(FlightEvent silence)
    {
        foreach ((int index, FaultSpec fault) in scenario.Faults.Index())
        {
            bool isCause = _splitAtS == silence.Tick || scenario.SatelliteIndex(fault.Satellite) == silence.Satellite;
            if (isCause && IsOutage(fault) && fault.AtS <= silence.Tick && silence.Tick < fault.EndS)
            {
                _detectedAtS[index] ??= silence.Tick;
            }
        }
    }

    private bool IsOutage(FaultSpec fault) => fault.Kind.OutageUnder(scenario.Computers) != Outage.None;

    // Either of two satellites that are cut off finds the other silent, whoever leads.
    private bool SilencedAll(FaultSpec fault, FlightEvent detection) =>
        IsOutage(fault)
        && (scenario.Satellites.Length == 2 || (_splitAtS >= fault.AtS && detection.Tick <= _splitAtS + ResidualPersistenceS))
        && detection.Reason is FlightReason.SatelliteLost or FlightReason.NavigationOutage;

    private bool Explains(FaultSpec fault, FlightEvent detection) =>
        (detection.Satellite < 0 || scenario.SatelliteIndex(fault.Satellite) == detection.Satellite
            || SilencedAll(fault, detection))
        && fault.Kind.MatchesDetection(detection.Reason)
        && detection.Tick >= fault.AtS
        && detection.Tick <= fault.EndS + ResidualPersistenceS;
}
