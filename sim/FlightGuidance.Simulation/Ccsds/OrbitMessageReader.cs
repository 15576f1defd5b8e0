using System.Globalization;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Ccsds;

/// <summary>Reads a CCSDS 502.0-B orbit parameter (OPM) or orbit ephemeris (OEM) message, in KVN or XML.</summary>
internal static class OrbitMessageReader
{
    public const int LimitBytes = 64 << 20;
    private const int NewestVersion = 3;

    /// <exception cref="BadInputException">
    /// The file is malformed, or has a centre, frame or time system that cannot be used.
    /// </exception>
    public static OrbitMessage Read(string path) => Parse(UserText.ReadFile(path, LimitBytes).Text, path);

    public static OrbitMessage Parse(string text, string origin)
    {
        try
        {
            text = text.TrimEnd();
            bool isXml = text.AsSpan().TrimStart().StartsWith('<');
            List<SegmentBuilder> segments = Split(isXml ? XmlFields.Read(text.TrimStart()) : KvnFields.Read(text));
            string[] refusals = [.. segments.SelectMany(segment => segment.Refusals()).DistinctBy(refusal => refusal.Cause)
                .Take(5).Select(refusal => $"line {refusal.Line}: {refusal.Cause}")];
            if (refusals.Length > 0)
            {
                throw new FormatException(string.Join(" ", refusals));
            }

            return segments.DistinctBy(segment => segment.ObjectName).Count() > 1
                ? throw new FormatException("the segments have different OBJECT_NAMEs. Give one object to a file.")
                : new(segments.ConvertAll(segment => segment.Build()));
        }
        catch (FormatException error)
        {
            throw new BadInputException($"{origin}: {error.Message}", error);
        }
    }

    private static List<SegmentBuilder> Split(IEnumerable<Field> fields)
    {
        List<SegmentBuilder> segments = [];
        foreach (Field field in fields)
        {
            if (segments.Count == 0)
            {
                CheckVersion(field);
                segments.Add(new(field.Line));
            }
            else if (field.Keyword == Field.SegmentStart && segments[^1].IsStarted)
            {
                segments.Add(new(field.Line));
            }
            else
            {
                segments[^1].Add(field);
            }
        }

        return segments.Count > 0 ? segments : throw new FormatException("the file is empty, and a CCSDS OPM or OEM is needed.");
    }

    private static void CheckVersion(Field first)
    {
        if (first.Keyword is not ("CCSDS_OPM_VERS" or "CCSDS_OEM_VERS"))
        {
            throw first.Error(
                $"an OPM or OEM starts with CCSDS_OPM_VERS or CCSDS_OEM_VERS, but this has {UserText.Quote(first.Keyword)}.");
        }

        if (!double.TryParse(first.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double version)
            || version is not (>= 1 and < NewestVersion + 1))
        {
            throw first.Error(
                $"{first.Keyword} is {UserText.Quote(first.Value)}, and versions 1.0 to {NewestVersion}.0 can be read.");
        }
    }
}
