using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Assessment.Verdicts;
using FlightGuidance.Simulation.Common;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Simulation.Common.Figures;

namespace FlightGuidance.Simulation.Assessment.Feasibility;

/// <summary>Tells the user what, in a scenario, the satellites cannot do.</summary>
internal static class Feasibility
{
    private const string RampAdvice = "The presets have the ramp of a 25 mN ion thruster: for another, set "
        + "errors.thrusters.slewRateNps, or errors.thrusters.model to coldGas or chemical.";

    /// <summary>
    /// The warnings that need no flight: holds, keeping windows and throttle ramps beyond what the thrusters can do.
    /// </summary>
    public static IEnumerable<string> Warnings(Scenario scenario, FlightConfiguration configuration) =>
        HoldWarnings(scenario, configuration.Anchored())
            .Concat(KeepingWindowWarnings.Of(scenario, configuration.Anchored()))
            .Concat(ThrottleWarnings(scenario, configuration.Anchored()));

    /// <summary>A sentence for each formation that is to be held and cannot be, with the thrust that it would need.</summary>
    private static IEnumerable<string> HoldWarnings(Scenario scenario, FlightConfiguration configuration)
    {
        int?[] occupiedFormations =
        [
            configuration.Commands is [{ AtS: 0 }, ..] ? null : configuration.InitialFormation,
            .. configuration.Commands.Select(command => command.Formation),
            configuration.FaultManagement.SafeFormation,
        ];
        foreach (int index in occupiedFormations.OfType<int>().Distinct())
        {
            FormationSpec formation = scenario.Formations[index];
            if (!configuration.Guidance.Enabled || formation.AfterArrival is AfterArrival.Drift or AfterArrival.Keep)
            {
                continue;
            }

            HoldDemand demand = HoldDemand.Of(configuration, index);
            string lack = DescribeThrustShortfall(scenario.Satellites[demand.Satellite], demand.NeededThrustBodyN);
            if (!demand.CanHold)
            {
                string outcome = formation.AfterArrival == AfterArrival.Hold ? "" : ", so it is left to drift";
                yield return $"The thrusters cannot hold the formation {formation.Name}{outcome}: {lack}.";
            }
            else if (demand.PerigeeGapS > 0 && ComesNearPerigee(scenario, configuration, demand.PerigeeGapS))
            {
                yield return $"The formation {formation.Name} is left {Seconds(Math.Round(demand.PerigeeGapS))} before each "
                    + $"perigee, and regained after it. To hold it there, {lack}.";
            }
        }
    }

    private static bool ComesNearPerigee(Scenario scenario, FlightConfiguration configuration, double withinS)
    {
        OrbitClock clock = new(configuration.ReferenceOrbit, configuration.Gravity);
        double nextS = (clock.SincePerigeeS < withinS ? 0 : clock.PeriodS) - clock.SincePerigeeS;
        return !(scenario.DurationS < nextS - withinS);
    }

    /// <summary>A sentence if the throttle is so slow that some satellite may not follow its plans.</summary>
    private static IEnumerable<string> ThrottleWarnings(Scenario scenario, FlightConfiguration configuration)
    {
        const double LongestRampS = 90;
        double slewRateNps = configuration.Thrusters.SlewRateNps;
        (SatelliteSpec satellite, double thrustN) = scenario.Satellites
            .Select((satellite, index) => (satellite, ThrustN: UsableThrust.OfN(configuration, index)))
            .MaxBy(entry => entry.ThrustN);
        if (configuration.Guidance.Enabled && slewRateNps > 0 && thrustN > LongestRampS * slewRateNps)
        {
            string held = thrustN < satellite.MaxThrustN ? $", and is held to that of its {Newtons(satellite.MaxThrustN)}" : "";
            yield return $"{satellite.Name} takes {Seconds(Math.Round(thrustN / slewRateNps))} to throttle up to "
                + $"{Newtons(thrustN)}{held}, so it may follow its plans poorly. {RampAdvice}";
        }
    }

    /// <summary>
    /// Puts first among a run's reasons the requests that were impossible from the outset. Only a manoeuvre that went wrong
    /// is planned again, but that can take far longer than the flight, so cancelling gives the run as interrupted.
    /// </summary>
    public static RunSummary WithCauses(
        Scenario scenario, FlightConfiguration configuration, RunSummary run, CancellationToken cancel)
    {
        try
        {
            string[] causes = [.. Causes(scenario, configuration, run, cancel), .. BindingPulse(scenario, configuration, run)];
            return run with { Reasons = [.. causes, .. run.Reasons] };
        }
        catch (OperationCanceledException)
        {
            const string Stopped = "The run was interrupted after the flight, while it checked whether the request can be met.";
            return run with { Reasons = [Stopped, .. run.Reasons], Interrupted = true };
        }
    }

    private static IEnumerable<string> Causes(
        Scenario scenario, FlightConfiguration configuration, RunSummary run, CancellationToken cancel)
    {
        PairDistance? crowdedStart = SlotSpacing.PairInsideKeepOut(scenario, scenario.InitialStates());
        if (crowdedStart is not null && crowdedStart.DistanceM < scenario.RequiredDistanceM)
        {
            yield return $"The start is inside the keep-out of {Metres(scenario.Guidance.KeepOutM)}: "
                + $"{crowdedStart.First} and {crowdedStart.Second} begin {Metres(crowdedStart.DistanceM)} apart.";
        }

        bool isWhole = run is { Interrupted: false, Stop: null };
        for (int index = 0; index < run.Manoeuvres.Length && configuration.Guidance.Enabled && isWhole; index++)
        {
            if (!(index == 0 && crowdedStart is not null)
                && FailedWithoutFaultOrOrder(scenario, configuration, run, index)
                && Uninterruptible.WaitFor(() => BindingLimitOf(scenario, configuration, index), cancel) is { } refusal)
            {
                yield return refusal;
            }
        }
    }

    private static string? BindingLimitOf(Scenario scenario, FlightConfiguration configuration, int index)
    {
        ManoeuvrePlanner planner = new(configuration.Anchored(), index, closedLoop: true);
        if (planner.Plan() is not { Feasible: false, Diagnosis: var diagnosis })
        {
            return BindingRamp(scenario, configuration.Anchored(), index)
                ?? TurnRateDiagnosis.IfMissed(scenario, configuration, index);
        }

        // Thrust that is too little even to arrive binds before the keep-out does.
        if (diagnosis.Limit == BindingLimit.KeepOut && BindingRamp(scenario, configuration.Anchored(), index) is { } slowRamp)
        {
            return slowRamp;
        }

        if (TurnRateDiagnosis.IfInfeasible(scenario, configuration.Anchored(), index, closedLoop: true) is { } slowTurn)
        {
            return slowTurn;
        }

        double? shortestS = diagnosis.Limit.DependsOnDuration() ? planner.ShortestDurationS() : null;
        return DiagnosisWording.Of(scenario, index, diagnosis, shortestS);
    }

    // A slow throttle ramp makes only part of the full thrust usable. Null unless that part is too little to arrive.
    private static string? BindingRamp(Scenario scenario, FlightConfiguration configuration, int index)
    {
        FlightConfiguration usable = configuration with
        {
            Satellites = [.. configuration.Satellites.Select(
                (craft, satellite) => craft with { MaxThrustN = UsableThrust.OfN(configuration, satellite) })],
        };
        if (usable.Satellites.SequenceEqual(configuration.Satellites)
            || new ManoeuvrePlanner(usable, index, closedLoop: true).Plan()
                is not { Feasible: false, Diagnosis: { Limit: BindingLimit.Thrust, Satellite: var slow } diagnosis })
        {
            return null;
        }

        string needed = double.IsFinite(diagnosis.NeededThrustN) ? $", and would need {Newtons(diagnosis.NeededThrustN)}" : "";
        return $"There is no feasible plan for the manoeuvre to {scenario.Commands[index].Formation}: the throttle's ramp binds. "
            + $"At {Newtons(configuration.Thrusters.SlewRateNps)} a second, {scenario.Satellites[slow].Name} can follow only "
            + $"{Newtons(usable.Satellites[slow].MaxThrustN)}{needed}. {RampAdvice}";
    }

    private static IEnumerable<string> BindingPulse(Scenario scenario, FlightConfiguration configuration, RunSummary run)
    {
        SatelliteSpec strongest = scenario.Satellites.MaxBy(satellite => satellite.MaxThrustN / satellite.MassKg)!;
        double? pulseMps = configuration.Thrusters.MinPulseS * strongest.MaxThrustN / strongest.MassKg;
        double allowedMps = scenario.Requirements.ArrivalVelocityMps;
        if (pulseMps is { } leastMps
            && run.Manoeuvres.Any(each => each.VelocityErrorMps > allowedMps && each.VelocityErrorMps < 2 * leastMps))
        {
            yield return $"The shortest pulse binds: it changes the velocity of {strongest.Name} by {MetresPerSecond(leastMps)}.";
        }
    }

    private static bool FailedWithoutFaultOrOrder(Scenario scenario, FlightConfiguration configuration, RunSummary run, int index)
    {
        ManoeuvreSummary manoeuvre = run.Manoeuvres[index];
        if (scenario.Faults.Any(fault => fault.AtS < manoeuvre.EndS) || scenario.Orders.Any(order => order.AtS < manoeuvre.EndS))
        {
            return false;
        }

        // Guidance stops short of slots that are inside the keep-out, perhaps by less than the arrival tolerance.
        Slot[] slots = [.. configuration.Formations[configuration.Commands[index].Formation].Slots];
        RequirementCheck check = new(scenario);
        return manoeuvre.AbortedAtS is not null || check.Arrival(manoeuvre).Any()
            || (check.LeastDistance(run.Separations).Any() && run.Separations?.Least.AtS >= manoeuvre.StartS)
            || (slots.All(slot => slot.MeanElements is null)
                && SlotSpacing.PairInsideKeepOut(scenario, [.. slots.Select(slot => slot.State)]) is not null);
    }

    private static string DescribeThrustShortfall(SatelliteSpec satellite, Vector3D neededN)
    {
        double LimitN(int axis) => satellite.ThrustAxes.Has(axis) ? satellite.MaxThrustN : 0;

        int worst = Enumerable.Range(0, BodyAxis.Count).MaxBy(axis => Math.Abs(neededN[axis]) - LimitN(axis));
        return $"{satellite.Name} would need {Newtons(Math.Abs(neededN[worst]))} on {Axes(BodyAxis.Of(worst))}, "
            + $"where it has {(LimitN(worst) > 0 ? Newtons(LimitN(worst)) : "no thruster")}";
    }
}
