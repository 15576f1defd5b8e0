using FlightGuidance.SpaceEnvironment.OrbitFiles.Ccsds;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Fields;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Tle;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles;

/// <summary>Tells an orbit file's format from its content, and lists its objects.</summary>
internal static class OrbitFile
{
    public const int LimitBytes = 64 << 20;

    /// <summary>At least one object.</summary>
    /// <exception cref="FormatException">The text is malformed, or in another format.</exception>
    public static List<OrbitFileObject> Parse(string text)
    {
        if (UnsupportedFormats.Of(text) is { } other)
        {
            throw new FormatException($"this is {other}. {OrbitFileWording.Accepted}");
        }

        ReadOnlySpan<char> content = text.AsSpan().TrimStart();
        List<OrbitFileObject> objects = content switch
        {
            [] => throw new FormatException($"the file is empty. {OrbitFileWording.Accepted}"),
            ['<', ..] => OrbitMessageReader.Read(XmlFields.Read(text.Trim())),
            _ when content[0] is not ('{' or '[') && CsvFields.FindTable(text) is { } table =>
                OrbitMessageReader.Read(CsvFields.Read(table)),
            _ when IsKvn(text) => OrbitMessageReader.Read(KvnFields.Read(text)),
            _ when TleReader.Recognises(text) => TleReader.Read(text),
            ['{' or '[', ..] or ['/', '/' or '*', ..] => OrbitMessageReader.Read(JsonFields.Read(text)),
            _ when text.Contains('=') => OrbitMessageReader.Read(KvnFields.Read(text)),
            _ => [],
        };
        return objects.Count > 0
            ? objects
            : throw new FormatException($"no orbit was found in the file. {OrbitFileWording.Accepted}");
    }

    // A message may quote a TLE in a comment, and JSON has the version's keyword in quotes.
    private static bool IsKvn(string text) =>
        text.StartsWith("CCSDS_", StringComparison.OrdinalIgnoreCase) || text.Contains("\nCCSDS_", StringComparison.Ordinal);
}
