using System.Runtime.CompilerServices;
using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization;

/// <summary>Controls for a <see cref="FuelProblem"/>, and the motion and cost that follow from them.</summary>
internal sealed class Trajectory(FuelProblem problem)
{
    private readonly Vector6[] _originStates = new Vector6[problem.Satellites * (problem.Horizon.CapacitySteps + 1)];
    private readonly Vector3D[] _positionsM = new Vector3D[problem.Satellites * (problem.Horizon.CapacitySteps + 1)];
    private readonly double[] _fuelM = new double[problem.Satellites];

    /// <summary>Each control, at <see cref="FuelProblem.ControlIndex"/>. Call <see cref="Update"/> after a change.</summary>
    public double[] ControlsM { get; } = new double[problem.LimitsM.Length];

    /// <summary>The sum of the satellites' weighted fuel.</summary>
    public double WeightedFuelM
    {
        get
        {
            double sum = 0;
            for (int satellite = 0; satellite < _fuelM.Length; satellite++)
            {
                sum += problem.FuelWeights[satellite] * _fuelM[satellite];
            }

            return sum;
        }
    }

    /// <summary>The sum of the controls' sizes, which is what the problem charges.</summary>
    public double FuelM(int satellite) => _fuelM[satellite];

    /// <summary>What is really burnt: for a steered satellite, the 2-norm of each step.</summary>
    public double ConsumedFuelM(int satellite)
    {
        if (problem.Steered(satellite) is null)
        {
            return _fuelM[satellite];
        }

        double sumM = 0;
        for (int step = problem.FirstStep; step < problem.Horizon.Steps; step++)
        {
            sumM += ControlBodyM(satellite, step).Length;
        }

        return sumM;
    }

    public double DeltaVMps(int satellite) => ConsumedFuelM(satellite) * problem.Horizon.MeanMotionRadps;

    /// <summary>The RTN positions of all satellites at one step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector3D> PositionsM(int step) => _positionsM.AsSpan(step * _fuelM.Length, _fuelM.Length);

    public ref readonly Vector6 OriginState(int satellite, int step) => ref _originStates[(step * _fuelM.Length) + satellite];

    public RtnState State(int satellite, int step)
    {
        Horizon motion = problem.DynamicsOf(satellite);
        return new(motion.BaseState(step) + (motion.Transition(step) * OriginState(satellite, step)));
    }

    public Vector3D ControlBodyM(int satellite, int step)
    {
        Vector3D controlsM = problem.OfStep(ControlsM, satellite, step);
        return problem.Steered(satellite) is { } steered ? steered.Frame(step).ToBody(controlsM) : controlsM;
    }

    public Vector3D AccelerationBodyMps2(int satellite, int step) =>
        problem.Horizon.AccelerationPerControl(step) * ControlBodyM(satellite, step);

    /// <summary>The end state less the target, with the velocity divided by the mean motion.</summary>
    public Vector6 TargetMissM(int satellite)
    {
        Vector6 miss = State(satellite, problem.Horizon.Steps).Components - problem.Targets[satellite].Components;
        return new(miss.Position, miss.Velocity / problem.Horizon.MeanMotionRadps);
    }

    /// <summary>The problem's objective, penalties included.</summary>
    public double ObjectiveM()
    {
        double objective = WeightedFuelM;
        for (int satellite = 0; satellite < _fuelM.Length; satellite++)
        {
            Vector6 miss = TargetMissM(satellite);
            objective += problem.TargetPenalties[satellite]
                * (miss.Position.SumOfMagnitudes + (problem.VelocityMissShare * miss.Velocity.SumOfMagnitudes));
            objective += problem.FuelCapPenalty
                * Math.Max(0, (problem.FuelWeights[satellite] * _fuelM[satellite]) - problem.FuelCapsM[satellite]);
        }

        return objective + (problem.KeepOutPenalty * IntrusionsM().Sum) + (problem.CoastPenalty * CoastIntrusionsM().Sum);
    }

    /// <summary>The weighted sum and the greatest of the breaches of the keep-out planes.</summary>
    public (double Sum, double Deepest) IntrusionsM()
    {
        (double sum, double deepest) = (0, 0);
        Pair[] pairs = problem.Pairs;
        for (int step = problem.FirstStep + 1; step <= problem.Horizon.Steps; step++)
        {
            Span<Vector3D> positions = PositionsM(step);
            Span<KeepOutPlane> planes = problem.Planes(step);
            for (int pair = 0; pair < planes.Length; pair++)
            {
                double intrusion = planes[pair].DistanceM
                    - planes[pair].Direction.Dot(positions[pairs[pair].Second] - positions[pairs[pair].First]);
                if (intrusion > 0 && planes[pair].Exists)
                {
                    (sum, deepest) = (sum + (problem.PlaneWeights[step] * intrusion), Math.Max(deepest, intrusion));
                }
            }
        }

        return (sum, deepest);
    }

    /// <summary>The weighted sum and the greatest of the breaches of the coast planes.</summary>
    public (double Sum, double Deepest) CoastIntrusionsM()
    {
        (double sum, double deepest) = (0, 0);
        for (int step = problem.FirstStep + 1; step <= problem.Horizon.Steps && problem.CoastPlanesPerStop > 0; step++)
        {
            for (int pair = 0; pair < problem.Pairs.Length; pair++)
            {
                Span<CoastPlane> planes = problem.CoastPlanes(pair, step);
                Vector6 separation = planes is [{ Exists: false }] ? default : StateSeparation(pair, step);
                foreach (ref readonly CoastPlane plane in planes)
                {
                    double intrusion = plane.DistanceM - plane.Normal.Dot(separation);
                    if (intrusion > 0 && plane.Exists)
                    {
                        (sum, deepest) = (sum + (problem.PlaneWeights[step] * intrusion), Math.Max(deepest, intrusion));
                    }
                }
            }
        }

        return (sum, deepest);
    }

    public Vector6 StateSeparation(int pair, int step) =>
        State(problem.Pairs[pair].Second, step).Components - State(problem.Pairs[pair].First, step).Components;

    /// <summary>How far a pair's coast is on the allowed side of one of its planes.</summary>
    public double CoastClearanceM(int pair, int step, int place)
    {
        ref CoastPlane plane = ref problem.CoastPlanes(pair, step)[place];
        return plane.Normal.Dot(StateSeparation(pair, step)) - plane.DistanceM;
    }

    public Vector3D SeparationM(int pair, int step)
    {
        Span<Vector3D> positions = PositionsM(step);
        return positions[problem.Pairs[pair].Second] - positions[problem.Pairs[pair].First];
    }

    /// <summary>How far a pair is on the allowed side of its plane.</summary>
    public double ClearanceM(int pair, int step)
    {
        ref KeepOutPlane plane = ref problem.Plane(pair, step);
        return plane.Direction.Dot(SeparationM(pair, step)) - plane.DistanceM;
    }

    /// <summary>Computes the states and the fuel from the controls, from the first step to the last.</summary>
    public void Update()
    {
        int satellites = _fuelM.Length;
        for (int satellite = 0; satellite < satellites; satellite++)
        {
            Horizon horizon = problem.DynamicsOf(satellite);
            InfluenceTable influences = problem.InfluencesOf(satellite);
            Vector6 thrusted = problem.Starts[satellite];
            double fuel = 0;
            for (int step = problem.FirstStep; step <= horizon.Steps; step++)
            {
                Vector6 origin = thrusted + problem.Correction(satellite, step);
                _originStates[(step * satellites) + satellite] = origin;
                _positionsM[(step * satellites) + satellite] =
                    horizon.BaseState(step).Position + horizon.Transition(step).PositionOf(origin);
                for (int axis = 0; axis < Horizon.Axes && step < horizon.Steps; axis++)
                {
                    double control = ControlsM[problem.ControlIndex(satellite, axis, step)];
                    if (control != 0)
                    {
                        thrusted += control * influences.At(axis, step);
                        fuel += Math.Abs(control);
                    }
                }
            }

            _fuelM[satellite] = fuel;
        }
    }
}
