using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Assessment.Verdicts;

/// <summary>Judges the clearance, pointing, plumes, wheels and eclipses of the bodies, and the corridors.</summary>
internal sealed class BodyRequirements(Scenario scenario, RunSummary figures)
{
    /// <summary>
    /// A plan has no margin, so its shapes lie on the clearance to within the convergence of its linearisations.
    /// </summary>
    private const double PlanToleranceM = 1e-3;

    private const string NeverApplied = "The cone did not apply before the run ended or a fault began.";

    private readonly RequirementSpec _limits = scenario.Requirements;

    /// <summary>A requirement, with the sentence to give if it is not met.</summary>
    private sealed record Judged(RequirementResult Result, string? Breach);

    public IEnumerable<RequirementResult> Results => All.Select(each => each.Result);

    public IEnumerable<string> Reasons => All.Where(each => each.Result.Met == false).Select(each => each.Breach!);

    public IEnumerable<string> Warnings
    {
        get
        {
            foreach (ConeSummary cone in Cones)
            {
                if (cone is { Worst: { IsMet: false } worst, WorstUnexcused: null or { IsMet: true } })
                {
                    yield return
                        $"{Breach(cone, worst)} That follows an injected fault or an order, so it does not fail the run.";
                }
            }

            foreach (BodySummary body in Bodies.Where(body => body.WheelMomentumShare >= 1 - 1e-9))
            {
                yield return $"A wheel of {body.Name} reached its greatest momentum, and could not take more.";
            }

            foreach (PlumeSummary plume in Plumes.Where(_ => scenario.Guidance.AvoidPlumes && _limits.MaxPlumeS is null))
            {
                yield return $"{Strike(plume)}, although guidance.avoidPlumes is set.";
            }
        }
    }

    private IEnumerable<BodySummary> Bodies => figures.Bodies ?? [];

    private IEnumerable<PlumeSummary> Plumes => figures.Plumes ?? [];

    private IEnumerable<ConeSummary> Cones => [.. figures.Pointing ?? [], .. figures.Corridors ?? []];

    private IEnumerable<Judged> All =>
        new[] { Clearance(), PointingError(), PlumeTime(), WheelMomentum(), Eclipse() }.OfType<Judged>()
            .Concat(Cones.Select(Cone));

    /// <summary>A summary with what the monitors of the bodies and the corridors measured.</summary>
    public static RunSummary WithFigures(RunSummary summary, RunMonitors monitors) => summary with
    {
        LeastClearance = monitors.Bodies?.Clearance.Least,
        Bodies = monitors.Bodies is { } bodies ? [.. bodies.Each.Select(each => each.Summary)] : null,
        Pointing = monitors.Bodies?.Cones is { } cones ? [.. cones.Select(each => each.Summary)] : null,
        Plumes = monitors.Bodies is null ? null : monitors.Bodies.Plumes?.Summaries ?? [],
        Corridors = monitors.Corridors?.Summaries,
    };

    private static string Degrees(double angleDeg) => Number(angleDeg, "0.####") + "°";

    private static string Strike(PlumeSummary plume) =>
        $"The plumes of {plume.From} struck {plume.Onto} for {Seconds(plume.DurationS, 0)}, first at {Seconds(plume.FirstAtS)}";

    private static string Breach(ConeSummary cone, WorstAngle worst)
    {
        string bound = $"{(worst.AngleDeg > worst.LimitDeg ? "at most" : "at least")} {Degrees(worst.LimitDeg)} is required";
        return cone switch
        {
            CorridorSummary corridor => $"{corridor.Satellite} left its corridor about {corridor.About} on the way to "
                + $"{corridor.Formation}: at {Seconds(worst.AtS)} it was {Degrees(worst.AngleDeg)} from the axis; {bound}.",
            PointingSummary pointing => $"{pointing.Satellite} broke its pointing cone {pointing.Name}: at {Seconds(worst.AtS)} "
                + $"the axis was {Degrees(worst.AngleDeg)} from its target; {bound}.",
            _ => throw new ArgumentOutOfRangeException(nameof(cone)),
        };
    }

    private static Judged Cone(ConeSummary cone)
    {
        string name = cone switch
        {
            PointingSummary pointing => $"{RequirementResult.PointingPrefix}{pointing.Satellite}.{pointing.Name}",
            CorridorSummary corridor => $"{RequirementResult.CorridorPrefix}{Number(corridor.Command)}",
            _ => throw new ArgumentOutOfRangeException(nameof(cone)),
        };
        return cone.WorstUnexcused is { } worst
            ? new(new(name, worst.LimitDeg, worst.AngleDeg, worst.IsMet, worst.MarginDeg), Breach(cone, worst))
            : new(new(name, cone.LimitDeg, null, null, null) { Why = NeverApplied }, null);
    }

    private static Judged AtMost(string name, double limit, double value, string breach) =>
        new(new(name, limit, value, value <= limit, limit - value), breach);

    /// <summary>Whatever the limit, bodies that touch fail.</summary>
    private Judged? Clearance()
    {
        if (figures.LeastClearance is not { } least)
        {
            return null;
        }

        double limitM = _limits.MinClearanceM ?? scenario.Guidance.ClearanceM ?? 0;
        double allowanceM = figures.Plan is null ? RequirementCheck.RoundingM : PlanToleranceM;
        bool isMet = least.DistanceM > 0 && least.DistanceM >= limitM - allowanceM;
        string pair = $"The bodies of {least.First} and {least.Second}";
        return new(
            new("minClearanceM", limitM, least.DistanceM, isMet, least.DistanceM - limitM),
            least.DistanceM == 0
                ? $"{pair} touched at {Seconds(least.AtS)}, so they had no clearance."
                : $"{pair} came within {Metres(least.DistanceM, limitM)} at {Seconds(least.AtS)}; "
                    + $"a clearance of at least {Metres(limitM, least.DistanceM)} is required.");
    }

    private Judged? PointingError()
    {
        const string Name = "maxPointingErrorDeg";
        if (_limits.MaxPointingErrorDeg is not { } limitDeg || figures.Bodies is null)
        {
            return null;
        }

        return Bodies.MaxBy(body => body.PointingErrorDeg) is { PointingErrorDeg: { } errorDeg, PointingErrorAtS: { } atS } worst
            ? AtMost(
                Name,
                limitDeg,
                errorDeg,
                $"The pointing error of {worst.Name} was {Degrees(errorDeg)} at {Seconds(atS)}; "
                + $"at most {Degrees(limitDeg)} is allowed.")
            : new(new(Name, limitDeg, null, null, null) { Why = "Every body lost its attitude at the start." }, null);
    }

    private Judged? PlumeTime()
    {
        PlumeSummary? longest = Plumes.MaxBy(plume => plume.DurationS);
        return _limits.MaxPlumeS is { } limitS && figures.Plumes is not null
            ? AtMost(
                "maxPlumeS",
                limitS,
                longest?.DurationS ?? 0,
                longest is null ? "" : $"{Strike(longest)}; at most {Seconds(limitS)} in a plume is allowed.")
            : null;
    }

    private Judged? WheelMomentum() =>
        _limits.MaxWheelMomentumShare is { } limit
        && Bodies.MaxBy(body => body.WheelMomentumShare) is { WheelMomentumShare: { } share } fullest
            ? AtMost(
                "maxWheelMomentumShare",
                limit,
                Math.Min(share, 1),
                $"A wheel of {fullest.Name} held {Percent(share, limit)} of its greatest momentum; "
                + $"at most {Percent(limit, share)} is allowed.")
            : null;

    private Judged? Eclipse() => _limits.MaxEclipseS is { } limitS && Bodies.MaxBy(body => body.LongestEclipseS) is { } darkest
        ? AtMost(
            "maxEclipseS",
            limitS,
            darkest.LongestEclipseS,
            $"{darkest.Name} was in an eclipse for {Seconds(darkest.LongestEclipseS, limitS)}; "
            + $"at most {Seconds(limitS, darkest.LongestEclipseS)} is allowed.")
        : null;
}
