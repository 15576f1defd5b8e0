namespace FlightGuidance.Simulation.Scenarios;

internal enum OrderKind
{
    Cancel,
    Abort,
    OutOfService,
    InService,
    Orbit,
}

/// <summary>An uplink other than a manoeuvre.</summary>
internal sealed record OrderSpec
{
    [Key("What is ordered.")]
    public required OrderKind Kind { get; init; }

    [Key("When it reaches flight code.", 0, ScenarioLimits.DurationS)]
    public required double AtS { get; init; }

    [Key("The place of the command to cancel among the commands in time order, from 0.", 0, ScenarioLimits.Commands)]
    [ForKind(OrderKind.Cancel, Required = true)]
    public int Command { get; init; }

    [Key("The name of the satellite."), ForKind(OrderKind.OutOfService, OrderKind.InService, OrderKind.Orbit, Required = true)]
    public string? Satellite { get; init; }

    [Key("The 1σ error of the ground's track on each axis. That of its velocity is this times the mean motion.", 0, 1e6)]
    [ForKind(OrderKind.Orbit)]
    public double SigmaM { get; init; } = 10;

    [Key("How many seconds before its arrival the track was measured.", 0, 86_400), ForKind(OrderKind.Orbit)]
    public int AgeS { get; init; }
}
