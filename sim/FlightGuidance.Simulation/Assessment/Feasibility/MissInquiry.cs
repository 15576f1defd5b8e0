using FlightGuidance.Simulation.Assessment.Verdicts;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Assessment.Feasibility;

/// <summary>
/// Finds why a manoeuvre that has a feasible plan missed its slots, by flying it again with one limit of the hardware lifted at a
/// time.
/// </summary>
internal static class MissInquiry
{
    // Any change draws the errors anew, which can turn a narrow miss into an arrival by chance. So the error must at least halve.
    private const double GreatestErrorShare = 0.5;

    // A pulse this much shorter stands for one of any length.
    private const double PulseShortening = 0.01;
    private const double ShortestPulseS = 1e-4;

    /// <summary>A sentence on the first limit without which the manoeuvre arrives; null if there is none.</summary>
    /// <exception cref="OperationCanceledException">Cancelled.</exception>
    public static string? BindingLimit(Scenario scenario, ManoeuvreSummary missed, int index, CancellationToken cancel)
    {
        RequirementSpec limits = scenario.Requirements;
        double ShareOfLimit(ManoeuvreSummary flown) => Math.Max(
            flown.PositionErrorM / limits.ArrivalPositionM ?? 0, flown.VelocityErrorMps / limits.ArrivalVelocityMps ?? 0);

        // Nothing has failed in this flight, and an alarm in a trial would hide the answer.
        Scenario trial = scenario with
        {
            DurationS = missed.EndS,
            FaultManagement = scenario.FaultManagement with { Enabled = false },
            Requirements = limits with { MinPassiveDistanceM = null },
        };
        foreach ((string limit, string remedy, Scenario lifted) in Limits(trial))
        {
            FlownRun again = Flight.Fly(lifted, new(), cancel).Flown;
            cancel.ThrowIfCancellationRequested();
            ManoeuvreSummary flown = new RequirementCheck(scenario).Judged(again.Monitors.Manoeuvres.Summaries()[index]);
            if (flown.Arrived && ShareOfLimit(flown) <= GreatestErrorShare * ShareOfLimit(missed))
            {
                return $"In the manoeuvre to {missed.Formation}, {limit}. Flown {remedy}, it arrives within "
                    + $"{Metres(flown.PositionErrorM!.Value)} and {MetresPerSecond(flown.VelocityErrorMps!.Value)}.";
            }
        }

        return null;
    }

    /// <summary>Each limit that the scenario has, in words, and the scenario without it.</summary>
    private static IEnumerable<(string Limit, string Remedy, Scenario Lifted)> Limits(Scenario scenario)
    {
        (ErrorSpec errors, ThrusterErrorSpec thrusters) = (scenario.Errors, scenario.Errors.Thrusters);

        // Flight code is told of the change too, where it has errors of its own.
        Scenario With(Func<ErrorSpec, ErrorSpec> lift) => scenario with
        {
            Errors = lift(errors),
            Onboard = scenario.Onboard with { Errors = scenario.Onboard.Errors is { } told ? lift(told) : null },
        };
        Scenario WithThrusters(Func<ThrusterErrorSpec, ThrusterErrorSpec> lift) =>
            With(each => each with { Thrusters = lift(each.Thrusters) });

        SatelliteSpec[] thrusting = [.. scenario.Satellites.Where(satellite => satellite.MaxThrustN > 0)];
        if (thrusters.IsPulsed && thrusting.MaxBy(satellite => satellite.MaxThrustN / satellite.MassKg) is { } strongest)
        {
            double pulseMps = thrusters.MinPulseS * strongest.MaxThrustN / strongest.MassKg;
            yield return (
                $"the shortest pulse binds: it changes the velocity of {strongest.Name} by {MetresPerSecond(pulseMps)}",
                "with a far shorter errors.thrusters.minPulseS",
                WithThrusters(each => each with { MinPulseS = Math.Max(ShortestPulseS, PulseShortening * thrusters.MinPulseS) }));
        }

        if (!thrusters.IsPulsed && thrusters.MinThrustN > 0 && thrusting.MinBy(satellite => satellite.MassKg) is { } lightest)
        {
            double firingMps = thrusters.MinThrustN * Math.Max(1, thrusters.MinOnTimeS) / lightest.MassKg;
            yield return (
                $"the least thrust of {Newtons(thrusters.MinThrustN)} binds: the shortest firing changes the velocity of "
                    + $"{lightest.Name} by {MetresPerSecond(firingMps)}",
                "with errors.thrusters.minThrustN at 0",
                WithThrusters(each => each with { MinThrustN = 0, ResolutionN = 0 }));
        }

        if (TurnRateDiagnosis.DescribeSlowestTurn(scenario, scenario.ToFlightConfiguration()) is { } slowest)
        {
            yield return (
                $"the turn rate binds: {slowest}",
                "with instant turns",
                scenario with { Satellites = [.. scenario.Satellites.Select(each => each with { TurnRateDegps = null })] });
        }

        if (!thrusters.IsPulsed && thrusters.SlewRateNps > 0)
        {
            yield return (
                $"the throttle's ramp of {Newtons(thrusters.SlewRateNps)} a second binds",
                "with errors.thrusters.slewRateNps at 0",
                WithThrusters(each => each with { SlewRateNps = 0 }));
        }

        if (errors.Navigation.PositionNoiseM > 0 || errors.Navigation.BiasM > 0)
        {
            yield return (
                "the navigation error binds",
                "with no noise or bias in the relative positions",
                With(each => each with { Navigation = each.Navigation with { PositionNoiseM = 0, BiasM = 0 } }));
        }
    }
}
