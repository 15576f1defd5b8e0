using System.Collections.Immutable;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Studies.Campaigns.Results;

internal enum VerificationVerdict
{
    /// <summary>The lower bound reaches the required probability.</summary>
    Met,

    /// <summary>The upper bound is below the required probability.</summary>
    NotMet,

    /// <summary>The required probability lies between the bounds, so more runs are needed.</summary>
    Undecided,
}

/// <summary>One row of the verification matrix.</summary>
/// <param name="Spec">The requirement.</param>
/// <param name="Figure">The figure that it limits.</param>
/// <param name="Runs">The runs that were flown.</param>
/// <param name="Failures">The runs that did not meet it.</param>
/// <param name="Worst">The value that lies furthest towards, or beyond, the limit; null if no run has the figure.</param>
internal sealed record VerificationResult(VerificationSpec Spec, Metric Figure, int Runs, int Failures, double? Worst)
{
    public double LowerBound => ClopperPearson.LowerBound(Failures, Runs, Spec.Confidence);

    public double UpperBound => ClopperPearson.UpperBound(Failures, Runs, Spec.Confidence);

    public VerificationVerdict Verdict => Runs >= RunsNeeded ? VerificationVerdict.Met
        : UpperBound < Spec.Probability ? VerificationVerdict.NotMet
        : VerificationVerdict.Undecided;

    /// <summary>The total of runs that meets the requirement if no further run fails.</summary>
    public long RunsNeeded => ClopperPearson.RunsNeeded(Failures, Spec.Probability, Spec.Confidence);

    /// <summary>Why the requirement is not shown to be met.</summary>
    public string InWords()
    {
        string counts = $"{Spec.Id}: {Failures} of {Runs} runs did not meet the limit on {Spec.Figure}";
        string confidence = $"with {Figures.Percent(Spec.Confidence, 1)} confidence";
        return Verdict == VerificationVerdict.NotMet
            ? $"{counts}. The chance of meeting it is at most {Figures.Percent(UpperBound, Spec.Probability)}, {confidence}, and "
                + $"{Figures.Percent(Spec.Probability, UpperBound)} is required."
            : $"{counts}, which leaves it undecided. To show {Figures.Percent(Spec.Probability, 1)} {confidence} takes "
                + $"{RunsNeeded} runs in all, if no further run fails.";
    }
}

/// <summary>Counts, run by run, the failures of each entry of a scenario's <c>verification</c>.</summary>
internal sealed class VerificationMatrix(ImmutableArray<VerificationSpec> specs, ImmutableArray<string> variedColumns)
{
    // Each failure that these count also fails a requirement with a name of its own.
    private static readonly string[] SummaryRequirements = ["unexcusedFailures", "emptyTanks"];

    private readonly VerificationResult[] _results =
        [.. specs.Select(spec => new VerificationResult(spec, FigureOf(spec, variedColumns)!, 0, 0, null))];

    public ImmutableArray<VerificationResult> Results => [.. _results];

    /// <exception cref="BadInputException">An entry's figure is not a numeric column that the campaign will have.</exception>
    public static void ThrowIfFigureIsUnknown(Scenario scenario, ImmutableArray<(string Column, VariedValue Value)> varied)
    {
        ImmutableArray<string> columns = [.. varied.Where(each => each.Value.Number is not null).Select(each => each.Column)];
        foreach ((int index, VerificationSpec spec) in scenario.Verification.Index())
        {
            Metric figure = FigureOf(spec, columns) ?? throw new BadInputException(
                $"verification[{index}].figure: {UserText.Quote(spec.Figure)} is not a numeric column of runs.csv. "
                + UserText.SuggestAlternatives(spec.Figure, [.. Candidates(columns).Select(metric => metric.Name)]));
            if (figure == Metric.PassiveDistance && scenario.Requirements.MinPassiveDistanceM is null)
            {
                throw new BadInputException(
                    $"verification[{index}].figure: {figure.Name} is worked out "
                    + $"only if requirements.{figure.Requirement} is set.");
            }
        }
    }

    /// <summary>Counts a run. True if it failed in a way that no entry covers, which fails the campaign.</summary>
    public bool AddIsUncovered(RunRow row)
    {
        foreach (ref VerificationResult result in _results.AsSpan())
        {
            (VerificationSpec spec, Metric figure) = (result.Spec, result.Figure);
            double? value = figure.Of(row);
            bool meets =
                Margin(spec, value) >= 0 && !figure.IsCutShortIn(row) && !row.FailedRequirements.Contains(figure.Requirement!);
            result = result with
            {
                Runs = result.Runs + 1,
                Failures = result.Failures + (meets ? 0 : 1),
                Worst = result.Worst is null || Margin(spec, value) < Margin(spec, result.Worst) ? value : result.Worst,
            };
        }

        string[] failed = [.. row.FailedRequirements.Except(SummaryRequirements)];
        return row.Verdict == Verdict.Fail
            && (failed is [] || !failed.All(name => _results.Any(each => each.Figure.Requirement == name)));
    }

    private static double? Margin(VerificationSpec spec, double? value) => value is { } given
        ? Math.Min(spec.AtMost - given ?? double.PositiveInfinity, given - spec.AtLeast ?? double.PositiveInfinity)
        : null;

    private static Metric? FigureOf(VerificationSpec spec, ImmutableArray<string> columns) =>
        Candidates(columns).FirstOrDefault(metric => metric.Name.Equals(spec.Figure, StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<Metric> Candidates(ImmutableArray<string> columns) => Metric.AllOf(CampaignKind.MonteCarlo)
        .Concat(columns.Select((column, index) => new Metric(column, column, "", row => row.Varied[index].Number)));
}
