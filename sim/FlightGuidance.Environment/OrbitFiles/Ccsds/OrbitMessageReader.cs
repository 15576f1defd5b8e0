using System.Globalization;
using FlightGuidance.SpaceEnvironment.Base;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Fields;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Tle;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Ccsds;

/// <summary>Sorts the fields of CCSDS 502.0-B messages (OPM, OEM and OMM), one after another, by their objects.</summary>
internal static class OrbitMessageReader
{
    private const int NewestVersion = 3;

    public static List<OrbitFileObject> Read(IEnumerable<MessageField> fields)
    {
        List<SegmentBuilder> segments = [];
        List<MeanElementsBuilder> sets = [];
        string? kind = null;
        foreach (MessageField field in fields)
        {
            if (kind is null || field.MessageKind is not null)
            {
                kind = CheckedKind(field);
                if (kind == "OMM")
                {
                    sets.Add(new(field.Line));
                }
                else
                {
                    segments.Add(new(field.Line));
                }
            }
            else if (kind == "OMM")
            {
                sets[^1].Add(field);
            }
            else if (field.Keyword == MessageField.SegmentStart && segments[^1].IsStarted)
            {
                segments.Add(new(field.Line));
            }
            else
            {
                segments[^1].Add(field);
            }
        }

        return
        [
            // An OEM is about one object, so its segments belong together even if none of them names it.
            .. ObjectGrouping.Group(segments, joinsAnonymous: true, (entries, settings) =>
            {
                FileClock clock = settings.NewClock();
                return new StateVectorOrbit(entries.ConvertAll(segment => segment.Build(clock)), settings);
            }),
            .. ObjectGrouping.Group(sets, joinsAnonymous: false, (entries, settings) =>
            {
                FileClock clock = settings.NewClock();
                return new ElementSetOrbit(entries.ConvertAll(set => set.Build(clock)), settings);
            }),
        ];
    }

    private static string CheckedKind(MessageField first)
    {
        if (first.MessageKind is not ("OPM" or "OEM" or "OMM"))
        {
            throw first.Error(UnsupportedFormats.OfMessage(first.MessageKind) is { } other
                ? $"this is {other}. {OrbitFileWording.Accepted}"
                : "a message starts with CCSDS_OPM_VERS, CCSDS_OEM_VERS or CCSDS_OMM_VERS, "
                    + $"but this has {UserText.Quote(first.Keyword)}. {OrbitFileWording.Accepted}");
        }

        return double.TryParse(first.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double version)
            && version is >= 1 and < NewestVersion + 1
            ? first.MessageKind
            : throw first.Error(
                $"{first.Keyword} is {UserText.Quote(first.Value)}, and versions 1.0 to {NewestVersion}.0 can be read.");
    }
}
