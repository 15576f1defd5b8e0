using System.Globalization;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.Reporting.Runs;

internal enum OemVersion
{
    One = 1,
    Two = 2,
}

/// <summary>One satellite's inertial states as a CCSDS Orbit Ephemeris Message, in key-value notation.</summary>
internal sealed class OemFile(StreamWriter writer, int satellite, string objectName, Instant epoch, OemVersion version)
    : ISampleSink
{
    private const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss.ffffff";
    private const int LongestField = 64;
    private const double KilometresPerMetre = 1e-3;
    private const int InterpolationDegree = 7;

    /// <summary>How far the epoch is past a whole microsecond.</summary>
    private readonly double _epochMicroseconds = 1e-3 * epoch.UtcReading.Nanosecond;

    private long _stopTimePosition;
    private long _states;
    private Instant? _latest;

    /// <summary>
    /// One OBJECT_NAME for each file name, no two alike. The standard allows only ASCII in one letter case, so any other letter
    /// is written as U and its code, such as U00C9.
    /// </summary>
    public static string[] ObjectNames(IEnumerable<string> fileNames) => SafeNames.Distinct([.. fileNames.Select(name =>
        string.Concat(name.Select(letter => char.IsAscii(letter) ? $"{char.ToUpperInvariant(letter)}" : $"U{(int)letter:X4}")))]);

    public void Add(in OutputSample sample)
    {
        // Many readers stop at microseconds, in which a satellite moves 7 mm. So the state is moved to the printed time.
        double microseconds = (1e6 * sample.TimeS) + _epochMicroseconds;
        double whole = Math.Round(microseconds);
        Instant time = epoch.Plus(1e-6 * (whole - _epochMicroseconds));
        if (_latest is null)
        {
            WriteHeader(time);
        }
        else if (time <= _latest)
        {
            return;
        }

        _latest = time;
        _states++;
        InertialState state = sample.Satellites.Span[satellite].Inertial;
        Write(time);
        Write(state.PositionM + (1e-6 * (whole - microseconds) * state.VelocityMps), "F10", zeroBelowKm: 1e-10);
        Write(state.VelocityMps, "F13", zeroBelowKm: 1e-13);
        writer.WriteLine();
    }

    /// <summary>Writes the stop time into the header, since the last sample of an interrupted run is known only now.</summary>
    public void Dispose()
    {
        using (writer)
        {
            if (_latest is { } stop)
            {
                writer.Flush();
                writer.BaseStream.Position = _stopTimePosition;
                WriteHeaderEnd(stop);
            }
        }
    }

    private void WriteHeader(Instant start)
    {
        string[] lines =
        [
            $"CCSDS_OEM_VERS = {(int)version}.0",
            "COMMENT Simulated. The creation date is the scenario's epoch, so that a run gives the same bytes every time.",
            $"CREATION_DATE = {epoch.ToString(TimeFormat)}",
            "ORIGINATOR = FGSIM",
            "",
            "META_START",
            $"OBJECT_NAME = {objectName}",
            $"OBJECT_ID = FGSIM-{satellite + 1}",
            "CENTER_NAME = EARTH",
            "REF_FRAME = EME2000",
            "TIME_SYSTEM = UTC",
            $"START_TIME = {start.ToString(TimeFormat)}",
        ];
        Array.ForEach(lines, writer.WriteLine);
        writer.Write("STOP_TIME = ");
        writer.Flush();
        _stopTimePosition = writer.BaseStream.Position;
        WriteHeaderEnd(start);
    }

    /// <summary>Always of the same length, since it is written again over itself.</summary>
    private void WriteHeaderEnd(Instant stop)
    {
        Write(stop);
        if (version == OemVersion.One)
        {
            // GMAT, for which this version is offered, refuses a file without these optional keys.
            writer.Write("\nINTERPOLATION = LAGRANGE\nINTERPOLATION_DEGREE = ");
            Write(Math.Clamp(_states - 1, 1, InterpolationDegree), "0");
        }

        writer.Write("\nMETA_STOP\n\n");
    }

    /// <summary>The standard allows 16 digits, and no negative zero.</summary>
    private void Write(Vector3D metres, string format, double zeroBelowKm)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            double kilometres = KilometresPerMetre * metres[axis];
            writer.Write(' ');
            Write(Math.Abs(kilometres) < zeroBelowKm ? 0 : kilometres, format);
        }
    }

    private void Write(Instant time)
    {
        Span<char> text = stackalloc char[LongestField];
        writer.Write(text[..time.WriteUtc(text, TimeFormat)]);
    }

    private void Write<T>(T value, string format)
        where T : ISpanFormattable
    {
        Span<char> text = stackalloc char[LongestField];
        value.TryFormat(text, out int length, format, CultureInfo.InvariantCulture);
        writer.Write(text[..length]);
    }
}
