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
        ElementSet set = sets.MinBy(each => Math.Abs(time.SecondsSince(each.Epoch)))!;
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

        var propagator = new Sgp4(set);
        return propagator.PeriodMinutes >= Sgp4.DeepSpaceMinutes
            ? throw MessageField.ErrorAt(
                set.Line,
                $"this is a deep-space element set, with a period of {UserText.Number(Math.Round(propagator.PeriodMinutes))} "
                + $"minutes. It needs SDP4, and only periods under {Sgp4.DeepSpaceMinutes} minutes can be read. "
                + "Give an OPM or OEM instead.")
            : propagator;
    }
}
