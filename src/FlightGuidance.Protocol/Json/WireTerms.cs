using FlightGuidance.Onboard;

namespace FlightGuidance.Protocol.Json;

/// <summary>What both ends take from the scenario to understand a line.</summary>
internal sealed class WireTerms(
    string[] satellites, string[] formations, FlightConfiguration configuration, double defaultCommandS)
{
    public string[] Satellites => satellites;

    public string[] Formations => formations;

    public SensorKind Sensors => configuration.Navigation.Sensors;

    /// <summary>That of a scenario's command which gives none.</summary>
    public double DefaultCommandS => defaultCommandS;

    /// <summary>Each satellite's full thrust if its thrusters are on or off; else null.</summary>
    public double[]? PulseThrustsN { get; } =
        configuration.Thrusters.MinPulseS is null
            ? null
            : [.. configuration.Satellites.Select(satellite => satellite.MaxThrustN)];

    /// <summary>Every pair, both ways round.</summary>
    public int MostBaselines => Satellites.Length * (Satellites.Length - 1);

    /// <summary>A mebibyte, or what all the baselines need if every letter of their two names is a six-byte escape.</summary>
    public int LongestLineBytes => Math.Max(1 << 20, MostBaselines * (256 + (12 * Satellites.Max(name => name.Length))));

    public int Satellite(WireValue name) => name.IndexIn(Satellites) is >= 0 and var index
        ? index
        : throw name.Expected($"one of the satellites {string.Join(", ", Satellites.Select(Quoting.Printable))}");
}
