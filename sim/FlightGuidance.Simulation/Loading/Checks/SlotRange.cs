using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>How far from the reference a slot may be: near it for guidance, and on any allowed orbit to coast.</summary>
internal static class SlotRange
{
    /// <summary>Whether guidance can fly the slot.</summary>
    public static bool IsWithinGuidanceRange(SlotSpec slot)
    {
        Vector6 elements = RelativeOrbit.ToVector(slot.RoeM ?? default);
        return IsWithin(slot.PositionM ?? default, ScenarioLimits.SlotOffsetM, ScenarioLimits.SlotAlongTrackM)
            && IsWithin(slot.VelocityMps ?? default, ScenarioLimits.SlotSpeedMps, ScenarioLimits.SlotSpeedMps)
            && IsWithin(elements.Position, ScenarioLimits.SlotOffsetM, ScenarioLimits.SlotAlongTrackM)
            && IsWithin(elements.Velocity, ScenarioLimits.SlotOffsetM, ScenarioLimits.SlotOffsetM);

        static bool IsWithin(Vector3D vector, double limit, double secondLimit) =>
            Math.Abs(vector.X) <= limit && Math.Abs(vector.Y) <= secondLimit && Math.Abs(vector.Z) <= limit;
    }

    /// <summary>Why the scenario cannot have this slot, in whole sentences, or null.</summary>
    public static string? RangeError(SlotSpec slot, Scenario scenario)
    {
        if (IsWithinGuidanceRange(slot))
        {
            return null;
        }

        // A command is planned even with guidance off.
        if (scenario.Guidance.Enabled || !scenario.Commands.IsEmpty)
        {
            return $"The limits are {UserText.Number(ScenarioLimits.SlotAlongTrackM)} m along track, "
                + $"{UserText.Number(ScenarioLimits.SlotOffsetM)} m across it "
                + $"and {UserText.Number(ScenarioLimits.SlotSpeedMps)} m/s on each axis for guidance. "
                + "Satellites may coast at any distance, with guidance.enabled false and no commands.";
        }

        return CoastingOrbitError(slot, scenario) is { } problem ? $"From there, {problem}" : null;
    }

    /// <summary>
    /// Turns fault detection off for satellites that start far from the reference. The onboard filters are linearised for close
    /// formations, and would report their own model error as a fault.
    /// </summary>
    public static Scenario WithoutDetectionIfFar(Scenario scenario)
    {
        FormationSpec? initial = scenario.Formations.FirstOrDefault(formation => formation.Name == scenario.InitialFormation);
        if (!scenario.FaultManagement.Enabled || initial is null || initial.Slots.All(IsWithinGuidanceRange))
        {
            return scenario;
        }

        const string Warning = "No fault will be detected, as the satellites start too far from the reference for flight code.";
        bool hasFaults = !scenario.Faults.IsEmpty || scenario.Dispersions.Fault is not null;
        return scenario with
        {
            FaultManagement = scenario.FaultManagement with { Enabled = false },
            LoadWarnings = hasFaults ? scenario.LoadWarnings.Add(Warning) : scenario.LoadWarnings,
        };
    }

    private static string? CoastingOrbitError(SlotSpec slot, Scenario scenario)
    {
        InertialState reference = scenario.ReferenceState();
        GravityField field = scenario.Gravity.Field;
        RtnState state = slot.ToSlot().State;
        if (slot.RoeM is { } mean)
        {
            // Check the elements first, since only an elliptic orbit can be converted to a state.
            NonSingularElements orbit = scenario.MeanElements();
            double eccentricity = double.Hypot(
                orbit.EccentricityX + (mean.EccentricityXM / orbit.SemiMajorAxisM),
                orbit.EccentricityY + (mean.EccentricityYM / orbit.SemiMajorAxisM));
            double axisM = Math.Max(0, orbit.SemiMajorAxisM + mean.SemiMajorAxisM);
            if (OrbitCheck.AltitudeError(axisM, eccentricity, scenario.Gravity) is { } problem)
            {
                return problem;
            }

            state = RelativeOrbit.ToRtn(mean, reference, field);
        }

        return OrbitCheck.AltitudeError(new RtnFrame(reference, field).ToInertial(state), scenario.Gravity);
    }
}
