using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Runs.Wording;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Truth;

namespace FlightGuidance.Simulation.Runs;

/// <summary>Checks passive safety against the truth: stops all thrust at times along a flight, and lets a copy coast.</summary>
internal sealed class ThrustStops
{
    // A long coast is tried less often, so that the check costs a few times what the flight does.
    private const double MostStopsPerCoast = 48;
    private const double FewestStopsPerOrbit = 32;

    private readonly Scenario _scenario;
    private readonly double _everyS;
    private double _nextS = double.NegativeInfinity;

    private ThrustStops(Scenario scenario)
    {
        double coastS = scenario.Guidance.PassiveSafeS > 0 ? scenario.Guidance.PassiveSafeS : scenario.PassiveSafety.DurationS;
        _scenario = scenario with { PassiveSafety = new() { DurationS = coastS } };
        _everyS = Math.Max(
            scenario.Guidance.StepS, Math.Min(coastS / MostStopsPerCoast, scenario.OrbitPeriodS() / FewestStopsPerOrbit));
    }

    /// <summary>The stop that brings a pair closest.</summary>
    public PassiveSafety? Worst { get; private set; }

    /// <summary>Null unless a requirement asks for the check.</summary>
    public static ThrustStops? For(Scenario scenario) =>
        scenario.Requirements.MinPassiveDistanceM is null || scenario.Satellites.Length < 2 ? null : new(scenario);

    /// <summary>Refuses a passive time that the end formations of a stored command cannot give.</summary>
    /// <exception cref="InfeasibleRequestException">With the longest time that they can.</exception>
    public static void RefuseImpossible(Scenario scenario)
    {
        bool isAsked = scenario.Guidance is { PassiveSafeS: > 0, Enabled: true };
        for (int index = 0; index < scenario.Commands.Length && isAsked; index++)
        {
            if (scenario.Commands[index].UplinkAtS is null
                && new ManoeuvrePlanner(scenario.ToFlightConfiguration().Anchored(), index).DiagnoseEnds() is
                { Limit: BindingLimit.StartNotPassivelySafe or BindingLimit.TargetNotPassivelySafe } diagnosis)
            {
                throw new InfeasibleRequestException(DiagnosisWording.Of(scenario, index, diagnosis, shortestS: null));
            }
        }
    }

    public bool IsDue(double timeS) => timeS >= _nextS;

    /// <summary>Tries a stop now. The truth is left as it is.</summary>
    public void Try(double timeS, FormationTruth truth, double[] massesKg)
    {
        _nextS = timeS + _everyS;

        // The frame in which a new truth takes its satellites.
        RtnFrame frame = _scenario.Environment.NeedsDate ? new(truth.Reference, _scenario.Gravity.Field) : truth.Frame;
        RtnState[] states = [.. truth.InertialOffsets.ToArray().Select(offset => frame.FromInertialOffset(offset))];
        PassiveSafety? stop = SeparationSummaries.DriftFrom(
            _scenario.ToTruth(timeS, truth.Reference, states, massesKg), timeS, _scenario, CancellationToken.None);
        Worst = Worst is null || stop?.Separations.Least.DistanceM < Worst.Separations.Least.DistanceM ? stop : Worst;
    }
}
