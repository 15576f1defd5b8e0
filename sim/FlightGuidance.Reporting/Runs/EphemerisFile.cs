using System.Globalization;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.Reporting.Runs;

/// <summary>
/// What the CCSDS orbit and attitude ephemeris messages share, in key-value notation: the header and the times.
/// </summary>
internal abstract class EphemerisFile(StreamWriter writer, int satellite, string objectName, Instant epoch) : ISampleSink
{
    private const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss.ffffff";
    private const int LongestField = 64;

    /// <summary>How far the epoch is past a whole microsecond.</summary>
    private readonly double _epochMicroseconds = 1e-3 * epoch.UtcReading.Nanosecond;

    private long _stopTimePosition;
    private Instant? _latest;

    protected StreamWriter Writer => writer;

    /// <summary>The number of data lines so far.</summary>
    protected long Lines { get; private set; }

    protected abstract string VersionLine { get; }

    protected abstract string[] FrameLines { get; }

    /// <summary>What follows the last data line.</summary>
    protected virtual string Footer => "";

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
        Lines++;
        Write(time);
        WriteValues(sample.Satellites.Span[satellite], 1e-6 * (whole - microseconds));
        writer.WriteLine();
    }

    /// <summary>Writes the stop time into the header, since the last sample of an interrupted run is known only now.</summary>
    public void Dispose()
    {
        using (writer)
        {
            if (_latest is { } stop)
            {
                writer.Write(Footer);
                writer.Flush();
                writer.BaseStream.Position = _stopTimePosition;
                Write(stop);
                WriteHeaderEnd();
            }
        }
    }

    /// <summary>Writes the values of one data line, for a time that is <paramref name="laterS"/> after the sample's.</summary>
    protected abstract void WriteValues(in SatelliteSample sample, double laterS);

    /// <summary>
    /// Writes what follows the stop time. It is always of the same length, since it is written again over itself.
    /// </summary>
    protected abstract void WriteHeaderEnd();

    /// <summary>Writes a space and a number. The standard allows 16 digits, and no negative zero.</summary>
    protected void WriteNumber(double value, string format, double zeroBelow)
    {
        Span<char> text = stackalloc char[LongestField];
        (Math.Abs(value) < zeroBelow ? 0 : value).TryFormat(text, out int length, format, CultureInfo.InvariantCulture);
        writer.Write(' ');
        writer.Write(text[..length]);
    }

    private void WriteHeader(Instant start)
    {
        string[] lines =
        [
            VersionLine,
            "COMMENT Simulated. The creation date is the scenario's epoch, so that a run gives the same bytes every time.",
            $"CREATION_DATE = {epoch.ToString(TimeFormat)}",
            "ORIGINATOR = FGSIM",
            "",
            "META_START",
            $"OBJECT_NAME = {objectName}",
            $"OBJECT_ID = FGSIM-{satellite + 1}",
            "CENTER_NAME = EARTH",
            .. FrameLines,
            "TIME_SYSTEM = UTC",
            $"START_TIME = {start.ToString(TimeFormat)}",
        ];
        Array.ForEach(lines, writer.WriteLine);
        writer.Write("STOP_TIME = ");
        writer.Flush();
        _stopTimePosition = writer.BaseStream.Position;
        Write(start);
        WriteHeaderEnd();
    }

    private void Write(Instant time)
    {
        Span<char> text = stackalloc char[LongestField];
        writer.Write(text[..time.WriteUtc(text, TimeFormat)]);
    }
}
