using CsCheck;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Peers;

namespace FlightGuidance.Optimization.Tests;

/// <summary>What makes a random problem hard.</summary>
public enum ProblemFamily
{
    General,

    /// <summary>Repeated planes, whole-number data, and rows that are exactly tight with no thrust at all.</summary>
    Degenerate,

    /// <summary>Identical satellites on a ring, each going to the opposite point.</summary>
    Symmetric,

    /// <summary>Too little thrust, and more keep-out than there is room for.</summary>
    Unreachable,

    DeadSatellite,

    /// <summary>A different bound for every control, and many of them zero.</summary>
    PerStepBounds,

    FuelWeightsAndCaps,

    /// <summary>An eccentric J2 orbit, uneven steps, turned axes, corrections, and some steps already past.</summary>
    TimeVarying,

    /// <summary>Planes on the coast after a stop of all thrust, at every step.</summary>
    PassivelySafe,

    /// <summary>Enough satellites for pricing to pass over the pairs that are far from their planes.</summary>
    Large,
}

/// <summary>A small fuel problem, and changes to it, that follow from a family and a seed alone.</summary>
internal sealed class RandomProblem
{
    private const double MeanMotionRadps = 1.05e-3;

    private static readonly Attitude Turned = new(
        new Vector3D(2, 2, -1) / 3, new Vector3D(-1, 2, 2) / 3, new Vector3D(2, -1, 2) / 3);

    private readonly PCG _random;
    private readonly double _keepOutM;

    public RandomProblem(ProblemFamily family, int seed)
    {
        _random = new((uint)family, (ulong)seed);
        _keepOutM = Uniform(2, 12) * (family == ProblemFamily.Unreachable ? 3 : 1);
        int coastPlanes = family == ProblemFamily.PassivelySafe ? Whole(1, 3) : 0;
        bool isLarge = family == ProblemFamily.Large;
        int satellites = isLarge ? Whole(7, 10) : Whole(family == ProblemFamily.General ? 1 : 2, 5);
        Problem = new(satellites, Whole(1, isLarge ? 10 : 36), coastPlanesPerStop: coastPlanes)
        {
            KeepOutPenalty = Penalty(),
        };
        FillHorizon(family == ProblemFamily.TimeVarying);
        Array.Fill(Problem.TargetPenalties, Penalty());
        Array.Fill(Problem.LimitsM, family == ProblemFamily.Unreachable ? Uniform(0.001, 0.2) : Uniform(0.5, 8));
        bool radial = Chance(0.5);
        SetLimits((_, axis, limitM) => axis == 0 && !radial ? 0 : limitM);
        for (int satellite = 0; satellite < Problem.Satellites; satellite++)
        {
            Problem.SetState(satellite, State(15));
            Problem.Targets[satellite] = State(15);
        }

        Linearise(bumpM: _keepOutM * Uniform(0, 1));
        Shape(family);
    }

    public FuelProblem Problem { get; }

    /// <summary>One of the changes that guidance makes between two solves, given the solution of the first.</summary>
    public void Change(Trajectory solution)
    {
        int satellite = Whole(0, Problem.Satellites - 1);
        Action[] changes =
        [
            () => LineariseAbout(solution),
            () => Advance(solution),
            () => Problem.Targets[satellite] = State(15),
            () => SetLimits((each, _, limitM) => each == satellite ? 0 : limitM),
            () => SetLimits((_, _, limitM) => Chance(0.3) ? Uniform(0, 4) : limitM),
            () => (Problem.KeepOutPenalty, Problem.TargetPenalties[satellite]) = (Penalty(), Chance(0.3) ? 0 : Penalty()),
            () => ShareFuel(),
            () => Problem.ClearPlanes(),
            () => RebuildHorizon(),
        ];
        changes[Whole(0, changes.Length - 1)]();
    }

    public void ScaleLimits(double factor) => SetLimits((_, _, limitM) => factor * limitM);

    /// <summary>Multiplies the starts, the targets and the keep-out planes' distances.</summary>
    public void ScaleDistances(double factor)
    {
        for (int satellite = 0; satellite < Problem.Satellites; satellite++)
        {
            Problem.Starts[satellite] = factor * Problem.Starts[satellite];
            Problem.Targets[satellite] = new(factor * Problem.Targets[satellite].Components);
        }

        for (int step = 1; step <= Problem.Horizon.Steps; step++)
        {
            foreach (ref KeepOutPlane plane in Problem.Planes(step))
            {
                plane = plane with { DistanceM = factor * plane.DistanceM };
            }
        }
    }

    private void Shape(ProblemFamily family)
    {
        switch (family)
        {
            case ProblemFamily.Degenerate:
                MakeDegenerate();
                break;
            case ProblemFamily.Symmetric:
                MakeSymmetric();
                break;
            case ProblemFamily.DeadSatellite:
                int dead = Whole(0, Problem.Satellites - 1);
                SetLimits((satellite, _, limitM) => satellite == dead ? 0 : limitM);
                Problem.TargetPenalties[dead] *= Whole(0, 1);
                break;
            case ProblemFamily.PerStepBounds:
                SetLimits((_, _, limitM) => Chance(0.4) ? 0 : limitM * Uniform(0, 2));
                break;
            case ProblemFamily.FuelWeightsAndCaps:
                ShareFuel();
                break;
            case ProblemFamily.TimeVarying:
                AddCorrections();
                Problem.FirstStep = Whole(0, Problem.Horizon.Steps / 2);
                break;
        }
    }

    private void MakeDegenerate()
    {
        double spacingM = Whole(5, 10);
        bool still = Chance(0.3);
        Array.Fill(Problem.LimitsM, Whole(1, 2));
        for (int satellite = 0; satellite < Problem.Satellites; satellite++)
        {
            Problem.SetState(satellite, new(new(0, satellite * spacingM, 0), default));
            Problem.Targets[satellite] = new(
                new(0, (satellite + (still ? 0 : Whole(0, 1))) * spacingM, still ? 0 : Whole(-1, 1)), default);
        }

        for (int step = 1; step <= Problem.Horizon.Steps; step++)
        {
            foreach ((int pair, (int first, int second)) in Problem.Pairs.Index())
            {
                Problem.Plane(pair, step) = new(new(0, 1, 0), (second - first) * spacingM);
            }
        }
    }

    private void MakeSymmetric()
    {
        for (int satellite = 0; satellite < Problem.Satellites; satellite++)
        {
            (double sine, double cosine) = double.SinCosPi(2.0 * satellite / Problem.Satellites);
            Problem.SetState(satellite, new(_keepOutM * new Vector3D(0, cosine, sine), default));
            Problem.Targets[satellite] = new(-_keepOutM * new Vector3D(0, cosine, sine), default);
        }

        Linearise(bumpM: 0);
    }

    private void ShareFuel()
    {
        Problem.FuelCapPenalty = Chance(0.2) ? 0 : Penalty();
        for (int satellite = 0; satellite < Problem.Satellites; satellite++)
        {
            Problem.FuelWeights[satellite] = Math.Pow(10, Uniform(-1, 1));
            Problem.FuelCapsM[satellite] = Uniform(0, 30);
        }
    }

    private void AddCorrections()
    {
        for (int satellite = 0; satellite < Problem.Satellites; satellite++)
        {
            for (int step = 1; step <= Problem.Horizon.Steps; step++)
            {
                Problem.Correction(satellite, step) = Problem.Correction(satellite, step - 1) + State(0.02).Components;
            }
        }
    }

    private void Advance(Trajectory solution)
    {
        Problem.FirstStep = Math.Min(Problem.FirstStep + Whole(1, 2), Problem.Horizon.Steps - 1);
        for (int satellite = 0; satellite < Problem.Satellites; satellite++)
        {
            Problem.SetState(satellite, new(solution.State(satellite, Problem.FirstStep).Components + State(0.05).Components));
        }
    }

    private void RebuildHorizon()
    {
        Problem.FirstStep = 0;
        FillHorizon(Chance(0.5), Whole(1, Problem.Horizon.CapacitySteps));
    }

    private void FillHorizon(bool timeVarying, int? steps = null)
    {
        Horizon horizon = Problem.Horizon;
        horizon.Clear(MeanMotionRadps);
        InertialState reference = new(new(7.1e6, 0, 0), Uniform(7500, 7900) * new Vector3D(0, 0.6, 0.8));
        double stepS = Uniform(40, 250);
        for (int step = 0; step < (steps ?? horizon.CapacitySteps); step++)
        {
            double durationS = timeVarying ? stepS * Uniform(0.3, 1) : stepS;
            horizon.Append(
                horizon.ElapsedS(step) + durationS,
                timeVarying
                    ? StepMatrices.AlongOrbit(ref reference, GravityField.Earth, durationS)
                    : StepMatrices.Hcw(MeanMotionRadps, durationS),
                timeVarying && Chance(0.5) ? Turned : Attitude.EarthPointing);
        }
    }

    /// <summary>Sets the planes about straight lines from start to target, each bent by a half sine.</summary>
    private void Linearise(double bumpM)
    {
        var lines = new Trajectory(Problem);
        for (int satellite = 0; satellite < Problem.Satellites; satellite++)
        {
            (Vector3D startM, Vector3D bendM) = (Problem.Starts[satellite].Position, Offset(bumpM));
            for (int step = 1; step <= Problem.Horizon.Steps; step++)
            {
                double share = (double)step / Problem.Horizon.Steps;
                lines.PositionsM(step)[satellite] =
                    ((1 - share) * startM) + (share * Problem.Targets[satellite].PositionM) + (double.SinPi(share) * bendM);
            }
        }

        LineariseAbout(lines);
    }

    private void LineariseAbout(Trajectory path)
    {
        Problem.LineariseAbout(path, _keepOutM);
        for (int place = 0; place < Problem.CoastPlanesPerStop; place++)
        {
            Problem.CoastPenalty = Penalty();
            Matrix6 coast = StepMatrices.Hcw(MeanMotionRadps, Uniform(50, 900)).Transition;
            for (int step = 1; step <= Problem.Horizon.Steps; step++)
            {
                for (int pair = 0; pair < Problem.Pairs.Length; pair++)
                {
                    Problem.CoastPlanes(pair, step)[place] =
                        Chance(0.1) ? default : new(coast.CombineRows(0, Problem.Plane(pair, step).Direction), _keepOutM);
                }
            }
        }
    }

    /// <summary>Gives each control a new limit from its satellite, its axis and its old limit.</summary>
    private void SetLimits(Func<int, int, double, double> limitM)
    {
        for (int index = 0; index < Problem.LimitsM.Length; index++)
        {
            (int satellite, int axis) = Math.DivRem(index / Problem.Horizon.Stride, Horizon.Axes);
            Problem.LimitsM[index] = limitM(satellite, axis, Problem.LimitsM[index]);
        }
    }

    private RtnState State(double sizeM) => new(Offset(sizeM), Offset(0.3 * sizeM * MeanMotionRadps));

    private Vector3D Offset(double size) => size * new Vector3D(Uniform(-0.3, 0.3), Uniform(-1, 1), Uniform(-1, 1));

    private double Penalty() => Math.Pow(10, Uniform(-0.5, 3));

    private bool Chance(double probability) => Uniform(0, 1) < probability;

    private int Whole(int least, int greatest) => least + (int)(_random.Next() % (uint)(greatest - least + 1));

    private double Uniform(double least, double greatest) => least + ((greatest - least) * Math.ScaleB(_random.Next(), -32));
}
