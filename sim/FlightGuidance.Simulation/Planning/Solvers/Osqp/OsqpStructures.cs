using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlightGuidance.Simulation.Planning.Solvers.Osqp;

// The memory layout of the C interface of OSQP 1.0. A build chooses the widths of its integers and of its reals.

/// <summary>OSQPSettings. Its two C enumerations are 32 bits wide in every build.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct NativeSettings<TInteger, TReal>
    where TInteger : unmanaged
    where TReal : unmanaged
{
    public TInteger Device;
    public int LinearSystemSolver;
    public TInteger AllocateSolution, Verbose, ProfilerLevel, WarmStarting, Scaling, Polishing;
    public TReal Rho;
    public TInteger RhoIsVector;
    public TReal Sigma, Alpha;
    public TInteger ConjugateGradientIterations, ConjugateGradientToleranceReduction;
    public TReal ConjugateGradientToleranceFraction;
    public int ConjugateGradientPreconditioner;
    public TInteger AdaptiveRho, AdaptiveRhoInterval;
    public TReal AdaptiveRhoFraction, AdaptiveRhoTolerance;
    public TInteger MaxIterations;
    public TReal AbsoluteTolerance, RelativeTolerance, PrimalInfeasibilityTolerance, DualInfeasibilityTolerance;
    public TInteger ScaledTermination, CheckTermination, CheckDualityGap;
    public TReal TimeLimitS, Delta;
    public TInteger PolishRefinements;
}

/// <summary>OSQPCscMatrix: compressed sparse columns.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeMatrix<TInteger, TReal>
    where TInteger : unmanaged
    where TReal : unmanaged
{
    public TInteger Rows, Columns;
    public TInteger* ColumnStarts, RowIndices;
    public TReal* Values;
    public TInteger Capacity, TripletCount, Owned;
}

/// <summary>The leading fields of OSQPInfo.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct NativeInfo<TInteger, TReal>
    where TInteger : unmanaged
    where TReal : unmanaged
{
    public NativeStatusText StatusText;
    public TInteger Status, PolishStatus;
    public TReal Objective, DualObjective, PrimalResidual, DualResidual, DualityGap;
    public TInteger Iterations;
}

[InlineArray(32)]
internal struct NativeStatusText
{
    private byte _character;
}

/// <summary>The leading fields of OSQPSolver. The first field of its solution points to the primal values.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeSolver
{
    public void* Settings;
    public void** Solution;
    public void* Info;
}
