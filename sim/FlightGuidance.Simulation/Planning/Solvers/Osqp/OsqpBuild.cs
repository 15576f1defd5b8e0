using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;

namespace FlightGuidance.Simulation.Planning.Solvers.Osqp;

/// <summary>Calls an OSQP library whose integers and reals have the given types.</summary>
internal sealed unsafe class OsqpBuild<TInteger, TReal>(string version) : OsqpSolver(version)
    where TInteger : unmanaged, IBinaryInteger<TInteger>
    where TReal : unmanaged, IFloatingPoint<TReal>
{
    /// <summary>Enough 64-bit words for the settings of any build, and for fields that a later release may add.</summary>
    private const int SettingsWords = 512;

    private const double Infinity = 1e30;
    private const int Solved = 1;
    private const int Interrupted = 10;

    /// <summary>The statuses that leave an iterate: solved, solved inaccurately, out of iterations, out of time.</summary>
    private static readonly int[] _statusesWithIterate = [Solved, 2, 7, 8];

    protected override string Widths => $"{8 * sizeof(TInteger)}-bit integers, {8 * sizeof(TReal)}-bit reals";

    public override OsqpResult Solve(LinearProgram program, OsqpOptions options)
    {
        long* buffer = stackalloc long[SettingsWords];
        NativeSettings<TInteger, TReal>* settings = DefaultSettings(buffer);
        settings->Verbose = TInteger.Zero;
        settings->Polishing = TInteger.One;

        // OSQP's regularisation σ is an LP's only curvature, and in single precision the default σ is lost in round-off.
        settings->Sigma = sizeof(TReal) == sizeof(float) ? Real(1e-2) : settings->Sigma;
        settings->MaxIterations = Integer(options.MaxIterations);
        settings->AbsoluteTolerance = settings->RelativeTolerance = Real(options.Tolerance);
        settings->TimeLimitS = options.TimeLimit is { } limit ? Real(limit.TotalSeconds) : settings->TimeLimitS;

        NativeSolver* solver = null;
        try
        {
            int error = SetUp(&solver, program, settings, out long started);
            bool isSetUp = error == 0;
            error = isSetUp ? OsqpLibrary.Solve(solver) : error;
            TimeSpan elapsed = Stopwatch.GetElapsedTime(started);

            // OSQP takes Ctrl-C for itself while it solves, and then returns the error code of bad data.
            if (isSetUp && ((NativeInfo<TInteger, TReal>*)solver->Info)->Status == Integer(Interrupted))
            {
                throw new OperationCanceledException("OSQP was interrupted.");
            }

            return error != 0
                ? new(false, Marshal.PtrToStringUTF8(OsqpLibrary.ErrorMessage(error)) ?? "", [], 0, double.NaN, elapsed)
                : Read(solver, program.Variables.Count, elapsed);
        }
        finally
        {
            _ = OsqpLibrary.Cleanup(solver);
        }
    }

    /// <summary>
    /// The library does not report the widths of its numbers, but its documented default settings read back correctly only with
    /// the right widths.
    /// </summary>
    protected override bool MatchesLibrary()
    {
        long* buffer = stackalloc long[SettingsWords];
        NativeSettings<TInteger, TReal> settings = *DefaultSettings(buffer);
        return settings.Rho == Real(0.1) && settings.Alpha == Real(1.6) && settings.MaxIterations == Integer(4000)
            && settings.Delta == Real(1e-6) && settings.PolishRefinements == Integer(3);
    }

    private static NativeSettings<TInteger, TReal>* DefaultSettings(long* buffer)
    {
        OsqpLibrary.SetDefaultSettings(buffer);
        return (NativeSettings<TInteger, TReal>*)buffer;
    }

    /// <summary>OSQP has no bounds on variables, so each becomes a row. It copies the arrays.</summary>
    private static int SetUp(NativeSolver** solver, LinearProgram program, void* settings, out long started)
    {
        List<(int Row, double Coefficient)>[] columns = program.Columns();
        List<(double Lower, double Upper)> bounds = [.. program.Rows.Select(row => (row.Lower, row.Upper))];
        List<TInteger> starts = [TInteger.Zero];
        foreach ((LinearVariable variable, var column) in program.Variables.Zip(columns))
        {
            if (double.IsFinite(variable.Lower) || double.IsFinite(variable.Upper))
            {
                column.Add((bounds.Count, 1));
                bounds.Add((variable.Lower, variable.Upper));
            }

            starts.Add(starts[^1] + Integer(column.Count));
        }

        fixed (TInteger* columnStarts = starts.ToArray(), emptyColumns = new TInteger[starts.Count])
        fixed (TInteger* rowIndices = columns.SelectMany(column => column).Select(entry => Integer(entry.Row)).ToArray())
        fixed (TReal* values = columns.SelectMany(column => column).Select(entry => Real(entry.Coefficient)).ToArray())
        fixed (TReal* costs = program.Variables.Select(variable => Real(variable.Cost)).ToArray())
        fixed (TReal* lower = bounds.Select(bound => Real(Math.Max(bound.Lower, -Infinity))).ToArray())
        fixed (TReal* upper = bounds.Select(bound => Real(Math.Min(bound.Upper, Infinity))).ToArray())
        {
            NativeMatrix<TInteger, TReal> quadratic = new()
            {
                Rows = Integer(columns.Length),
                Columns = Integer(columns.Length),
                ColumnStarts = emptyColumns,
                TripletCount = Integer(-1),
            };
            NativeMatrix<TInteger, TReal> matrix = quadratic with
            {
                Rows = Integer(bounds.Count),
                ColumnStarts = columnStarts,
                RowIndices = rowIndices,
                Values = values,
                Capacity = starts[^1],
            };
            started = Stopwatch.GetTimestamp();
            return sizeof(TInteger) == sizeof(int)
                ? OsqpLibrary.Setup32(solver, &quadratic, costs, &matrix, lower, upper, bounds.Count, columns.Length, settings)
                : OsqpLibrary.Setup64(solver, &quadratic, costs, &matrix, lower, upper, bounds.Count, columns.Length, settings);
        }
    }

    private static OsqpResult Read(NativeSolver* solver, int variables, TimeSpan elapsed)
    {
        var info = (NativeInfo<TInteger, TReal>*)solver->Info;
        int status = int.CreateChecked(info->Status);
        TReal[] values = _statusesWithIterate.Contains(status)
            ? new ReadOnlySpan<TReal>(*solver->Solution, variables).ToArray()
            : [];
        return new(
            status == Solved,
            Marshal.PtrToStringUTF8((nint)(&info->StatusText)) ?? "",
            Array.ConvertAll(values, double.CreateChecked),
            long.CreateChecked(info->Iterations),
            double.CreateChecked(info->PrimalResidual),
            elapsed);
    }

    private static TInteger Integer(int value) => TInteger.CreateChecked(value);

    private static TReal Real(double value) => TReal.CreateChecked(value);
}
