using System.Globalization;
using FlightGuidance.SpaceEnvironment.Base;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Fields;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Tle;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Ccsds;

/// <summary>Gathers the element set of an OMM.</summary>
/// <param name="firstLine">Where the message starts.</param>
internal sealed class MeanElementsBuilder(int firstLine) : IObjectEntry
{
    private const string Number = "NORAD_CAT_ID";
    private const string Microseconds = "EPOCH_MICROSECONDS";
    private const string CreationDate = "CREATION_DATE";
    private const string SetNumber = "ELEMENT_SET_NO";

    // JSON from CelesTrak leaves these out, since they are the same for every set.
    private static readonly KeywordConstraint[] Conditions =
    [
        new(KeywordSet.Centre, "centre", ["EARTH"], IsOptional: true),
        new(KeywordSet.Frame, "frame", ["TEME"], IsOptional: true),
        new(KeywordSet.TimeSystem, "time system", TimeSystems.Names, IsOptional: true),
        new("MEAN_ELEMENT_THEORY", "theory", ["SGP4", "SGP/SGP4", "SGP4/SDP4", "SDP4", "TLE"], IsOptional: true),
        new("EPHEMERIS_TYPE", "ephemeris type", ["0", "2", "3", "SGP4"], IsOptional: true)
        {
            // A table of data writes every number with a point.
            Accepts = type => type.Split('.') is ["0" or "2" or "3" or "SGP4"] or ["0" or "2" or "3", "0"],
        },
    ];

    private static readonly string[] Wanted =
    [
        KeywordSet.Name, KeywordSet.Designator, Number, MessageField.Epoch, "MEAN_MOTION", "ECCENTRICITY", "INCLINATION",
        "RA_OF_ASC_NODE", "ARG_OF_PERICENTER", "MEAN_ANOMALY", "BSTAR", Microseconds, CreationDate, SetNumber,
        .. Conditions.Select(condition => condition.Keyword),
    ];

    private readonly KeywordSet _keywords = new(firstLine, Wanted);

    public int Line => firstLine;

    public ObjectIdentity Identity => ObjectIdentity.Of(Text(KeywordSet.Name), Text(Number), Text(KeywordSet.Designator));

    public IEnumerable<string?> Labels => [Text(KeywordSet.Name), Text(Number), Text(KeywordSet.Designator)];

    public void Add(MessageField field) => _keywords.Add(field);

    public ElementSet Build(FileClock clock)
    {
        _keywords.Require(Conditions);
        return new(
            firstLine,
            Epoch(clock),
            _keywords["MEAN_MOTION"].Number("rev/day"),
            _keywords["ECCENTRICITY"].Number(""),
            _keywords["INCLINATION"].Number("deg"),
            _keywords["RA_OF_ASC_NODE"].Number("deg"),
            _keywords["ARG_OF_PERICENTER"].Number("deg"),
            _keywords["MEAN_ANOMALY"].Number("deg"),
            _keywords["BSTAR"].Number("1/ER"))
        {
            // The derivatives of the mean motion come last in a whole message.
            MayBeCutOff = _keywords["BSTAR"].EndsText,
            Created = CcsdsTime.TryParse(_keywords.Find(CreationDate), TimeSystems.Utc, clock),
            SetNumber = int.TryParse(Text(SetNumber), CultureInfo.InvariantCulture, out int number) ? number : null,
        };
    }

    private string? Text(string keyword) => _keywords.Find(keyword)?.Value;

    /// <summary>Space-Track's older classes give EPOCH in whole seconds, and the fraction in a field of its own.</summary>
    private Instant Epoch(FileClock clock)
    {
        MessageField epochField = _keywords[MessageField.Epoch];
        Instant epoch = CcsdsTime.Parse(epochField, Text(KeywordSet.TimeSystem) ?? TimeSystems.Utc, clock);
        if (_keywords.Find(Microseconds) is not { } field || field.Number("") is not (not 0 and var microseconds))
        {
            return epoch;
        }

        if (microseconds is < 0 or >= 1e6)
        {
            throw field.Error($"{Microseconds} must be from 0 to 999999, but is {UserText.Quote(field.Value)}.");
        }

        // An EPOCH that has a fraction may have it rounded to milliseconds.
        double fractionS = (double)CcsdsTime.FractionS(epochField);
        return fractionS == 0 || Math.Abs(fractionS - (microseconds / 1e6)) < 1e-3
            ? epoch.Plus(-fractionS).Plus(microseconds / 1e6).RoundedToTicks()
            : throw field.Error($"{Microseconds} is {UserText.Quote(field.Value)}, but EPOCH has another fraction of a second.");
    }
}
