namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;

/// <summary>An object in a file. Its data is checked only if it is chosen, so one bad set does not spoil a catalogue.</summary>
/// <param name="Names">Its name, catalogue number and designator, as far as the file gives them.</param>
/// <param name="Open">Throws a <see cref="FormatException"/> if the data cannot be used.</param>
internal sealed record OrbitFileObject(IReadOnlyList<string?> Names, Func<OrbitFileSettings, IFileOrbit> Open)
{
    public string Label => Names.FirstOrDefault(name => !string.IsNullOrEmpty(name)) ?? "unnamed";

    /// <summary>In any letter case, and with or without a number's leading zeros.</summary>
    public bool IsCalled(string wanted) => Names.Any(name => !string.IsNullOrEmpty(name)
        && name.TrimStart('0').Equals(wanted.Trim().TrimStart('0'), StringComparison.OrdinalIgnoreCase));
}
