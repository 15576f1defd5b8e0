using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization;

/// <summary>
/// The condensed linear dynamics of all satellites, or of one: x_k = Φ_k (x_0 + Σ_{j&lt;k} Γ_j u_j). The bracket is the
/// "origin state", the state at step 0 whose free fall passes through x_k. A control u is the delta-v of one step on
/// one body axis divided by the mean motion, so controls, rows and costs are all in metres.
/// </summary>
internal sealed class Horizon
{
    public const int Axes = 3;

    private readonly double[] _elapsedS;
    private readonly Matrix6[] _transitions;
    private readonly Vector6[] _baseStates;

    public Horizon(int capacitySteps)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(capacitySteps, 1);
        CapacitySteps = capacitySteps;
        Stride = Lanes.RoundUp(capacitySteps);
        _elapsedS = new double[capacitySteps + 1];
        _transitions = new Matrix6[capacitySteps + 1];
        _baseStates = new Vector6[capacitySteps + 1];
        Influences = new(Stride);
        _transitions[0] = Matrix6.Identity;
    }

    public int CapacitySteps { get; }

    /// <summary>The number of entries for each axis in an array of controls: the capacity, rounded up to whole vectors.</summary>
    public int Stride { get; }

    /// <summary>The influences Γ of thrust along the body axes.</summary>
    public InfluenceTable Influences { get; }

    /// <summary>The number of steps, K.</summary>
    public int Steps { get; private set; }

    public double MeanMotionRadps { get; private set; }

    public void Clear(double meanMotionRadps)
    {
        MeanMotionRadps = meanMotionRadps;
        Steps = 0;
    }

    /// <summary>
    /// Sets the step at which the next one is appended. Later steps keep their data, so moving forward again restores them.
    /// </summary>
    public void Rewind(int step) => Steps = step;

    /// <summary>Adds a step that ends at a given time, with thrust along the body axes of an attitude.</summary>
    public void Append(double endS, in StepMatrices matrices, in Attitude attitude)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(Steps, CapacitySteps);
        int step = Steps++;
        _elapsedS[step + 1] = endS;
        _transitions[step + 1] = matrices.Transition * _transitions[step];
        Matrix6 toOrigin = _transitions[step + 1].Inverse();
        for (int axis = 0; axis < Axes; axis++)
        {
            Vector6 influence = toOrigin * matrices.ResponseTo(AccelerationPerControl(step) * attitude.AxisRtn(axis));
            Influences.Set(axis, step, influence);
        }
    }

    /// <summary>The time from step 0 to a step boundary.</summary>
    public double ElapsedS(int step) => _elapsedS[step];

    public double DurationS(int step) => _elapsedS[step + 1] - _elapsedS[step];

    /// <summary>The acceleration in m/s² that a control of one metre stands for.</summary>
    public double AccelerationPerControl(int step) => MeanMotionRadps / DurationS(step);

    /// <summary>The transition matrix Φ_k from step 0 to a step boundary.</summary>
    public ref readonly Matrix6 Transition(int step) => ref _transitions[step];

    /// <summary>The RTN state that the dynamics are linearised about, and that x_k counts from. Zero is the reference.</summary>
    public ref Vector6 BaseState(int step) => ref _baseStates[step];

    /// <summary>The change Γ_j of the origin state that a unit control on one axis causes.</summary>
    public ref readonly Vector6 Influence(int axis, int step) => ref Influences.At(axis, step);
}
