using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization;

/// <summary>Writes the influences and limits of one steered satellite's controls, from the frame of each step.</summary>
internal sealed class SteeredControls(FuelProblem problem, int satellite)
{
    private readonly ThrustFrame[] _frames = new ThrustFrame[problem.Horizon.CapacitySteps];
    private readonly double[] _radiiM = new double[problem.Horizon.CapacitySteps];

    public InfluenceTable Influences { get; } = new(problem.Horizon.Stride);

    public ref readonly ThrustFrame Frame(int step) => ref _frames[step];

    /// <summary>The greatest 2-norm of a step's thrust, as a control.</summary>
    public double RadiusM(int step) => _radiiM[step];

    public void SetRadius(int step, double radiusM)
    {
        _radiiM[step] = radiusM;
        for (int axis = 0; axis < Horizon.Axes; axis++)
        {
            double limitM = _frames[step].Share * radiusM;
            problem.SetLimits(problem.ControlIndex(satellite, axis, step), limitM, _frames[step].IsOneWay ? 0 : limitM);
        }
    }

    /// <summary>Call again if the satellite's dynamics change.</summary>
    public void SetFrame(int step, ThrustFrame frame)
    {
        _frames[step] = frame;
        SetRadius(step, _radiiM[step]);
        InfluenceTable body = problem.DynamicsOf(satellite).Influences;
        for (int axis = 0; axis < Horizon.Axes; axis++)
        {
            Vector3D direction = frame[axis];
            Influences.Set(
                axis,
                step,
                (direction.X * body.At(0, step)) + (direction.Y * body.At(1, step)) + (direction.Z * body.At(2, step)));
        }
    }
}
