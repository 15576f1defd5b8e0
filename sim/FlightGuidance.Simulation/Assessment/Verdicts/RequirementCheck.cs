using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Assessment.Verdicts;

/// <summary>
/// Compares figures with the scenario's requirements. Each method gives a sentence for each requirement that is not met.
/// </summary>
internal sealed class RequirementCheck(Scenario scenario)
{
    /// <summary>Lets slots that are exactly the required distance apart pass.</summary>
    public const double RoundingM = 1e-9;

    private readonly RequirementSpec _limits = scenario.Requirements;

    public IEnumerable<string> LeastDistance(Separations? separations, double allowanceM = RoundingM)
    {
        double requiredM = scenario.RequiredDistanceM;
        if (separations?.Least is { } least && least.DistanceM < requiredM - allowanceM)
        {
            string limit = requiredM == scenario.Guidance.KeepOutM ? "keep-out" : "required distance";
            yield return $"{least.First} and {least.Second} came within {Metres(least.DistanceM, requiredM)} "
                + $"at {Seconds(least.AtS)}, "
                + $"{Metres(requiredM - least.DistanceM)} inside the {limit} of {Metres(requiredM, least.DistanceM)}.";
        }
    }

    public IEnumerable<string> PassiveDistance(PassiveSafety? stop, double allowanceM = RoundingM)
    {
        if (stop is null || _limits.MinPassiveDistanceM is not { } limitM)
        {
            yield break;
        }

        (PairDistance least, string premise) = (stop.Separations.Least, $"If all thrust stopped at {Seconds(stop.FromS)}");
        if (least.DistanceM < limitM - allowanceM)
        {
            yield return $"{premise}, {least.First} and {least.Second} would come within {Metres(least.DistanceM, limitM)} at "
                + $"{Seconds(Math.Round(least.AtS))}; at least {Metres(limitM, least.DistanceM)} is required for the next "
                + $"{Seconds(stop.DurationS)}.{(stop.Reentries.IsEmpty ? "" : $" In that drift {stop.ReentriesInWords()}.")}";
        }
        else if (stop.IsCutShort)
        {
            yield return $"{premise}, {stop.ReentriesInWords()}. That leaves no pair after {Seconds(stop.DurationS)} of the "
                + "drift, so requirements.minPassiveDistanceM could not be checked to its end. "
                + "Shorten the drift, or raise the orbit.";
        }
    }

    public IEnumerable<string> GreatestDistance(Separations? separations)
    {
        if (separations?.Greatest is { } greatest
            && _limits.MaxDistanceM is { } limitM
            && greatest.DistanceM > limitM + RoundingM)
        {
            yield return $"{greatest.First} and {greatest.Second} were {Metres(greatest.DistanceM, limitM)} apart "
                + $"at {Seconds(greatest.AtS)}; at most {Metres(limitM, greatest.DistanceM)} is allowed.";
        }
    }

    public IEnumerable<string> RadialNormalDistance(Separations? sinceLastArrival)
    {
        if (sinceLastArrival?.LeastRadialNormal is { } least
            && _limits.MinRadialNormalDistanceM is { } limitM
            && least.DistanceM < limitM - RoundingM)
        {
            yield return $"{least.First} and {least.Second} came within {Metres(least.DistanceM, limitM)} "
                + "in the radial-normal plane at "
                + $"{Seconds(least.AtS)}; at least {Metres(limitM, least.DistanceM)} is required.";
        }
    }

    /// <summary>The manoeuvre with <see cref="ManoeuvreSummary.Arrived"/> filled in.</summary>
    public ManoeuvreSummary Judged(ManoeuvreSummary manoeuvre) => manoeuvre with
    {
        Arrived = manoeuvre is { Outcome: ManoeuvreOutcome.Completed, PositionErrorM: not null } && !Arrival(manoeuvre).Any(),
    };

    public IEnumerable<string> Arrival(ManoeuvreSummary manoeuvre)
    {
        string subject = $"The manoeuvre to {manoeuvre.Formation}";

        if (manoeuvre.PositionErrorM is { } positionM && positionM > _limits.ArrivalPositionM)
        {
            yield return $"{subject} ended with a position error of {Metres(positionM, _limits.ArrivalPositionM)}; "
                + $"at most {Metres(_limits.ArrivalPositionM, positionM)} is allowed.";
        }

        if (manoeuvre.VelocityErrorMps is { } velocityMps && velocityMps > _limits.ArrivalVelocityMps)
        {
            yield return $"{subject} ended with a velocity error of {MetresPerSecond(velocityMps, _limits.ArrivalVelocityMps)}; "
                + $"at most {MetresPerSecond(_limits.ArrivalVelocityMps, velocityMps)} is allowed.";
        }

        // Slots may sit exactly on the keep-out, so the distance may fall short of it by the arrival tolerance.
        if (scenario.Formations[scenario.FormationIndex(manoeuvre.Formation)].CheckRadialNormalAtArrival
            && manoeuvre.RadialNormalDistanceM is { } distanceM
            && distanceM < scenario.Guidance.KeepOutM - _limits.ArrivalPositionM)
        {
            yield return $"{subject} ended with two satellites {Metres(distanceM)} apart in the radial-normal plane, "
                + $"inside the keep-out of {Metres(scenario.Guidance.KeepOutM)} by more than the arrival tolerance.";
        }
    }

    public IEnumerable<string> Hold(double? holdErrorM)
    {
        if (holdErrorM is { } errorM && _limits.HoldPositionM is { } limitM && errorM > limitM)
        {
            yield return $"A satellite strayed {Metres(errorM, limitM)} from its slot in the hold; "
                + $"at most {Metres(limitM, errorM)} is allowed.";
        }
    }

    public IEnumerable<string> Baselines(RunSummary summary)
    {
        if (summary.Baselines.MaxBy(each => each.ControlErrorM) is { ControlErrorM: var errorM } worst
            && _limits.BaselineErrorM is { } limitM && errorM > limitM)
        {
            yield return $"The baseline from {worst.From} to {worst.To} was off by {Metres(errorM, limitM)} in the hold; "
                + $"at most {Metres(limitM, errorM)} is allowed.";
        }
    }

    public IEnumerable<string> Fuel(RunSummary summary) => TotalFuel(summary).Concat(SatelliteFuel(summary));

    public IEnumerable<string> TotalFuel(RunSummary summary)
    {
        if (_limits.MaxDeltaVMps is { } totalMps && summary.DeltaVMps > totalMps)
        {
            yield return $"The total delta-v is {DeltaV(summary.DeltaVMps, totalMps, summary.DeltaVMps)}; "
                + $"at most {DeltaV(totalMps, summary.DeltaVMps, summary.DeltaVMps)} is allowed.";
        }
    }

    public IEnumerable<string> SatelliteFuel(RunSummary summary)
    {
        foreach (SatelliteSummary satellite in summary.Satellites)
        {
            if (_limits.MaxSatelliteDeltaVMps is { } eachMps && satellite.DeltaVMps > eachMps)
            {
                yield return $"The delta-v of {satellite.Name} is {DeltaV(satellite.DeltaVMps, eachMps, summary.DeltaVMps)}; "
                    + $"at most {DeltaV(eachMps, satellite.DeltaVMps, summary.DeltaVMps)} is allowed.";
            }
        }
    }

    /// <summary>
    /// For each fault, its detection delay or, if it was never detected, how long it lasted within the run. A fault that ends
    /// before the allowed delay has passed is thus not counted as missed.
    /// </summary>
    public IEnumerable<double> WaitsForDetectionS(RunSummary summary) => scenario.Faults.Zip(
        summary.Faults, (injected, fault) => fault.DetectionDelayS ?? (Math.Min(injected.EndS, summary.EndS) - fault.AtS));

    /// <summary>
    /// The drift after the run's end is no requirement, but a pass must not hide that this drift breaks the keep-out.
    /// </summary>
    public IEnumerable<string> PassiveSafetyWarnings(RunSummary summary)
    {
        double keepOutM = scenario.Guidance.KeepOutM;
        if (summary.PassiveSafety is { DurationS: > 0, Separations.Least: var least } drift && !IsPassivelySafe(drift))
        {
            yield return $"The formation at the end is not passively safe: if all thrust stopped at {Seconds(drift.FromS)}, "
                + $"{least.First} and {least.Second} would come within {Metres(least.DistanceM, keepOutM)} at "
                + $"{Seconds(least.AtS)}, inside the keep-out of {Metres(keepOutM, least.DistanceM)}.";
        }

        if (new[] { summary.PassiveSafety, summary.WorstThrustStop }.FirstOrDefault(each => each?.Reentries.IsEmpty == false)
            is { } decay)
        {
            yield return $"If all thrust stopped at {Seconds(decay.FromS)}, {decay.ReentriesInWords()}. "
                + (decay.IsCutShort
                    ? $"No pair is left, so the figures of passive safety cover only {Seconds(decay.DurationS)}."
                    : "From then on, the figures of passive safety cover the other satellites.");
        }
    }

    public bool IsPassivelySafe(PassiveSafety drift) =>
        drift.Separations.Least.DistanceM >= scenario.Guidance.KeepOutM - RoundingM;

    public IEnumerable<string> Detection(RunSummary summary)
    {
        foreach ((FaultSummary fault, double waitedS) in summary.Faults.Zip(WaitsForDetectionS(summary)))
        {
            if (_limits.MaxDetectionDelayS is { } limitS && waitedS > limitS)
            {
                string outcome =
                    fault.DetectedAtS is null ? "was never detected" : $"was detected after {Seconds(waitedS, limitS)}";
                yield return $"The {fault.Kind} on {fault.Satellite} at {Seconds(fault.AtS)} {outcome}; "
                    + $"the detection delay may be at most {Seconds(limitS, waitedS)}.";
            }
        }

        if (_limits.MaxFalseAlarms is { } allowed && summary.FalseAlarms > allowed)
        {
            yield return $"The number of false alarms is {Number(summary.FalseAlarms)}; at most {Number(allowed)} is allowed.";
        }
    }
}
