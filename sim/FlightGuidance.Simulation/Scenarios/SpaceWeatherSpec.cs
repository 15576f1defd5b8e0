using FlightGuidance.SpaceEnvironment.Weather;

namespace FlightGuidance.Simulation.Scenarios;

/// <summary>The activity that drives the thermosphere: constants, recorded days, or days with constants for the rest.</summary>
internal sealed record SpaceWeatherSpec
{
    [Key("The 10.7 cm solar flux, in solar flux units; 150 by default. Beside a file, the flux on dates that the file lacks.",
        SpaceWeatherRow.LeastF107, 400)]
    public double? F107 { get; init; }

    [Key("The geomagnetic index ap; 15 by default. Beside a file, the ap on dates for which the file has none.",
        0, SpaceWeatherRow.GreatestAp)]
    public double? Ap { get; init; }

    [Key("CelesTrak's space-weather file, in CSV or as text, relative to the scenario's folder.", Shorthand = true)]
    public string? File { get; init; }

    [Key(
        "The rows that loading takes from the file: a date, the observed flux, its 81-day mean, and eight values of ap or none.")]
    public SpaceWeatherTable? Days { get; init; }

    public SpaceWeather ToSpaceWeather() => new(Days, F107, Ap ?? SpaceWeather.DefaultAp);
}
