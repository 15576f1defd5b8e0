using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Assessment.Feasibility;

/// <summary>Warns of the holds that lose a thruster because its plume would strike a neighbour in its slot.</summary>
internal static class PlumeWarnings
{
    /// <summary>
    /// One sentence for each such formation. A thruster that the hold needs all the time is named before any other.
    /// </summary>
    public static IEnumerable<string> Of(Scenario scenario, FlightConfiguration configuration) =>
        from index in Enumerable.Range(0, configuration.Guidance.AvoidPlumes ? configuration.Formations.Length : 0)
        where HoldDemand.IsHeld(configuration, index) && configuration.Formations[index].IsAtRest() && IsOccupied(scenario, index)
        from strike in Strikes(configuration, configuration.Formations[index]).OrderBy(each => !each.IsSteady).Take(1)
        let name = scenario.Satellites[strike.From].Name
        select $"In the formation {scenario.Formations[index].Name}, a plume of {name} would strike "
            + $"{scenario.Satellites[strike.Onto].Name}, so guidance.avoidPlumes shuts that thruster off. "
            + (strike.IsSteady
                ? $"{name} needs it all the time, and cannot hold its slot."
                : $"{name} can then correct an error on that axis in one direction only, and may drift from its slot.");

    private static bool IsOccupied(Scenario scenario, int formation) =>
        scenario.Commands.Any(command => scenario.FormationIndex(command.Formation) == formation)
        || (scenario.FormationIndex(scenario.InitialFormation) == formation && scenario.Commands is not [{ AtS: 0 }, ..]);

    private static IEnumerable<(int From, int Onto, bool IsSteady)> Strikes(
        FlightConfiguration configuration, Formation formation)
    {
        var rtnFromBody = UnitQuaternion.RtnFromBody(formation.Attitude);
        for (int from = 0; from < configuration.Satellites.Length; from++)
        {
            SatelliteConfiguration craft = configuration.Satellites[from];
            if (craft is not { IsPassive: false, Body.PlumeHalfAngleRad: > 0 and var halfAngleRad })
            {
                continue;
            }

            // By the HCW equations, a slot at rest is held with the acceleration n² (−3 r, 0, z).
            Vector3D slotM = formation.Slots[from].State.PositionM;
            Vector3D steady = new(-3 * slotM.X, 0, slotM.Z);
            foreach (Vector3D thrustRtn in Directions(craft, formation.Attitude, steady))
            {
                for (int onto = 0; onto < configuration.Satellites.Length; onto++)
                {
                    BodyPose pose = new BodyShapes(configuration).Pose(onto, rtnFromBody, 0);
                    Vector3D apartM = formation.Slots[onto].State.PositionM - slotM;
                    if (onto != from && PlumeGuard.Widened(halfAngleRad).ClearanceM(thrustRtn, pose, apartM, 0) < 0)
                    {
                        yield return (from, onto, thrustRtn.Dot(steady) > 1e-3 * slotM.Length);
                    }
                }
            }
        }
    }

    private static IEnumerable<Vector3D> Directions(SatelliteConfiguration craft, Attitude attitude, Vector3D steady) =>
        craft.HasOneThruster
            ? steady.Length > 0 ? [steady.Normalised()] : []
            : Enumerable.Range(0, BodyAxis.Count).Where(axis => craft.ThrustAxes.Has(axis))
                .SelectMany(axis => new[] { attitude.AxisRtn(axis), -attitude.AxisRtn(axis) });
}
