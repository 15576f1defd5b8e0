using System.Globalization;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;

/// <summary>Phrases that the messages about every kind of orbit file share.</summary>
internal static class OrbitFileWording
{
    public const string Accepted = "Accepted: a CCSDS OPM, OEM or OMM in KVN or XML, an OMM in JSON or CSV, or a TLE.";

    /// <summary>An uncertainty, rounded to two significant digits.</summary>
    public static string Metres(double metres)
    {
        double rounded = double.Parse(metres.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return $"{UserText.Number(rounded)} m";
    }
}
