using FlightGuidance.Simulation.Tests.Runs;

namespace FlightGuidance.Simulation.Tests.Network;

/// <summary>Overrides for <see cref="Trio"/>.</summary>
internal static class Outages
{
    public const string Each = "computers=each";
    public const string Gnss = "errors.navigation.sensors=gnss";

    /// <summary>Two satellites that come within 7 m in a quarter of an orbit if both drift.</summary>
    public static string[] Pair =>
    [
        """satellites=[{"name":"A","massKg":1300,"maxThrustN":0.025,"thrustAxes":"TN"},"""
            + """{"name":"B","massKg":1300,"maxThrustN":0.025,"thrustAxes":"TN"}]""",
        """formations={"epm":{"slots":{"A":{"positionM":[0,-3.5,-5.6]},"B":{"positionM":[0,3.5,5.6]}}}}""",
    ];

    public static string Inject(params string[] faults) => $"faults=[{string.Join(',', faults)}]";

    public static string Fault(string kind, string satellite, int atS, int? durationS = null) =>
        $$"""{"kind":"{{kind}}","satellite":"{{satellite}}","atS":{{atS}},"durationS":{{(object?)durationS ?? "null"}}}""";

    public static IEnumerable<(double TimeS, string? Satellite)> Times(this Recording recording, string kind) =>
        recording.Events.Where(each => each.Kind == kind).Select(each => (each.TimeS, each.Satellite));
}
