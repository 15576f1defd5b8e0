using System.Diagnostics;
using System.Globalization;
using FlightGuidance.Optimization;
using FlightGuidance.Peers;
using FlightGuidance.Simulation.Planning.Solvers;

namespace FlightGuidance.Benchmarks;

internal enum ReferenceLp
{
    Swap,
    Swarm,
}

/// <summary>One peer on one form of one LP.</summary>
internal sealed record PeerTrial(ReferenceLp Lp, Peer Peer, RowForm Form)
{
    /// <summary>The first argument of the process that makes a trial.</summary>
    public const string Command = "--trial";

    public string Name => $"{Peer}, {Form.ToString().ToLowerInvariant()} rows";

    public static FuelProblem ProblemOf(ReferenceLp lp) =>
        lp == ReferenceLp.Swap ? ReferenceProblems.Swap() : ReferenceProblems.Swarm();

    /// <summary>The other end of <see cref="SolveOnce"/>: writes a line as the solve starts, then its time and optimum.</summary>
    public static void Serve(string lp, string peer, string form, TextWriter output)
    {
        var trial = new PeerTrial(Enum.Parse<ReferenceLp>(lp), Enum.Parse<Peer>(peer), Enum.Parse<RowForm>(form));
        using var model = new PeerModel(trial.Program(), trial.Peer);
        double? optimumM = null;
        output.WriteLine(Command);
        double ms = new Work(trial.Name, () => optimumM = model.Solve()).OnceMs();
        output.WriteLine($"{ms} {optimumM}");
    }

    /// <summary>Solves in a process of its own, which can be stopped: CLP's barrier does not keep to a time limit.</summary>
    public TimedSolve SolveOnce(TimeSpan limit)
    {
        string[] arguments = [typeof(PeerTrial).Assembly.Location, Command, $"{Lp}", $"{Peer}", $"{Form}"];
        using Process process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        process.StandardOutput.ReadLine();
        Task<string> answer = process.StandardOutput.ReadToEndAsync();
        if (!process.WaitForExit(limit))
        {
            process.Kill();
            return new(Name, double.NaN, null, $"stopped after {limit.TotalSeconds:0} s");
        }

        return answer.Result.TrimEnd().Split('\n')[^1].Split(' ') is [string ms, string optimumM]
            ? new(
                Name,
                double.Parse(ms, CultureInfo.InvariantCulture),
                double.Parse(optimumM, CultureInfo.InvariantCulture),
                "one solve")
            : new(Name, double.NaN, null, "no optimum");
    }

    public TimedSolve SolveOften(Bench bench)
    {
        LinearProgram program = Program();
        (PeerModel? model, double? optimumM) = (null, null);

        // A model that has been solved would start warm, so each timing gets a new one.
        double ms = bench.MedianMs(new($"{Lp}: {Name}", () => optimumM = model!.Solve(), () =>
        {
            model?.Dispose();
            model = new(program, Peer);
        }));
        model?.Dispose();
        return new(Name, ms, optimumM, "median");
    }

    private LinearProgram Program() => new SparseFuelProblem(ProblemOf(Lp), Form).Program;
}
