using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Truth;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>Checks passive safety against the truth: stops all thrust at times along a flight, and lets a copy coast.</summary>
internal sealed class ThrustStops
{
    // A long coast is tried less often, so that the check costs a few times what the flight does.
    private const double MostStopsPerCoast = 48;
    private const double FewestStopsPerOrbit = 32;

    private readonly Scenario _scenario;
    private readonly double _everyS;
    private double _nextS = double.NegativeInfinity;
    private PassiveSafety? _closest;
    private PassiveSafety? _cutShort;

    private ThrustStops(Scenario scenario)
    {
        double coastS = scenario.Guidance.PassiveSafeS > 0 ? scenario.Guidance.PassiveSafeS : scenario.PassiveSafety.DurationS;
        _scenario = scenario with { PassiveSafety = new() { DurationS = coastS } };
        _everyS = Math.Max(
            scenario.Guidance.StepS, Math.Min(coastS / MostStopsPerCoast, scenario.OrbitPeriodS() / FewestStopsPerOrbit));
    }

    /// <summary>The stop that brings a pair closest or, failing a breach, the first whose drift was cut short.</summary>
    public PassiveSafety? Worst =>
        _closest?.Separations.Least.DistanceM < _scenario.Requirements.MinPassiveDistanceM ? _closest : _cutShort ?? _closest;

    /// <summary>Null unless a requirement asks for the check.</summary>
    public static ThrustStops? For(Scenario scenario) =>
        scenario.Requirements.MinPassiveDistanceM is null || scenario.Satellites.Length < 2 ? null : new(scenario);

    public bool IsDue(double timeS) => timeS >= _nextS;

    /// <summary>Tries a stop now. The truth is left as it is.</summary>
    public void Try(double timeS, FormationTruth truth, double[] massesKg)
    {
        _nextS = timeS + _everyS;

        // The frame in which a new truth takes its satellites.
        RtnFrame frame = _scenario.Environment.NeedsDate ? new(truth.Reference, _scenario.Gravity.Field) : truth.Frame;
        RtnState[] states = [.. truth.InertialOffsets.ToArray().Select(offset => frame.FromInertialOffset(offset))];
        PassiveSafety? stop = PassiveDrift.From(
            _scenario.ToTruth(timeS, truth.Reference, states, massesKg), timeS, _scenario, CancellationToken.None);
        bool isCloser = _closest is null || stop?.Separations.Least.DistanceM < _closest.Separations.Least.DistanceM;
        _closest = isCloser ? stop : _closest;
        _cutShort ??= stop is { IsCutShort: true } ? stop : null;
    }
}
