using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Assessment.Feasibility;

/// <summary>Warns, before a run, of station-keeping windows that are ignored or that overlap the keep-out.</summary>
internal static class KeepingWindowWarnings
{
    private const int SamplesPerOrbit = 48;
    private const int DescentPasses = 30;

    public static IEnumerable<string> Of(Scenario scenario, FlightConfiguration configuration)
    {
        foreach ((FormationSpec spec, Formation formation) in scenario.Formations.Zip(configuration.Formations))
        {
            if (SlotWindow.Of(formation) is not { } window)
            {
                if (spec.Window is not null)
                {
                    yield return $"The window of the formation {spec.Name} is ignored, since its afterArrival is not keep.";
                }
            }
            else if (LeastDistanceM(configuration, formation, window) is var leastM && leastM < configuration.Guidance.KeepOutM)
            {
                yield return $"The window of the formation {spec.Name} lets two satellites come within {Metres(leastM)}, inside "
                    + $"the keep-out of {Metres(configuration.Guidance.KeepOutM)}. The keep-out comes first, so part of the "
                    + "window is not used.";
            }
        }
    }

    private static double LeastDistanceM(FlightConfiguration configuration, Formation formation, SlotWindow window)
    {
        (InertialState reference, GravityField gravity) = (configuration.ReferenceOrbit, configuration.Gravity);
        (OrbitClock clock, Anchor anchor) = (new(reference, gravity), configuration.ChosenAnchor());
        (double leastM, double elapsedS) = (double.PositiveInfinity, 0);
        for (int sample = 0; sample < SamplesPerOrbit; sample++)
        {
            Vector3D[] slotsM = [.. formation.Slots.Select(slot => slot.StateAt(reference, gravity).PositionM)];
            Vector3D[] edgesM = [.. Enumerable.Range(0, window.Count).Select(index => window.HalfWidthsM[index]
                * (window.IsOnElements
                    ? RelativeOrbit.ToRtn(RelativeOrbit.FromVector(Vector6.Unit(index)), reference, gravity).PositionM
                    : Vector3D.Unit(index)))];
            for (int first = 0; first < slotsM.Length; first++)
            {
                for (int second = first + 1; second < slotsM.Length; second++)
                {
                    bool hasAnchor = anchor is (AnchorKind.Satellite, var index) && (index == first || index == second);
                    leastM = Math.Min(leastM, LeastLengthInBoxM(slotsM[second] - slotsM[first], edgesM, hasAnchor ? 1 : 2));
                }
            }

            double endS = clock.SampleEndS(sample, SamplesPerOrbit);
            OrbitArc.Propagate(ref reference, gravity, endS - elapsedS, [], []);
            elapsedS = endS;
        }

        return leastM;
    }

    // Minimises |apart + Σ k_i edge_i| over |k_i| ≤ largestMultiple, by coordinate descent.
    private static double LeastLengthInBoxM(Vector3D apartM, Vector3D[] edgesM, double largestMultiple)
    {
        double[] multiples = new double[edgesM.Length];
        for (int iteration = 0; iteration < DescentPasses * edgesM.Length; iteration++)
        {
            (Vector3D edgeM, double before) = (edgesM[iteration % edgesM.Length], multiples[iteration % edgesM.Length]);
            double after = edgeM == default
                ? 0
                : Math.Clamp(before - (apartM.Dot(edgeM) / edgeM.Dot(edgeM)), -largestMultiple, largestMultiple);
            (apartM, multiples[iteration % edgesM.Length]) = (apartM + ((after - before) * edgeM), after);
        }

        return apartM.Length;
    }
}
