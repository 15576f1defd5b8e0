using FlightGuidance.Reporting.Text;

namespace FlightGuidance.Reporting.Files;

/// <summary>Whether a result will fit where it is to go.</summary>
internal static class DiskSpace
{
    /// <summary>A small report, most of which is the chart library.</summary>
    public const double ReportBytes = 3e6;

    /// <summary>A warning if the disk that will hold the folder has too little free space, else null.</summary>
    public static string? Warning(string folder, double expectedBytes) =>
        FreeBytes(folder) is { } freeBytes && expectedBytes > freeBytes
            ? $"The output will take about {Wording.Bytes(expectedBytes)}, "
                + $"and the disk has only {Wording.Bytes(freeBytes)} of free space."
            : null;

    /// <summary>Null if the system does not tell.</summary>
    private static long? FreeBytes(string folder)
    {
        try
        {
            string? existing = Path.GetFullPath(folder);
            while (existing is not null && !Directory.Exists(existing))
            {
                existing = Path.GetDirectoryName(existing);
            }

            return existing is null ? null : new DriveInfo(existing).AvailableFreeSpace;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }
}
