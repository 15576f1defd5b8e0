using FlightGuidance.Onboard;
using FlightGuidance.Reporting.Html.Thinning;

namespace FlightGuidance.Reporting.Html;

/// <summary>The statistics of one satellite's detectors, from every tick.</summary>
internal sealed class DetectorHistory(int buckets)
{
    public ThinnedSeries GateSigma { get; } = new(buckets / 2);

    public ThinnedSeries ScreeningSigma { get; } = new(buckets);

    public ThinnedSeries FitSigma { get; } = new(buckets);

    public ThinnedSeries UnmeasuredS { get; } = new(buckets);

    public ThinnedSeries SilentS { get; } = new(buckets);

    public void Add(long tick, in DetectorLevels levels)
    {
        GateSigma.Add(tick, levels.GateSigma);
        UnmeasuredS.Add(tick, levels.UnmeasuredS);
        SilentS.Add(tick, levels.SilentS);
        if (levels.ScreeningSigma is not null)
        {
            ScreeningSigma.Add(tick, levels.ScreeningSigma);
        }

        if (levels.FitSigma is not null)
        {
            FitSigma.Add(tick, levels.FitSigma);
        }
    }
}
