using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Scenarios;

/// <summary>The states and times that follow from a loaded scenario.</summary>
internal static class ScenarioResolution
{
    /// <summary>The osculating state of the reference point at t = 0.</summary>
    public static InertialState ReferenceState(this Scenario scenario)
    {
        OrbitSpec orbit = scenario.ReferenceOrbit;
        var elements = new KeplerianElements(
            orbit.SemiMajorAxisM,
            orbit.Eccentricity,
            double.DegreesToRadians(orbit.InclinationDeg),
            double.DegreesToRadians(orbit.RaanDeg),
            double.DegreesToRadians(orbit.ArgumentOfPerigeeDeg),
            double.DegreesToRadians(orbit.MeanAnomalyDeg));
        return orbit.Kind switch
        {
            OrbitKind.Mean => MeanOrbit.ToInertial(elements.ToNonSingular(), scenario.Gravity.Field),
            OrbitKind.Osculating => elements.ToInertial(scenario.Gravity.MuM3ps2),
            OrbitKind.Cartesian => new(orbit.PositionM, orbit.VelocityMps),
            _ => throw new InvalidOperationException("Only loading reads a reference orbit from a file."),
        };
    }

    /// <summary>The Keplerian period of the mean semi-major axis.</summary>
    public static double OrbitPeriodS(this Scenario scenario) =>
        Math.Tau / scenario.MeanElements().MeanMotionRadps(scenario.Gravity.MuM3ps2);

    public static NonSingularElements MeanElements(this Scenario scenario) =>
        MeanOrbit.FromInertial(scenario.ReferenceState(), scenario.Gravity.Field);

    /// <summary>The slots of the initial formation at t = 0, without errors.</summary>
    public static RtnState[] InitialStates(this Scenario scenario)
    {
        InertialState reference = scenario.ReferenceState();
        GravityField gravity = scenario.Gravity.Field;
        return [.. scenario.Formations[scenario.FormationIndex(scenario.InitialFormation)].Slots
            .Select(ToSlot)
            .Select(slot => slot.MeanElements is { } mean ? RelativeOrbit.ToRtn(mean, reference, gravity) : slot.State)];
    }

    public static Anchor ToAnchor(this Scenario scenario) =>
        new(scenario.Anchor.Kind, scenario.Anchor.Satellite is { } name ? scenario.SatelliteIndex(name) : 0);

    public static Slot ToSlot(this SlotSpec slot) => new(new(slot.PositionM ?? default, slot.VelocityMps ?? default), slot.RoeM);

    /// <summary>A copy with each command's duration set, and with the run's default duration, which depends on those.</summary>
    public static Scenario WithCommandDurations(this Scenario scenario, IReadOnlyList<double> durationsS)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(durationsS.Count, scenario.Commands.Length);
        IEnumerable<CommandSpec> timed = scenario.Commands.Zip(durationsS, (command, time) => command with { DurationS = time });
        return (scenario with { Commands = [.. timed] }).WithDefaultDuration();
    }

    /// <summary>The length of the run, or the least that it can be while a "shortest" command leaves it open.</summary>
    public static double KnownDurationS(this Scenario scenario) => scenario.DurationS
        ?? scenario.Commands.Select(command => command.AtS + (command.DurationS ?? 0)).DefaultIfEmpty().Max();

    /// <summary>A run of no given length lasts until its last command ends, if that is known, or else one orbit.</summary>
    public static Scenario WithDefaultDuration(this Scenario scenario)
    {
        if (scenario.DurationS is not null || scenario.Commands.Any(command => command.DurationS is null))
        {
            return scenario;
        }

        double? lastArrivalS = scenario.Commands.Max(command => command.AtS + command.DurationS);
        return scenario with { DurationS = lastArrivalS ?? Math.Ceiling(scenario.OrbitPeriodS()) };
    }

    /// <summary>
    /// A copy with the reference further along the same orbit. Slots are relative to the reference, so they move too.
    /// </summary>
    public static Scenario WithOrbitPhase(this Scenario scenario, double advanceDeg) => scenario with
    {
        ReferenceOrbit = AdvancedOrbit(scenario, advanceDeg),
        Onboard = scenario.Onboard.ReferenceOrbit is null
            ? scenario.Onboard
            : scenario.Onboard with { ReferenceOrbit = AdvancedOrbit(scenario.AsToldOnboard(), advanceDeg) },
    };

    private static OrbitSpec AdvancedOrbit(Scenario scenario, double advanceDeg)
    {
        OrbitSpec orbit = scenario.ReferenceOrbit;
        if (orbit.Kind != OrbitKind.Cartesian)
        {
            return orbit with { MeanAnomalyDeg = (orbit.MeanAnomalyDeg + advanceDeg) % 360 };
        }

        NonSingularElements mean = scenario.MeanElements();
        InertialState state = MeanOrbit.ToInertial(
            mean with { MeanArgumentOfLatitudeRad = mean.MeanArgumentOfLatitudeRad + double.DegreesToRadians(advanceDeg) },
            scenario.Gravity.Field);
        return OrbitSpec.Cartesian(state);
    }
}
