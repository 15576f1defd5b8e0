using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Protocol.Json;

/// <summary>What both ends take from the scenario to understand a line.</summary>
internal sealed class WireTerms(Scenario scenario)
{
    private const double DefaultCommandOrbits = 0.75;

    public string[] Satellites { get; } = [.. scenario.Satellites.Select(satellite => satellite.Name)];

    public string[] Formations { get; } = [.. scenario.Formations.Select(formation => formation.Name)];

    public SensorKind Sensors { get; } = scenario.Errors.Navigation.Sensors;

    /// <summary>That of a scenario's command which gives none.</summary>
    public double DefaultCommandS { get; } = scenario.Guidance.StepS
        * Math.Max(1, Math.Round(DefaultCommandOrbits * scenario.OrbitPeriodS() / scenario.Guidance.StepS));

    /// <summary>Each satellite's full thrust if its thrusters are on or off; else null.</summary>
    public double[]? PulseThrustsN { get; } =
        scenario.Errors.Thrusters.IsPulsed ? [.. scenario.Satellites.Select(satellite => satellite.MaxThrustN)] : null;

    /// <summary>Every pair, both ways round.</summary>
    public int MostBaselines => Satellites.Length * (Satellites.Length - 1);

    /// <summary>A mebibyte, or what all the baselines need if every letter of their two names is a six-byte escape.</summary>
    public int LongestLineBytes => Math.Max(1 << 20, MostBaselines * (256 + (12 * Satellites.Max(name => name.Length))));

    public int Satellite(WireValue name) => name.IndexIn(Satellites) is >= 0 and var index
        ? index
        : throw name.Expected($"one of the satellites {string.Join(", ", Satellites.Select(UserText.Printable))}");
}
