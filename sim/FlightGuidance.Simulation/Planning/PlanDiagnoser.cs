using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Optimization;

namespace FlightGuidance.Simulation.Planning;

/// <summary>Finds the limit that a request runs into, and by how much.</summary>
internal static class PlanDiagnoser
{
    /// <summary>Just inside the 2 mm within which a plan must arrive.</summary>
    public const double MissToleranceM = 1.8e-3;

    // Half of the 0.1% by which a plan may cut the keep-out between steps; the rest is for the truth to differ.
    private const double KeepOutTolerance = 5e-4;
    private const double PaperToleranceM = 1e-4;
    private const double RoundOff = 1e-9;

    private static Action<double> LimitScaler(LegOptimiser optimiser)
    {
        FuelProblem problem = optimiser.Problem;
        double[] limitsM = [.. problem.LimitsM];
        (SteeredControls Controls, int Step, double RadiusM)[] radii =
        [
            .. Enumerable.Range(0, problem.Satellites).Select(problem.Steered).OfType<SteeredControls>().SelectMany(
                steered => Enumerable.Range(0, problem.Horizon.Steps).Select(step => (steered, step, steered.RadiusM(step)))),
        ];
        return scale =>
        {
            for (int index = 0; index < limitsM.Length; index++)
            {
                problem.ReverseLimitsM[index] = problem.LimitsM[index] = scale * limitsM[index];
            }

            Array.ForEach(radii, each => each.Controls.SetRadius(each.Step, scale * each.RadiusM));
            optimiser.ResetDirections();
        };
    }

    private static PlanDiagnosis None => new(BindingLimit.None, -1, -1, 0, 0);

    /// <summary>Whether a leg starts or ends inside the keep-out.</summary>
    public static PlanDiagnosis OfEnds(Leg leg, double keepOutM)
    {
        PlanDiagnosis start = None;
        PlanDiagnosis end = None;
        for (int first = 0; first < leg.Satellites.Length; first++)
        {
            for (int second = first + 1; second < leg.Satellites.Length; second++)
            {
                (LegSatellite one, LegSatellite other) = (leg.Satellites[first], leg.Satellites[second]);
                double startM = (one.State.PositionM - other.State.PositionM).Length;
                double endM = (one.Target?.PositionM - other.Target?.PositionM)?.Length ?? keepOutM;
                start = Worse(start, new(BindingLimit.StartInsideKeepOut, first, second, keepOutM - startM, 0));
                end = Worse(end, new(BindingLimit.TargetInsideKeepOut, first, second, keepOutM - endM, 0));
            }
        }

        return start.ShortfallM > RoundOff * keepOutM ? start : end.ShortfallM > RoundOff * keepOutM ? end : None;
    }

    /// <summary>Whether the ends of a loaded leg are inside the keep-out, or would drift into it too soon.</summary>
    public static PlanDiagnosis OfEnds(LegOptimiser optimiser, FlightConfiguration configuration)
    {
        PlanDiagnosis inside = OfEnds(optimiser.Leg, configuration.Guidance.KeepOutM);
        inside = inside.Limit == BindingLimit.None ? BodyDiagnoser.OfEnds(optimiser.Leg, configuration) ?? inside : inside;
        if (inside.Limit != BindingLimit.None || optimiser.PassiveSafety?.EndLimit is not var (lastsS, pair, isAtStart))
        {
            return inside;
        }

        BindingLimit limit = isAtStart ? BindingLimit.StartNotPassivelySafe : BindingLimit.TargetNotPassivelySafe;
        return new(limit, pair.First, pair.Second, 0, 0) { LongestPassiveS = lastsS };
    }

    /// <summary>
    /// For a solution that misses even with no keep-out, bisects for the least thrust that arrives. The optimiser's solution is
    /// lost.
    /// </summary>
    public static PlanDiagnosis OfThrust(LegOptimiser optimiser, FlightConfiguration configuration, WorkBudget budget)
    {
        const int Bisections = 16;
        const double LargestScale = 1e4;
        PlanDiagnosis worst = WorstMiss(optimiser);
        Action<double> scaleLimits = LimitScaler(optimiser);
        (double failing, double working) = (1, double.PositiveInfinity);
        for (int trial = 0; trial <= Bisections && failing < LargestScale; trial++)
        {
            double scale = trial == 0 ? LargestScale : Math.Sqrt(failing * working);
            scaleLimits(scale);
            bool reached = optimiser.Solve(budget) == SolveStatus.Optimal && MissOf(optimiser, worst.Satellite) <= MissToleranceM;
            (failing, working) = reached ? (failing, scale) : (scale, working);
        }

        scaleLimits(1);
        double limitN = configuration.Satellites[worst.Satellite].MaxThrustN;
        return worst with { NeededThrustN = double.IsFinite(working) ? working * limitN : working };
    }

    /// <summary>Whether a solution reaches its targets and keeps out; the paper's method looks at step boundaries only.</summary>
    public static PlanDiagnosis OfSolution(LegOptimiser optimiser, FlightConfiguration configuration, PlanMethod method)
    {
        const int SamplesPerStep = 16;
        int samples = method == PlanMethod.Paper ? 1 : SamplesPerStep;
        double keepOutM = configuration.Guidance.KeepOutM;
        StepGrid grid = optimiser.Path.Grid;
        Vector6[][] states = StatesOf(optimiser);
        PlanDiagnosis worst = None;
        for (int index = 0; index < optimiser.Problem.Pairs.Length; index++)
        {
            Pair pair = optimiser.Problem.Pairs[index];
            for (int step = 0; step < grid.Steps; step++)
            {
                if (method != PlanMethod.Paper && StaysBeyond(optimiser, states, pair, step, keepOutM))
                {
                    continue;
                }

                Vector6 start = Separation(states, pair, step);
                Vector6 end = Separation(states, pair, step + 1);
                for (int sample = 1; sample <= samples; sample++)
                {
                    double distanceM = Interpolate(start, end, grid.LengthS(step), (double)sample / samples).Length;
                    worst = Worse(worst, new(BindingLimit.KeepOut, pair.First, pair.Second, keepOutM - distanceM, 0));
                }

                // The paper's rows are hard: its problem is infeasible if a plane is breached, even outside the sphere.
                if (method == PlanMethod.Paper)
                {
                    worst = Worse(
                        worst,
                        new(BindingLimit.KeepOut, pair.First, pair.Second, -optimiser.Solution.ClearanceM(index, step + 1), 0));
                }
            }
        }

        double toleranceM = method == PlanMethod.Paper ? PaperToleranceM : KeepOutTolerance * keepOutM;
        if (worst.ShortfallM <= toleranceM
            && optimiser.PassiveSafety?.TightestApproach(optimiser.Leg, optimiser.Solution) is var (coasting, _, clearanceM))
        {
            worst = Worse(worst, new(BindingLimit.PassiveSafety, coasting.First, coasting.Second, -clearanceM, 0));
        }

        Vector3D SeparationM(Pair pair, int step, double share) =>
            Interpolate(Separation(states, pair, step), Separation(states, pair, step + 1), grid.LengthS(step), share);
        return worst.ShortfallM > toleranceM ? worst
            : BodyDiagnoser.OfSolution(optimiser, configuration, SeparationM) is { } ofBodies ? ofBodies
            : optimiser.MissM <= MissToleranceM ? None
            : WorstMiss(optimiser);
    }

    /// <summary>The least distance of any pair in a solution, between the steps too.</summary>
    public static double LeastDistanceM(LegOptimiser optimiser)
    {
        const int SamplesPerStep = 4;
        Vector6[][] states = StatesOf(optimiser);
        double leastM = double.PositiveInfinity;
        foreach (Pair pair in optimiser.Problem.Pairs)
        {
            for (int step = 0; step < optimiser.Path.Grid.Steps; step++)
            {
                Vector6 start = Separation(states, pair, step);
                Vector6 end = Separation(states, pair, step + 1);
                Vector3D fromM = start.Position;
                for (int sample = 1; sample <= SamplesPerStep; sample++)
                {
                    Vector3D toM = Interpolate(start, end, optimiser.Path.Grid.LengthS(step), (double)sample / SamplesPerStep);
                    (leastM, fromM) = (Math.Min(leastM, Chord.LeastLength(fromM, toM)), toM);
                }
            }
        }

        return leastM;
    }

    private static PlanDiagnosis WorstMiss(LegOptimiser optimiser)
    {
        PlanDiagnosis worst = None;
        for (int satellite = 0; satellite < optimiser.Problem.Satellites; satellite++)
        {
            worst = Worse(worst, new(BindingLimit.Thrust, satellite, -1, MissOf(optimiser, satellite), double.PositiveInfinity));
        }

        return worst;
    }

    private static double MissOf(LegOptimiser optimiser, int satellite)
    {
        Vector6 miss = optimiser.Solution.TargetMissM(satellite);
        return Math.Sqrt(miss.Dot(miss));
    }

    private static PlanDiagnosis Worse(in PlanDiagnosis known, in PlanDiagnosis found) =>
        found.ShortfallM > known.ShortfallM ? found : known;

    // By satellite and boundary.
    private static Vector6[][] StatesOf(LegOptimiser optimiser)
    {
        Vector6[][] states = new Vector6[optimiser.Problem.Satellites][];
        for (int satellite = 0; satellite < states.Length; satellite++)
        {
            states[satellite] = new Vector6[optimiser.Path.Grid.Steps + 1];
            for (int step = 0; step < states[satellite].Length; step++)
            {
                states[satellite][step] = optimiser.Solution.State(satellite, step).Components;
            }
        }

        return states;
    }

    private static Vector6 Separation(Vector6[][] states, Pair pair, int step) =>
        states[pair.Second][step] - states[pair.First][step];

    // A quick test that spares the sampling. Within a step of length h, the cubic interpolant stays within |r₁ − r₀| + h (|v₀| +
    // |v₁|) / 4 of r₀.
    private static bool StaysBeyond(LegOptimiser optimiser, Vector6[][] states, Pair pair, int step, double distanceM)
    {
        (Vector6 start, Vector6 end) = (Separation(states, pair, step), Separation(states, pair, step + 1));
        double speedsMps = start.Velocity.SumOfMagnitudes + end.Velocity.SumOfMagnitudes;
        double strayM =
            (end.Position - start.Position).SumOfMagnitudes + (optimiser.Problem.Horizon.DurationS(step) * speedsMps / 4);
        return start.Position.Length - strayM > distanceM;
    }

    // Cubic Hermite interpolation of the position between two states.
    private static Vector3D Interpolate(in Vector6 start, in Vector6 end, double lengthS, double fraction)
    {
        double rest = 1 - fraction;
        double blend = fraction * fraction * (1 + (2 * rest));
        return ((1 - blend) * start.Position) + (blend * end.Position)
            + (lengthS * fraction * rest * ((rest * start.Velocity) - (fraction * end.Velocity)));
    }
}
