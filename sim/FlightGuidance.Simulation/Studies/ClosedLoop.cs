using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Assessment.Feasibility;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Assessment.Verdicts;
using FlightGuidance.Simulation.Avionics.Timing;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Studies;

/// <summary>Flies a scenario and judges it: truth, sensors, flight code, thrusters and truth again, once a second.</summary>
internal static class ClosedLoop
{
    /// <summary>Cancelling does not throw: the output ends cleanly, and the summary says that it was interrupted.</summary>
    public static RunResult Run(Scenario scenario, RunOptions? options = null, CancellationToken cancel = default)
    {
        options ??= new();
        scenario = ShortestDurations.Resolve(scenario, cancel: CancellationToken.None);
        FlightConfiguration configuration = scenario.ToFlightConfiguration();
        string[] warnings = [.. Feasibility.Warnings(scenario, configuration)];
        Array.ForEach(warnings, warning => options.Warn?.Invoke(warning));
        if (options.RealtimeFactor is not null)
        {
            Rehearse(scenario, cancel);
        }

        (FlownRun flown, RunTiming? timing) = Flight.Fly(scenario, options, cancel);
        RunSummary summary =
            FailureCauses.AddTo(RunAssessment.Summarise(scenario, flown, options.FlightCode, cancel), scenario, cancel);
        return new(summary with { Warnings = [.. warnings, .. summary.Warnings] }, timing);
    }

    /// <summary>Has the runtime compile the code of the first cycles, which would otherwise count as overruns.</summary>
    private static void Rehearse(Scenario scenario, CancellationToken cancel) => Flight.Fly(
        scenario with { DurationS = scenario.Guidance.StepS }, new() { MeasureTiming = true, ReplayLog = Stream.Null }, cancel);
}
