namespace FlightGuidance.Simulation.Planning.Solvers.Osqp;

/// <summary>Solves linear programs with the user's OSQP library.</summary>
internal abstract class OsqpSolver(string version)
{
    /// <summary>The version and the widths of the numbers, in words.</summary>
    public string Description => $"OSQP {version} ({Widths})";

    protected abstract string Widths { get; }

    /// <exception cref="OsqpUnavailableException">The library is absent, or is not a build that this binding knows.</exception>
    public static OsqpSolver Open()
    {
        string version = OsqpLibrary.Load();
        OsqpSolver[] builds =
        [
            new OsqpBuild<long, double>(version), new OsqpBuild<int, double>(version),
            new OsqpBuild<long, float>(version), new OsqpBuild<int, float>(version),
        ];
        return builds.FirstOrDefault(build => build.MatchesLibrary()) ?? throw new OsqpUnavailableException(
            $"The settings of this OSQP {version} library are not laid out as in release 1.0.0, with 32- or 64-bit numbers. "
            + "Use a release built without OSQP_PACK_SETTINGS.");
    }

    /// <exception cref="OperationCanceledException">Ctrl-C came during the solve.</exception>
    public abstract OsqpResult Solve(LinearProgram program, OsqpOptions options);

    protected abstract bool MatchesLibrary();
}

/// <summary>When OSQP stops. By default it counts iterations and not time, so that a plan can be repeated.</summary>
internal sealed record OsqpOptions
{
    /// <summary>Both the absolute and the relative tolerance.</summary>
    public double Tolerance { get; init; } = 1e-5;

    public int MaxIterations { get; init; } = 100_000;

    /// <summary>Has no effect on a library built without profiling.</summary>
    public TimeSpan? TimeLimit { get; init; }
}

/// <param name="Converged">True only if OSQP met the tolerance.</param>
/// <param name="Status">OSQP's own words.</param>
/// <param name="Values">The last iterate; empty if there is none.</param>
/// <param name="Iterations">The iterations taken.</param>
/// <param name="PrimalResidual">The largest violation of a row or bound.</param>
/// <param name="Elapsed">The time to factorise and solve, without building the arrays.</param>
internal sealed record OsqpResult(
    bool Converged, string Status, double[] Values, long Iterations, double PrimalResidual, TimeSpan Elapsed);
