using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using FlightGuidance.Protocol.Json;
using FlightGuidance.SpaceEnvironment.Base;
using static System.FormattableString;

namespace FlightGuidance.Simulation.Avionics.Outside;

/// <summary>
/// A process with which lines are exchanged, and that is never waited for without a limit. Neither a read nor a write of a pipe
/// can be given one, so a thread of its own does both.
/// </summary>
internal sealed class ChildProcess : IDisposable
{
    // For its status and its last words, once its output has ended.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    // Ctrl-C reaches it too, and may end it before we hear of it.
    private static readonly TimeSpan SignalLag = TimeSpan.FromSeconds(0.1);

    private readonly BlockingCollection<Action<LineWriter>?> _requests = [];
    private readonly BlockingCollection<Reply> _replies = [];
    private readonly Process _process;
    private readonly ErrorTail _errors;
    private readonly TimeSpan _timeout;
    private readonly CancellationToken _cancel;

    /// <exception cref="BadInputException">It cannot be started.</exception>
    public ChildProcess(OutsideProgram program, string scenarioPath, int longestLineBytes, CancellationToken cancel)
    {
        (_timeout, _cancel) = (TimeSpan.FromSeconds(Math.Clamp(program.TimeoutS, 1e-3, int.MaxValue / 1000)), cancel);
        string path = program.ExecutablePath
            ?? throw CannotStart(program.Words[0], "No such file or directory on the PATH");
        ProcessStartInfo start = new(path, program.Words.Skip(1))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { [OutsideProgram.ScenarioVariable] = scenarioPath },
        };
        try
        {
            _process = Process.Start(start)!;
        }
        catch (Exception problem) when (problem is Win32Exception or InvalidOperationException)
        {
            string cause = problem is Win32Exception { NativeErrorCode: > 0 and var code }
                ? new Win32Exception(code).Message
                : problem.Message;
            throw CannotStart(program.Words[0], cause, problem);
        }

        _errors = new(_process.StandardError.BaseStream, program.Log);
        (Stream input, Stream output) = (_process.StandardInput.BaseStream, _process.StandardOutput.BaseStream);
        new Thread(() => Converse(input, output, longestLineBytes)) { IsBackground = true }.Start();
    }

    /// <summary>Sends a line, if one is given, and waits for the next line back, which is valid until the next call.</summary>
    /// <exception cref="NoAnswerException">None came.</exception>
    public ReadOnlyMemory<byte> Exchange(Action<LineWriter>? send)
    {
        _requests.Add(send, CancellationToken.None);
        if (!_replies.TryTake(out Reply reply, (int)_timeout.TotalMilliseconds, _cancel))
        {
            throw new NoAnswerException(Invariant($"sent no line for {_timeout.TotalSeconds} s. ")
                + $"It must flush its output after each; --timeout gives it longer.{_errors.LastWords(TimeSpan.Zero)}");
        }

        if (reply.Line is { } line)
        {
            return line;
        }

        if (reply.Problem is BadLineException tooLong)
        {
            throw new NoAnswerException($"sent a bad line. {tooLong.Message}", tooLong);
        }

        _cancel.WaitHandle.WaitOne(SignalLag);
        _cancel.ThrowIfCancellationRequested();
        string what = _process.WaitForExit(Grace) ? Invariant($"ended with status {_process.ExitCode}")
            : reply.Problem is null ? "closed its output"
            : "closed its input";
        throw new NoAnswerException($"{what}.{_errors.LastWords(Grace)}", reply.Problem);
    }

    /// <summary>Closes its input, and gives it the time of one line to end. Gives a warning if it did not end well.</summary>
    public string? End()
    {
        _requests.CompleteAdding();
        long began = Stopwatch.GetTimestamp();
        while (!_process.WaitForExit(SignalLag))
        {
            if (_cancel.IsCancellationRequested || Stopwatch.GetElapsedTime(began) > _timeout)
            {
                return "did not end with its input, and was stopped.";
            }
        }

        return _process.ExitCode == 0 ? null : Invariant($"ended with status {_process.ExitCode}.{_errors.LastWords(Grace)}");
    }

    // The two queues hold nothing of the system's, and the thread may still be using them.
    public void Dispose()
    {
        _requests.CompleteAdding();
        if (!_process.HasExited)
        {
            _process.Kill(entireProcessTree: true);
            _process.WaitForExit(Grace);
        }

        _errors.Detach(Grace);
        _process.Dispose();
    }

    private static BadInputException CannotStart(string word, string cause, Exception? problem = null)
    {
        string hint = word.Contains(' ') ? " No shell reads it, so give each argument as a word of its own."
            : problem is null && File.Exists(word) ? $" For the file in the working folder, write ./{word}."
            : "";
        return new($"The program '{word}' cannot be started: {cause.TrimEnd('.')}.{hint}", problem);
    }

    /// <summary>An exception on this thread would end fgsim, and the child may have broken either pipe by ending.</summary>
    private static void IgnoringBrokenPipe(Action action)
    {
        try
        {
            action();
        }
        catch (Exception problem) when (problem is IOException or ObjectDisposedException)
        {
            // The child's exit status says what happened.
        }
    }

    private void Converse(Stream input, Stream output, int longestLineBytes)
    {
        (LineWriter writer, LineReader reader) = (new(input), new(output, longestLineBytes));
        foreach (Action<LineWriter>? send in _requests.GetConsumingEnumerable())
        {
            try
            {
                send?.Invoke(writer);
                _replies.Add(new(reader.Read(), null));
            }
            catch (Exception problem) when (problem is IOException or BadLineException)
            {
                _replies.Add(new(null, problem));
            }
        }

        // On Windows, disposing flushes what a failed write left in the buffer, and fails again.
        IgnoringBrokenPipe(input.Dispose);

        // What the child prints as it ends must neither block it nor break its pipe.
        IgnoringBrokenPipe(() => output.CopyTo(Stream.Null));
        IgnoringBrokenPipe(output.Dispose);
    }

    private readonly record struct Reply(ReadOnlyMemory<byte>? Line, Exception? Problem);
}
