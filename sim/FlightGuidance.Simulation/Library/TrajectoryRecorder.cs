using FlightGuidance.Simulation.Loop.Observing;

namespace FlightGuidance.Simulation;

/// <summary>Keeps the samples of a run in memory.</summary>
internal sealed class TrajectoryRecorder(int satellites) : IRunObserver
{
    private readonly List<TrajectoryPoint>[] _points =
        [.. Enumerable.Range(0, satellites).Select(_ => new List<TrajectoryPoint>())];

    public IReadOnlyList<TrajectoryPoint> Of(int satellite) => _points[satellite];

    public void OnSample(in OutputSample sample)
    {
        for (int satellite = 0; satellite < _points.Length; satellite++)
        {
            _points[satellite].Add(new(sample.TimeS, sample.Satellites.Span[satellite]));
        }
    }

    public void OnEvent(RunEvent runEvent)
    {
    }
}
