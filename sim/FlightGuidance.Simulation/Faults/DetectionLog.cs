using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Faults;

/// <summary>Matches what flight code detects with what was injected.</summary>
internal sealed class DetectionLog(Scenario scenario)
{
    /// <summary>How long after its end a fault can explain a detection, since the residuals outlast their cause.</summary>
    public const double AftermathS = 600;

    private readonly double?[] _detectedAtS = new double?[scenario.Faults.Length];

    public int FalseAlarms { get; private set; }

    /// <summary>In the order of the scenario's faults.</summary>
    public IReadOnlyList<double?> DetectedAtS => _detectedAtS;

    /// <summary>Credits a detection to the earliest undetected fault that explains it. False if no fault explains it.</summary>
    public bool Match(FlightEvent detection)
    {
        int[] causes = [.. Enumerable.Range(0, _detectedAtS.Length)
            .Where(index => Explains(scenario.Faults[index], detection))
            .OrderBy(index => _detectedAtS[index].HasValue)
            .ThenBy(index => scenario.Faults[index].AtS)];
        if (causes is [var cause, ..])
        {
            _detectedAtS[cause] ??= detection.Tick;
            return true;
        }

        FalseAlarms++;
        return false;
    }

    private bool Explains(FaultSpec fault, FlightEvent detection) =>
        scenario.SatelliteIndex(fault.Satellite) == detection.Satellite
        && fault.Kind.Explains(detection.Reason)
        && detection.Tick >= fault.AtS
        && detection.Tick <= fault.EndS + AftermathS;
}
