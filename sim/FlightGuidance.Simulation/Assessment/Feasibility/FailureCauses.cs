using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Assessment.Verdicts;
using FlightGuidance.Simulation.Common;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Assessment.Feasibility;

/// <summary>Names the limit that made a manoeuvre fail, where no fault or order did. A limit is named only on evidence.</summary>
internal sealed class FailureCauses(Scenario scenario, RunSummary run, CancellationToken cancel)
{
    private readonly FlightConfiguration _configuration = scenario.ToFlightConfiguration().Anchored();

    // Flying again is slow, and later misses mostly share the cause of the first. The user's own code is not flown again.
    private bool _mayFlyAgain = run.FlightCode is null;

    /// <summary>
    /// Puts the causes first among a run's reasons. Finding them can take far longer than the flight, so cancelling gives the run
    /// as interrupted.
    /// </summary>
    public static RunSummary AddTo(RunSummary run, Scenario scenario, CancellationToken cancel)
    {
        try
        {
            return run with { Reasons = [.. new FailureCauses(scenario, run, cancel).Causes(), .. run.Reasons] };
        }
        catch (OperationCanceledException)
        {
            const string Stopped = "The run was interrupted after the flight, while it checked whether the request can be met.";
            return run with { Reasons = [Stopped, .. run.Reasons], Interrupted = true };
        }
    }

    private IEnumerable<string> Causes()
    {
        PairDistance? start = SlotSpacing.PairInsideKeepOut(scenario, scenario.InitialStates());
        if (start is not null && start.DistanceM < scenario.RequiredDistanceM)
        {
            double keepOutM = scenario.Guidance.KeepOutM;
            yield return $"The start is inside the keep-out of {Metres(keepOutM, start.DistanceM)}: "
                + $"{start.First} and {start.Second} begin {Metres(start.DistanceM, keepOutM)} apart.";
        }

        bool isWhole = run is { Interrupted: false, Stop: null };
        for (int index = start is null ? 0 : 1; index < run.Manoeuvres.Length && scenario.Guidance.Enabled && isWhole; index++)
        {
            if (FailedWithoutFaultOrOrder(index)
                && (Uninterruptible.WaitFor(() => LimitOfPlan(index), cancel) ?? LimitOfHardware(index)) is { } cause)
            {
                yield return cause;
            }
        }
    }

    private bool FailedWithoutFaultOrOrder(int index)
    {
        ManoeuvreSummary manoeuvre = run.Manoeuvres[index];
        if (scenario.Faults.Any(fault => fault.AtS < manoeuvre.EndS) || scenario.Orders.Any(order => order.AtS < manoeuvre.EndS))
        {
            return false;
        }

        // Guidance stops short of slots that are inside the keep-out, perhaps by less than the arrival tolerance.
        Slot[] slots = [.. _configuration.Formations[_configuration.Commands[index].Formation].Slots];
        double? closestAtS = run.Separations?.Least.AtS;
        return manoeuvre.AbortedAtS is not null || manoeuvre.Missed
            || (new RequirementCheck(scenario).LeastDistance(run.Separations).Any() && closestAtS >= manoeuvre.StartS)
            || (slots.All(slot => slot.MeanElements is null)
                && SlotSpacing.PairInsideKeepOut(scenario, [.. slots.Select(slot => slot.State)]) is not null);
    }

    /// <summary>What leaves the manoeuvre with no feasible plan; null if it has one.</summary>
    private string? LimitOfPlan(int index)
    {
        ManoeuvrePlanner planner = new(_configuration, index, closedLoop: true);
        PlanDiagnosis diagnosis = planner.Plan().Diagnosis;
        if (run.Manoeuvres[index].Arrived)
        {
            // The flight has shown that the slots can be reached, whatever a plan with its reserve of thrust says.
            return diagnosis.Limit is BindingLimit.None or BindingLimit.Thrust or BindingLimit.Solver
                ? null
                : $"In the manoeuvre to {scenario.Commands[index].Formation}, {DiagnosisWording.Limit(scenario, diagnosis)}.";
        }

        // Thrust that is too little even to arrive binds before the keep-out does.
        string? slowRamp = diagnosis.Limit is BindingLimit.None or BindingLimit.KeepOut ? BindingRamp(index) : null;
        if (slowRamp is not null || diagnosis.Limit == BindingLimit.None)
        {
            return slowRamp;
        }

        return TurnRateDiagnosis.IfInfeasible(scenario, _configuration, index, closedLoop: true)
            ?? DiagnosisWording.Of(
                scenario, index, diagnosis, diagnosis.Limit.DependsOnDuration() ? planner.ShortestDurationS() : null);
    }

    // A slow throttle ramp makes only part of the full thrust usable. Null unless that part is too little to arrive.
    private string? BindingRamp(int index)
    {
        FlightConfiguration usable = _configuration with
        {
            Satellites = [.. _configuration.Satellites.Select(
                (craft, satellite) => craft with { MaxThrustN = UsableThrust.OfN(_configuration, satellite) })],
        };
        if (usable.Satellites.SequenceEqual(_configuration.Satellites)
            || new ManoeuvrePlanner(usable, index, closedLoop: true).Plan()
                is not { Feasible: false, Diagnosis: { Limit: BindingLimit.Thrust, Satellite: var slow } diagnosis })
        {
            return null;
        }

        (double usableN, double neededN) = (usable.Satellites[slow].MaxThrustN, diagnosis.NeededThrustN);
        string needed = double.IsFinite(neededN) ? $", and would need {Newtons(neededN, usableN)}" : "";
        return $"There is no feasible plan for the manoeuvre to {scenario.Commands[index].Formation}: the throttle's ramp binds. "
            + $"At {Newtons(_configuration.Thrusters.SlewRateNps)} a second, {scenario.Satellites[slow].Name} can follow only "
            + $"{Newtons(usableN, neededN)}{needed}. {Feasibility.RampAdvice}";
    }

    private string? LimitOfHardware(int index)
    {
        if (!_mayFlyAgain || !run.Manoeuvres[index].Missed)
        {
            return null;
        }

        _mayFlyAgain = false;
        return MissInquiry.BindingLimit(scenario, run.Manoeuvres[index], index, cancel);
    }
}
