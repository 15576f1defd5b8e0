using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.World.Faults;

/// <summary>Switches the scenario's faults on and off. A fault is active from its start up to, but not at, its end.</summary>
internal sealed class FaultSchedule
{
    private readonly (FaultSpec Fault, int Satellite)[] _faults;
    private readonly Queue<FaultEdge> _edges;
    private readonly SatelliteFaults[] _satellites;
    private readonly Computers _computers;

    public FaultSchedule(Scenario scenario)
    {
        _computers = scenario.Computers;
        _faults = [.. scenario.Faults.Select(fault => (fault, scenario.SatelliteIndex(fault.Satellite)))];
        _edges = new(scenario.Faults
            .SelectMany(fault => new FaultEdge[] { new(fault.AtS, fault, Begins: true), new(fault.EndS, fault, Begins: false) })
            .OrderBy(edge => edge.TimeS));
        _satellites = [.. scenario.Satellites.Select(_ => new SatelliteFaults())];
    }

    public double NextEdgeS => _edges.Count > 0 ? _edges.Peek().TimeS : double.PositiveInfinity;

    public SatelliteFaults this[int satellite] => _satellites[satellite];

    /// <summary>Moves on to the next start or end of a fault.</summary>
    public FaultEdge AdvanceToNextEdge()
    {
        FaultEdge edge = _edges.Dequeue();
        Array.ForEach(_satellites, satellite => satellite.Clear());
        foreach ((FaultSpec fault, int satellite) in _faults)
        {
            if (fault.AtS <= edge.TimeS && edge.TimeS < fault.EndS)
            {
                _satellites[satellite].Add(fault, _computers);
            }
        }

        return edge;
    }
}

/// <summary>The start or the end of a fault.</summary>
internal readonly record struct FaultEdge(double TimeS, FaultSpec Fault, bool Begins);
