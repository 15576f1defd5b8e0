using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Optimization;

namespace FlightGuidance.Simulation.Planning;

/// <summary>Finds the limit of a body that a request runs into: wheels, cones, corridors, shapes and plumes.</summary>
internal static class BodyDiagnoser
{
    private const double RoundOffM = 1e-9;
    private const double RoundOffRad = 1e-9;
    private const double ToleranceM = 1e-3;

    /// <summary>What the turn, the start and the target rule out whatever the path; null if nothing.</summary>
    public static PlanDiagnosis? OfEnds(Leg leg, FlightConfiguration configuration)
    {
        LegTerms terms = leg.Terms;
        if (terms.TurnRequest is { } request && new TurnPlanner(configuration).Plan(terms, request).Refusal is { } refusal)
        {
            BindingLimit limit = refusal.Reason == FlightReason.WheelLimit ? BindingLimit.Wheels : BindingLimit.Pointing;
            return new(limit, refusal.Satellite, -1, 0, 0)
            {
                Cone = refusal.Cone,
                ExcessRad = refusal.ExcessRad,
                AtS = refusal.TimeS,
                QuickestTurnS = refusal.QuickestS,
            };
        }

        Vector3D[] startsM = [.. leg.Satellites.Select(part => part.State.PositionM)];
        Vector3D[] targetsM = [.. leg.Satellites.Select(part => (part.Target ?? part.State).PositionM)];
        PlanDiagnosis? Of(Vector3D[] positionsM, double timeS) =>
            Worst(Breaches(leg, configuration, timeS, pair => positionsM[pair.Second] - positionsM[pair.First]), RoundOffM);
        return (Of(startsM, terms.StartS) ?? Of(targetsM, terms.EndS)) is { } found ? found with { IsAtAnEnd = true } : null;
    }

    /// <summary>
    /// A cone that applies only in the hold of the leg's formation, and is broken on arrival there; null if none is.
    /// </summary>
    public static PlanDiagnosis? OfArrival(Leg leg, FlightConfiguration configuration, int formation)
    {
        LegTerms terms = leg.Terms;
        Vector3D DirectionRtn(int satellite, PointingCone cone)
        {
            InertialState reference = terms.Reference;
            OrbitArc.Propagate(ref reference, configuration.Gravity, terms.DurationS, [], []);
            return cone.Target switch
            {
                PointingTarget.Sun => new RtnFrame(reference, configuration.Gravity)
                    .RotateToRtn(new SunPath(configuration.Sun.GetValueOrDefault()).DirectionAt(terms.EndS)),
                PointingTarget.Earth => -Vector3D.Unit(0),
                _ => leg.Satellites[cone.Satellite].Target?.PositionM - leg.Satellites[satellite].Target?.PositionM ?? default,
            };
        }

        IEnumerable<PlanDiagnosis> breaches =
            from craft in configuration.Satellites.Index()
            where craft.Item.Body?.Wheels is not null
            from cone in craft.Item.Body!.Pointing.Index()
            where cone.Item.Formations.Contains(formation) && HoldDemand.IsHeld(configuration, formation)
            let angleRad = terms.Turn.To.ToRtn(cone.Item.AxisBody).AngleToRad(DirectionRtn(craft.Index, cone.Item))
            let excessRad = -cone.Item.MarginRad(angleRad)
            where excessRad > RoundOffRad
            orderby excessRad descending
            select new PlanDiagnosis(BindingLimit.Pointing, craft.Index, -1, 0, 0)
            {
                Cone = cone.Index,
                ExcessRad = excessRad,
                AtS = terms.EndS,
                IsAtAnEnd = true,
            };
        return breaches.Cast<PlanDiagnosis?>().FirstOrDefault();
    }

    /// <summary>The worst breach in a solution, between the steps too; null if there is none.</summary>
    /// <param name="optimiser">Holds the solution.</param>
    /// <param name="configuration">The bodies and their limits.</param>
    /// <param name="separationM">A pair's separation, by step and by the share of that step.</param>
    public static PlanDiagnosis? OfSolution(
        LegOptimiser optimiser, FlightConfiguration configuration, Func<Pair, int, double, Vector3D> separationM)
    {
        const int SamplesPerStep = 4;
        StepGrid grid = optimiser.Path.Grid;
        if (!configuration.Satellites.Any(craft => craft.Body is not null) && optimiser.Leg.Terms.Corridor is null)
        {
            return null;
        }

        IEnumerable<PlanDiagnosis> breaches =
            from step in Enumerable.Range(0, grid.Steps)
            from sample in Enumerable.Range(1, SamplesPerStep)
            let share = (double)sample / SamplesPerStep
            let timeS = grid.TimeS(step) + (share * grid.LengthS(step))
            from breach in Breaches(optimiser.Leg, configuration, timeS, pair => separationM(pair, step, share))
            select breach;
        return Worst(breaches, ToleranceM) ?? (optimiser.PlumeHits is { DepthM: > 0, Pair: var (from, onto), DepthM: var depthM }
            ? new(BindingLimit.Plume, from, onto, depthM, 0)
            : null);
    }

    private static PlanDiagnosis? Worst(IEnumerable<PlanDiagnosis> breaches, double toleranceM) =>
        breaches.Where(breach => breach.ShortfallM > toleranceM).Cast<PlanDiagnosis?>().MaxBy(breach => breach?.ShortfallM);

    private static IEnumerable<PlanDiagnosis> Breaches(
        Leg leg, FlightConfiguration configuration, double timeS, Func<Pair, Vector3D> separationM)
    {
        DirectionBound[] bounds = DirectionBound.OfPointingCones(configuration);
        foreach (DirectionBound bound in leg.Terms.Corridor is { } corridor ? [DirectionBound.Of(corridor), .. bounds] : bounds)
        {
            Vector3D apartM = separationM(new(bound.Apex, bound.Seen));
            double excessRad = bound.ExcessRad(leg.Terms.Turn, timeS, apartM);
            BindingLimit limit = bound.Cone is null ? BindingLimit.Corridor : BindingLimit.Pointing;
            yield return new(limit, bound.Apex, bound.Seen, excessRad * apartM.Length, 0)
            {
                Cone = bound.Cone ?? 0,
                ExcessRad = excessRad,
                AtS = timeS,
            };
        }

        if (configuration.Guidance.ClearanceM is null)
        {
            yield break;
        }

        FlightConfiguration shapesAlone = configuration with { Guidance = configuration.Guidance with { KeepOutM = 0 } };
        KeepOut keepOut = new KeepOut(shapesAlone).During(leg.Terms.Turn);
        for (int first = 0; first < leg.Satellites.Length; first++)
        {
            for (int second = first + 1; second < leg.Satellites.Length; second++)
            {
                Vector3D apartM = separationM(new(first, second));
                double excessM = keepOut.ClosestApproach(new(new(first, second)), apartM, apartM, timeS).ClearanceM;
                yield return new(BindingLimit.Clearance, first, second, -excessM, 0) { AtS = timeS };
            }
        }
    }
}
