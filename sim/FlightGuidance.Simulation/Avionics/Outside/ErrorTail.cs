using System.Text;

namespace FlightGuidance.Simulation.Avionics.Outside;

/// <summary>Drains a program's standard error into a log of bounded size, and remembers how it ends.</summary>
internal sealed class ErrorTail
{
    private const int MostLoggedBytes = 64 << 20;
    private const int TailBytes = 300;

    private readonly Lock _gate = new();
    private readonly Thread _drain;
    private Stream? _log;
    private long _loggedBytes;
    private byte[] _tail = [];

    public ErrorTail(Stream errors, Stream? log)
    {
        _log = log;
        _drain = new(() => Drain(errors)) { IsBackground = true };
        _drain.Start();
    }

    /// <summary>A sentence that quotes the last line, with a space before it; empty if there is none.</summary>
    public string LastWords(TimeSpan wait)
    {
        _drain.Join(wait);
        lock (_gate)
        {
            string last = Encoding.UTF8.GetString(_tail).TrimEnd().Split('\n')[^1].Trim();
            last = string.Concat(last.Select(letter => char.IsControl(letter) ? '?' : letter));
            return last is "" ? "" : $" Its last line on standard error was: {last}";
        }
    }

    /// <summary>Lets go of the log. A process that the program left behind may hold the pipe open for ever.</summary>
    public void Detach(TimeSpan wait)
    {
        _drain.Join(wait);
        lock (_gate)
        {
            _log = null;
        }
    }

    private void Drain(Stream errors)
    {
        using (errors)
        {
            byte[] chunk = new byte[1 << 16];
            for (int length; (length = errors.Read(chunk)) > 0;)
            {
                lock (_gate)
                {
                    byte[] joined = [.. _tail, .. chunk.AsSpan(Math.Max(0, length - TailBytes)..length)];
                    _tail = joined[Math.Max(0, joined.Length - TailBytes)..];
                    Log(chunk.AsSpan(0, length));
                }
            }
        }
    }

    private void Log(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _log?.Write(bytes);
            _loggedBytes += bytes.Length;
            if (_loggedBytes > MostLoggedBytes)
            {
                _log?.Write("\n[fgsim: the log is cut here, at its greatest size]\n"u8);
                _log = null;
            }
        }
        catch (Exception full) when (full is IOException or ArgumentOutOfRangeException)
        {
            // The run's own files will meet the same full disk, on a thread that can report it.
            _log = null;
        }
    }
}
