using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Base;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Fields;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Tle;

/// <summary>One object's element sets, of which the nearest in time is used.</summary>
internal sealed class ElementSetOrbit(IReadOnlyList<ElementSet> sets, OrbitFileSettings settings) : IFileOrbit
{
    private const double AccuracyM = 1000;
    private const double FreshDays = 7;

    public Instant DefaultEpoch => sets.Max(set => set.Epoch);

    public string? WhyNoStateAt(Instant time) => null;

    public InertialState StateAt(Instant time, ICollection<string> warnings)
    {
        ElementSet set = NearestSet(time, warnings);
        double elapsedS = time.SecondsSince(set.Epoch);
        double days = Math.Abs(elapsedS) / Instant.SecondsPerDay;
        string age = $"{UserText.Number(Math.Round(days, 1))} days from the element set's own epoch, {set.Epoch}";
        Vector6 teme = Propagator(set).TemeState(elapsedS) ?? throw MessageField.ErrorAt(
            set.Line, $"by SGP4 the satellite has decayed, or has no orbit, at {time}. That is {age}.");
        if (settings.KeepOutM < AccuracyM)
        {
            warnings.Add("a TLE or OMM is good to about a kilometre, "
                + $"which is more than the keep-out of {UserText.Number(settings.KeepOutM)} m.");
        }

        if (days > FreshDays)
        {
            warnings.Add($"the epoch is {age}, and the error of SGP4 grows by kilometres a day.");
        }

        if (set.MayBeCutOff)
        {
            warnings.Add($"the text ends with BSTAR, which may lack digits. {MessageField.TruncationHint}");
        }

        return new FileFrame(FrameKind.Teme).ToInertial(time, teme, settings.Orientation(time));
    }

    private static Sgp4 Propagator(ElementSet set)
    {
        if (set is not { RevolutionsPerDay: > 0, Eccentricity: >= 0 and < 1, InclinationDeg: >= 0 and <= 180 })
        {
            throw MessageField.ErrorAt(
                set.Line, "the mean motion must be positive, the eccentricity from 0 to below 1, and the inclination 0 to 180.");
        }

        return new(set);
    }

    /// <summary>Of sets with one epoch the latest issue counts: by creation date, or set number, or place in the file.</summary>
    private ElementSet NearestSet(Instant time, ICollection<string> warnings)
    {
        Instant epoch = sets.MinBy(each => Math.Abs(time.SecondsSince(each.Epoch)))!.Epoch;
        ElementSet[] issues = [.. sets.Where(set => set.Epoch == epoch)];
        bool areDated = issues.All(set => set.Created is not null);
        bool areNumbered = issues.All(set => set.SetNumber is not null);
        ElementSet latest = issues.OrderBy(set => (areDated ? set.Created : null, areNumbered ? set.SetNumber : null)).Last();
        if (issues.FirstOrDefault(set => !set.HasSameElements(latest)) is { } other)
        {
            warnings.Add($"the element sets on lines {other.Line} and {latest.Line} have the same epoch, {epoch}, but differ. "
                + $"The one on line {latest.Line} is taken as the later issue, and is used.");
        }

        return latest;
    }
}
