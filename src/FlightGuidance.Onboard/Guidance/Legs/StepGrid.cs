using System.Runtime.CompilerServices;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Equal steps from a start to an end; the last is shorter if they do not fit. On a grid that follows the orbit they are equal in
/// eccentric anomaly, and <paramref name="StepS"/> is their mean. On a multi-rate grid some are joined.
/// </summary>
internal readonly record struct StepGrid(double StartS, double EndS, double StepS)
{
    // A remainder below this fraction of a step is round-off, not a step.
    private const double RoundOffSteps = 1e-9;

    // A leg near apogee, where steps could be long, may still have this many.
    private const int FewestOrbitSteps = 256;

    private readonly OrbitClock _clock;
    private readonly double _stepRad;
    private readonly double _cycleS;

    private StepGrid(double startS, double endS, int steps, in OrbitClock clock, double cycleS)
        : this(startS, endS, (endS - startS) / steps) =>
        (Steps, _clock, _stepRad, _cycleS) = (steps, clock, clock.SweptRad(endS - startS) / steps, cycleS);

    public StepGrid(double startS, double endS, double stepS, MultiRateGrid multiRate)
        : this(startS, endS, stepS) => (Steps, MultiRate) = (multiRate.Steps, multiRate);

    public int Steps { get; } = CountSteps(EndS - StartS, StepS);

    public MultiRateGrid? MultiRate { get; }

    public static int CountSteps(double durationS, double stepS) =>
        Math.Max(1, (int)Math.Ceiling((durationS / stepS) - RoundOffSteps));

    /// <summary>The capacity, in steps, that a leg of some duration needs.</summary>
    public static int CapacityFor(FlightConfiguration configuration, double durationS)
    {
        int stepS = configuration.Guidance.StepS;
        OrbitClock clock = new(configuration.ReferenceOrbit, configuration.Gravity);
        return configuration.Guidance.StepFollowsOrbit
            ? (int)Math.Min(CountSteps(durationS, stepS), Math.Max(FewestOrbitSteps, clock.MeanStepsOver(durationS, stepS)))
            : CountSteps(durationS, stepS);
    }

    /// <summary>At most a given number of steps that follow the orbit, each of whole cycles unless a cycle is 0.</summary>
    public static StepGrid AlongOrbit(double startS, double endS, int mostSteps, in OrbitClock clock, double cycleS)
    {
        double steps = cycleS > 0 ? Math.Clamp(clock.StepsOver(endS - startS, cycleS), 1, mostSteps) : mostSteps;
        return new(startS, endS, (int)steps, clock, cycleS);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double TimeS(int boundary) =>
        boundary >= Steps ? EndS : StartS + (_stepRad == 0 ? FineStepsBefore(boundary) * StepS : ElapsedAlongOrbitS(boundary));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FineStepsBefore(int boundary) => MultiRate is { } multiRate ? multiRate.ToFine(boundary) : boundary;

    public double LengthS(int step) => TimeS(step + 1) - TimeS(step);

    /// <summary>
    /// The one attitude that stands for a step: that at its middle in a continuous turn, else that at its start.
    /// </summary>
    public Attitude AttitudeIn(int step, in AttitudeTurn turn) =>
        turn.AttitudeAt(turn.IsContinuous ? (TimeS(step) + TimeS(step + 1)) / 2 : TimeS(step));

    /// <summary>The step that holds a time, or the nearest one.</summary>
    public int StepAt(double timeS) =>
        MultiRate is { } multiRate ? multiRate.FromFine(EqualStepAt(timeS, multiRate.FineSteps))
        : _stepRad == 0 ? EqualStepAt(timeS, Steps)
        : StepAlongOrbitAt(timeS);

    private int EqualStepAt(double timeS, int steps) => (int)Math.Clamp(Math.Floor((timeS - StartS) / StepS), 0, steps - 1);

    private double ElapsedAlongOrbitS(int boundary)
    {
        double elapsedS = _clock.ElapsedS(boundary * _stepRad);
        return _cycleS > 0 ? _cycleS * Math.Floor((elapsedS / _cycleS) + RoundOffSteps) : elapsedS;
    }

    // Rounding to whole cycles moves a boundary by less than a step, so only the neighbouring steps need checking.
    private int StepAlongOrbitAt(double timeS)
    {
        int step = (int)Math.Clamp(Math.Floor(_clock.SweptRad(timeS - StartS) / _stepRad), 0, Steps - 1);
        return step > 0 && timeS < TimeS(step) ? step - 1 : step < Steps - 1 && timeS >= TimeS(step + 1) ? step + 1 : step;
    }
}
