using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Studies.Plans;

/// <summary>The plan of a scenario that has no command: what guidance does in the initial formation with no errors.</summary>
internal sealed class HoldPlan : IRunObserver
{
    private readonly List<OutputSample> _samples = [];

    /// <summary>Covers the scenario's duration, but at most one orbit.</summary>
    public static (ManoeuvrePlan Plan, FlightMode Mode) Of(Scenario ideal)
    {
        FlightConfiguration configuration = ideal.ToFlightConfiguration().Anchored();
        if (ideal.Anchor.Kind != AnchorKind.FreeFall)
        {
            // A plan's states are relative to flight code's reference point, which follows J2 alone. The truth has that same
            // point only if its forces are J2 too.
            ideal = ideal with
            {
                Environment = EnvironmentSpec.J2,
                Anchor = configuration.PassiveAnchor() is null ? AnchorSpec.FreeFall : ideal.Anchor,
            };
        }

        HoldPlan recorder = new();
        RunResult flown = ClosedLoop.Run(
            ideal with
            {
                DurationS = Math.Min(ideal.DurationS ?? double.PositiveInfinity, ideal.OrbitPeriodS()),
                OutputStepS = ideal.Guidance.StepS,
                PassiveSafety = new() { DurationS = 0 },
            },
            new() { Observer = recorder });
        if (flown.Summary.Stop is { } stop)
        {
            throw new InfeasibleRequestException(stop.Description);
        }

        // A kept formation may end anywhere in its window.
        bool isKept = configuration.Formations[configuration.InitialFormation].AfterArrival == AfterArrival.Keep;
        ManoeuvrePlan plan = recorder.ToPlan(isKept);
        return (isKept ? plan : HoldPlanCorrection.EndOnTargets(configuration, plan), recorder._samples[^1].Mode);
    }

    public void OnSample(in OutputSample sample) => _samples.Add(sample with { Satellites = sample.Satellites.ToArray() });

    public void OnEvent(RunEvent runEvent)
    {
    }

    private ManoeuvrePlan ToPlan(bool isKept)
    {
        SatelliteSample[][] histories = [.. Enumerable.Range(0, _samples[0].Satellites.Length)
            .Select(satellite => _samples.Select(sample => sample.Satellites.Span[satellite]).ToArray())];
        return new(
            [.. _samples.Select(sample => sample.TimeS)],
            [.. histories.Select(history => history.Select(sample => sample.Relative).ToArray())],
            [.. histories.Select(history => history[..^1].Select(sample => sample.MeanAccelerationRtnMps2).ToArray())],
            [.. histories.Select(history => isKept ? history[^1].Relative : Target(history[0], history[^1]))],
            [.. histories.Select(history => history[^1].DeltaVMps)],
            default,
            0);
    }

    /// <summary>
    /// The slot at the end of the hold. A slot at rest has zero velocity. A moving slot's velocity is not in the telemetry, so
    /// the satellite's own is taken.
    /// </summary>
    private static RtnState Target(SatelliteSample first, SatelliteSample last) =>
        last.Telemetry?.PlannedPositionRtnM is { } slotM
            ? new(slotM, first.Relative.VelocityMps == default ? default : last.Relative.VelocityMps)
            : last.Relative;
}
