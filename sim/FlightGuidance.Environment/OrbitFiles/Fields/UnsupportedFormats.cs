using System.Text.RegularExpressions;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Fields;

/// <summary>Names the formats that people have orbits in and that cannot be read.</summary>
internal static class UnsupportedFormats
{
    private const int OpeningLength = 4096;

    private static readonly (string Pattern, string Name)[] Openings =
    [
        (@"\A#[a-d ][PV ] ?[0-9]{4} ", "an SP3 precise orbit"),
        (@"^\s*stk\.v\.", "an STK ephemeris"),
        (@"\A.{60}RINEX VERSION", "a RINEX file"),
        (@"\AH1 +CPF", "an ILRS prediction (CPF)"),
        (@"^\$\$SOE|^JPL/HORIZONS|^Ephemeris / (WWW|API)_USER", "a JPL Horizons table"),
        (@"^ephemeris_start:", "a modified ITC ephemeris"),
        (@"<Earth_(Explorer|Observation)_File", "an Earth Explorer orbit file (EOF)"),
        (@"\A(<!DOCTYPE html|<html)", "an HTML page"),
        (@"\Aversion https://git-lfs", "a Git LFS pointer"),
    ];

    /// <summary>The format that a text opens in, or null.</summary>
    public static string? Of(string text)
    {
        const RegexOptions Options = RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
        string opening = text[..Math.Min(text.Length, OpeningLength)].TrimStart('\n');
        return Array.Find(Openings, format => Regex.IsMatch(opening, format.Pattern, Options)).Name;
    }

    /// <summary>The name of another kind of CCSDS message, or null.</summary>
    public static string? OfMessage(string? kind) => kind switch
    {
        "TDM" => "a CCSDS tracking data message (TDM)",
        "CDM" => "a CCSDS conjunction data message (CDM)",
        "OCM" => "a CCSDS orbit comprehensive message (OCM)",
        "RDM" => "a CCSDS re-entry data message (RDM)",
        "AEM" or "APM" or "ACM" => $"a CCSDS attitude message ({kind})",
        _ => null,
    };
}
