using FlightGuidance.Onboard.Guidance;
using static FlightGuidance.Onboard.Model.ExecutiveTuning;

namespace FlightGuidance.Onboard.Executive;

/// <summary>The start and end of the legs that flight code flies without a command.</summary>
internal readonly struct LegTiming(FlightConfiguration configuration)
{
    private readonly int _stepS = configuration.Guidance.StepS;

    public double PeriodS { get; } = new MissionScale(configuration).PeriodS;

    /// <summary>How long before a command its search begins.</summary>
    public double CommandLeadS => Math.Min(CommandLeadCycles * _stepS, CommandLeadOrbits * PeriodS);

    public Manoeuvre Guard(long tick) => new(tick, 0, WholeStepsS(PeriodS), 0, 0);

    /// <summary>The next try at a transfer, and whether its arrival is clear of thrust blackouts.</summary>
    public (Manoeuvre Transfer, bool AvoidsBlackouts) Transfer(long tick, in WantedTransfer wanted, int formation)
    {
        // The guard leg that is flown meanwhile must not run out.
        long startS = tick + WholeStepsS(Math.Min((double)wanted.LeadCycles * _stepS, GuardRenewalOrbits * PeriodS));
        (double arrivalS, bool avoidsBlackouts) =
            ArrivalTime.Choose(new(configuration), startS + wanted.DurationS(startS, PeriodS), PeriodS);
        return (new(startS, formation, WholeStepsS(arrivalS - startS), 0, 0), avoidsBlackouts);
    }

    private long WholeStepsS(double durationS) => (long)StepGrid.CountSteps(durationS, _stepS) * _stepS;
}
