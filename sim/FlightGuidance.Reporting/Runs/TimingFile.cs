using FlightGuidance.Reporting.Files;

namespace FlightGuidance.Reporting.Runs;

/// <summary>timing.json, the one result file that depends on the machine.</summary>
internal static class TimingFile
{
    /// <summary>Writes the properties of a RunTiming, and of anything further.</summary>
    public static void Write(OutputFolder folder, params object[] parts) =>
        folder.Write("timing.json", writer => JsonFile.Write(writer, parts));
}
