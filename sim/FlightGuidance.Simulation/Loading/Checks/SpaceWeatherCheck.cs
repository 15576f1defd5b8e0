using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;
using FlightGuidance.SpaceEnvironment.Weather;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>Copies a run's days of a space-weather file into the scenario, and checks that they cover the run.</summary>
internal static class SpaceWeatherCheck
{
    private const string Path = "environment.spaceWeather";

    /// <summary>The model reads the flux with a lag of one day, and interpolates between days.</summary>
    private const int DaysBefore = 2;

    /// <summary>A sweep, a reserve or a stored scenario may fly on past the run's end.</summary>
    private const int DaysAfter = 60;

    public static Scenario Complete(Scenario scenario, string folder, LoadDiagnostics diagnostics)
    {
        EnvironmentSpec environment = scenario.Environment;
        if (environment.SpaceWeather is not null && diagnostics.SourceAt("environment.atmosphere") is null)
        {
            environment = environment with { Atmosphere = AtmosphereModel.Thermosphere };
        }

        if (environment.Atmosphere != AtmosphereModel.Thermosphere)
        {
            const string Warning = $"{Path} changes nothing, as the atmosphere is not thermosphere.";
            return environment.SpaceWeather is null
                ? scenario
                : scenario with { LoadWarnings = scenario.LoadWarnings.Add(Warning) };
        }

        if (!diagnostics.AreValid(Path, "epoch", "durationS", "commands") || !diagnostics.HasValidOrbit())
        {
            return scenario;
        }

        SpaceWeatherSpec spec = environment.SpaceWeather ?? new();
        string path = spec.File is null ? $"{Path}.days" : $"{Path}.file";
        List<string> warnings = [];
        if ((spec.File is null ? spec.Days : Read(spec.File, folder, path, diagnostics)) is { } table)
        {
            CheckCoverage(scenario, spec, table, warnings, error => diagnostics.AddError(path, error));
            DateOnly last = DateAt(scenario, scenario.KnownDurationS() + scenario.PassiveSafety.DurationS).AddDays(DaysAfter);
            spec = spec with { File = null, Days = table.Covering(DateAt(scenario, 0).AddDays(-DaysBefore), last) };
        }
        else
        {
            spec = new() { F107 = spec.F107 ?? SpaceWeather.DefaultF107, Ap = spec.Ap ?? SpaceWeather.DefaultAp };
        }

        return scenario with
        {
            Environment = environment with { SpaceWeather = spec },
            LoadWarnings = [.. scenario.LoadWarnings, .. warnings],
        };
    }

    private static DateOnly DateAt(Scenario scenario, double timeS) =>
        DateOnly.FromDateTime(scenario.Epoch.Plus(timeS).UtcReading);

    private static SpaceWeatherTable? Read(string file, string folder, string path, LoadDiagnostics diagnostics)
    {
        string location = diagnostics.SourceAt(path)?.IsOverride == true ? file : System.IO.Path.Combine(folder, file);
        try
        {
            return SpaceWeatherFile.Parse(UserText.ReadFile(location, SpaceWeatherFile.LimitBytes).Text);
        }
        catch (Exception error) when (error is FormatException or BadInputException)
        {
            diagnostics.AddError(path, error is FormatException ? $"{location}: {error.Message}" : error.Message);
            return null;
        }
    }

    private static void CheckCoverage(
        Scenario scenario, SpaceWeatherSpec spec, SpaceWeatherTable table, List<string> warnings, Action<string> refuse)
    {
        // A run that ends at midnight needs nothing of the next day.
        DateOnly[] DaysUntil(double endS) => [.. Enumerable
            .Sequence(DateAt(scenario, 0).DayNumber, DateAt(scenario, endS - 1e-3).DayNumber, 1)
            .Select(DateOnly.FromDayNumber)];
        static string Span(DateOnly[] days) =>
            days.Length == 1 ? $"{days[0]:O}" : $"{days.Length} days, from {days[0]:O} to {days[^1]:O}";
        double runS = Math.Max(1, scenario.KnownDurationS());
        DateOnly[] flown = DaysUntil(runS), withDrift = DaysUntil(runS + scenario.PassiveSafety.DurationS);
        string ap = UserText.Number(spec.Ap ?? SpaceWeather.DefaultAp);
        if (spec.F107 is null && Array.FindAll(flown, day => table.On(day) is null) is [_, ..] lacking)
        {
            refuse($"the space weather does not cover {Span(lacking)}. Its rows run from {table.Rows[0].Date:O} to "
                + $"{table.Rows[^1].Date:O}. Give a file that covers the run, or f107 and ap for the days that it lacks.");
        }
        else if (Array.FindAll(withDrift, day => table.On(day) is null) is [_, ..] uncovered)
        {
            warnings.Add($"The space weather does not cover {Span(uncovered)}, so " + (spec.F107 is { } flux
                ? $"f107 = {UserText.Number(flux)} and ap = {ap} are used there."
                : "the passive drift after the run repeats the last day that it has."));
        }

        if (Array.FindAll(withDrift, day => table.On(day) is { Ap.IsEmpty: true }) is [_, ..] monthly)
        {
            warnings.Add($"For {Span(monthly)}, the space weather has only monthly predictions of the flux, and no Ap. "
                + $"The flux is interpolated, and ap = {ap} is used, which {Path}.ap sets.");
        }
    }
}
