namespace FlightGuidance.Protocol.Fmi;

/// <summary>Describes an integer port by listing what its values mean.</summary>
internal static class Numbered
{
    public static string Members<T>()
        where T : struct, Enum => Names(Enum.GetValues<T>().Select(Figures.CamelCase));

    public static string Names(IEnumerable<string> names) =>
        string.Join(", ", names.Select((name, index) => FormattableString.Invariant($"{index} {Quoting.Printable(name)}")));
}
