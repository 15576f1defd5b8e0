using FlightGuidance.Astrodynamics;
using FlightGuidance.Optimization;

namespace FlightGuidance.Peers;

/// <summary>
/// The two Hill-Clohessy-Wiltshire LPs on which solvers are compared, each linearised about its unconstrained solution.
/// </summary>
internal static class ReferenceProblems
{
    private const double StepS = 25;

    /// <summary>Above every multiplier of these problems, so that no row is violated at the optimum.</summary>
    private const double Penalty = 1e3;

    /// <summary>B and C of FFLAS change places in 4500 s, 10 m apart, with 25 mN on T and N.</summary>
    public static FuelProblem Swap()
    {
        FuelProblem problem = Create(3, 180, 7148137, 0.025 / 1300, firstAxis: 1);
        Vector3D[] slotsM = [new(0, 0, -5.6), new(0, 6.5, 5.6), new(0, -6.5, 5.6)];
        foreach ((int satellite, Vector3D slotM) in slotsM.Index())
        {
            problem.SetState(satellite, new(slotM, default));
            problem.Targets[satellite] = new(slotM with { Y = -slotM.Y }, default);
        }

        return WithKeepOut(problem, 10);
    }

    /// <summary>
    /// A line at 50 m spacing goes to the 200 m projected circular orbit in 4775 s, 20 m apart, with 10 mN on every axis.
    /// </summary>
    public static FuelProblem Swarm(int satellites = 12)
    {
        const double RadiusM = 200;
        FuelProblem problem = Create(satellites, 191, 7416e3, 0.01 / 50, firstAxis: 0);
        double rate = problem.Horizon.MeanMotionRadps;
        for (int satellite = 0; satellite < satellites; satellite++)
        {
            double phase = 2 * Math.PI * satellite / satellites;
            double centreM = RadiusM * Math.Sin(phase) / Math.Tan(double.DegreesToRadians(98.5));
            (double sine, double cosine) = Math.SinCos((rate * problem.Horizon.ElapsedS(problem.Horizon.Steps)) + phase);
            problem.SetState(satellite, new(new(0, 50 * (satellite - ((satellites - 1) / 2.0)), 0), default));
            problem.Targets[satellite] = new(
                (RadiusM * new Vector3D(sine / 2, cosine, sine)) + new Vector3D(0, centreM, 0),
                RadiusM * rate * new Vector3D(cosine / 2, -sine, cosine));
        }

        return WithKeepOut(problem, 20);
    }

    public static double InCentimetresPerSecond(this FuelProblem problem, double objectiveM) =>
        100 * objectiveM * problem.Horizon.MeanMotionRadps;

    /// <summary>Sets every plane square to the separation on a trajectory; a pair that coincides gets none.</summary>
    public static void LineariseAbout(this FuelProblem problem, Trajectory trajectory, double distanceM)
    {
        for (int step = problem.FirstStep + 1; step <= problem.Horizon.Steps; step++)
        {
            for (int pair = 0; pair < problem.Pairs.Length; pair++)
            {
                Vector3D separationM = trajectory.SeparationM(pair, step);
                problem.Plane(pair, step) = separationM.Length > 1e-6 ? new(separationM.Normalised(), distanceM) : default;
            }
        }
    }

    private static FuelProblem Create(int satellites, int steps, double semiMajorAxisM, double limitMps2, int firstAxis)
    {
        var problem = new FuelProblem(satellites, steps) { KeepOutPenalty = Penalty };
        Array.Fill(problem.TargetPenalties, Penalty);
        double rate = Math.Sqrt(GravityField.Earth.MuM3ps2 / (semiMajorAxisM * semiMajorAxisM * semiMajorAxisM));
        problem.Horizon.Clear(rate);
        for (int step = 0; step < steps; step++)
        {
            problem.Horizon.Append(StepS * (step + 1), StepMatrices.Hcw(rate, StepS), Attitude.ColdSkyPointing);
            for (int satellite = 0; satellite < satellites; satellite++)
            {
                for (int axis = firstAxis; axis < Horizon.Axes; axis++)
                {
                    problem.SetAccelerationLimit(satellite, axis, step, limitMps2);
                }
            }
        }

        return problem;
    }

    private static FuelProblem WithKeepOut(FuelProblem problem, double distanceM)
    {
        var solver = new FuelSolver(problem);
        if (solver.Solve(new()) != SolveStatus.Optimal)
        {
            throw new InvalidOperationException("The problem without its keep-out was not solved.");
        }

        problem.LineariseAbout(solver.Trajectory, distanceM);
        return problem;
    }
}
