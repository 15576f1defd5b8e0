using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;

/// <summary>An object in a file. Its data is checked only if it is chosen, so one bad set does not spoil a catalogue.</summary>
/// <param name="Identity">What identifies the object.</param>
/// <param name="Labels">Every name, catalogue number and designator that the file gives it, placeholders included.</param>
/// <param name="Line">Where its first entry starts.</param>
/// <param name="Open">Throws a <see cref="FormatException"/> if the data cannot be used.</param>
internal sealed record OrbitFileObject(
    ObjectIdentity Identity, IReadOnlyList<string> Labels, int Line, Func<OrbitFileSettings, IFileOrbit> Open)
{
    private const int MostDescribed = 10;

    public string Label => Labels is [var first, ..] ? first : "unnamed";

    /// <summary>The one object that has this catalogue number or designator, or else this name.</summary>
    /// <exception cref="FormatException">There is none, or there are several.</exception>
    public static OrbitFileObject Choose(List<OrbitFileObject> objects, string wanted)
    {
        List<OrbitFileObject> identified = objects.FindAll(each => each.Identity.IsIdentifiedBy(wanted));
        return (identified.Count > 0 ? identified : objects.FindAll(each => each.HasLabel(wanted))) switch
        {
            [var only] => only,
            [] => throw new FormatException($"the file has no object {UserText.Quote(wanted)}. Give the key object a name, "
                + "catalogue number or designator. "
                + UserText.SuggestAlternatives(wanted, objects.ConvertAll(each => each.Label))),
            var many => throw new FormatException($"{many.Count} objects are called {UserText.Quote(wanted)}: "
                + string.Join("; ", many.Take(MostDescribed).Select(each => each.Describe()))
                + (many.Count > MostDescribed ? "; and others" : "")
                + ". Give the key object a name, catalogue number or designator that only one of them has."),
        };
    }

    /// <summary>The object's name and identifiers, and its line, which tell it from any other in the file.</summary>
    public string Describe() => string.Join(
        ", ",
        new[] { Identity.Name, Identity.CatalogueNumber, Identity.Designator ?? Identity.LocalId }
            .OfType<string>()
            .DefaultIfEmpty(Label)
            .Select(UserText.Quote)) + $" on line {Line}";

    /// <summary>In any letter case, and with or without a number's leading zeros.</summary>
    private bool HasLabel(string wanted) =>
        Labels.Any(label => label.TrimStart('0').Equals(wanted.Trim().TrimStart('0'), StringComparison.OrdinalIgnoreCase));
}
