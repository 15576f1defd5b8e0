using FlightGuidance.SpaceEnvironment.OrbitFiles.Fields;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Tle;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Ccsds;

/// <summary>Gathers the element set of an OMM.</summary>
/// <param name="firstLine">Where the message starts.</param>
internal sealed class MeanElementsBuilder(int firstLine)
{
    private const string Number = "NORAD_CAT_ID";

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
        "RA_OF_ASC_NODE",
        "ARG_OF_PERICENTER", "MEAN_ANOMALY", "BSTAR", .. Conditions.Select(condition => condition.Keyword),
    ];

    private readonly KeywordSet _keywords = new(firstLine, Wanted);

    public string?[] Names =>
        [.. new[] { KeywordSet.Name, Number, KeywordSet.Designator }.Select(key => _keywords.Find(key)?.Value)];

    /// <summary>What the sets of one object share. Names do not tell pieces of debris apart.</summary>
    public string? Identity =>
        (_keywords.Find(Number) ?? _keywords.Find(KeywordSet.Name) ?? _keywords.Find(KeywordSet.Designator))?.Value;

    public void Add(MessageField field) => _keywords.Add(field);

    public ElementSet Build(double ut1MinusUtcS)
    {
        _keywords.Require(Conditions);
        string system = _keywords.Find(KeywordSet.TimeSystem)?.Value ?? TimeSystems.Utc;
        return new(
            firstLine,
            CcsdsTime.Parse(_keywords[MessageField.Epoch], system, ut1MinusUtcS),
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
        };
    }
}
