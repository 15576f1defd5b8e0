using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>Reads the reference orbit's file, if it has one, and refuses an orbit that the models do not cover.</summary>
internal static class OrbitCheck
{
    public const string KilometresHint = " This looks like kilometres, and metres are needed.";
    private const string Path = "referenceOrbit";

    /// <summary>Whether later checks can use the reference's state.</summary>
    public static bool HasValidOrbit(this LoadDiagnostics diagnostics) => diagnostics.AreValid(Path, "gravity");

    public static Scenario Complete(Scenario scenario, OrbitFileLoader files, LoadDiagnostics diagnostics)
    {
        if (diagnostics.SourceAt("epoch") is not null && diagnostics.AreValid("epoch"))
        {
            files.Epoch = scenario.Epoch;
        }

        if (!diagnostics.HasValidOrbit())
        {
            return scenario;
        }

        OrbitSpec orbit = scenario.ReferenceOrbit;
        if (orbit.Kind is OrbitKind.Ccsds or OrbitKind.Tle)
        {
            return files.ReadReference(scenario, $"{Path}.file") is { } state
                ? scenario with { ReferenceOrbit = OrbitSpec.Cartesian(state) }
                : scenario;
        }

        CheckRange(orbit, scenario.Gravity, Path, diagnostics);
        return scenario;
    }

    /// <summary>Refuses elements or a state whose orbit the models do not cover.</summary>
    public static void CheckRange(OrbitSpec orbit, GravitySpec gravity, string path, LoadDiagnostics diagnostics)
    {
        (string key, string? problem) = orbit.Kind == OrbitKind.Cartesian
            ? CheckState(new(orbit.PositionM, orbit.VelocityMps), gravity)
            : CheckElements(orbit, gravity);
        if (problem is not null)
        {
            diagnostics.AddError($"{path}.{key}", problem);
        }
    }

    /// <summary>Why the orbit of a state is out of range, or null.</summary>
    public static string? AltitudeError(in InertialState state, GravitySpec gravity)
    {
        // From the momentum and the energy, which are defined for a fall straight down and for an escape too.
        Vector3D momentum = state.PositionM.Cross(state.VelocityMps);
        double semiLatusRectumM = momentum.Dot(momentum) / gravity.MuM3ps2;
        double inverseAxis = (2 / state.PositionM.Length) - (state.VelocityMps.Dot(state.VelocityMps) / gravity.MuM3ps2);
        if (double.IsNaN(inverseAxis))
        {
            return "the orbit passes through the Earth's centre.";
        }

        if (inverseAxis <= 0)
        {
            return $"at {UserText.Number(Math.Round(state.VelocityMps.Length))} m/s the orbit escapes the Earth.";
        }

        double eccentricity = Math.Sqrt(Math.Max(0, 1 - (semiLatusRectumM * inverseAxis)));
        return AltitudeError(1 / inverseAxis, double.IsFinite(eccentricity) ? eccentricity : 0, gravity);
    }

    /// <summary>Whether a distance from the Earth's centre is far too small in metres, and right in kilometres.</summary>
    public static bool IsInKilometres(double radius, GravitySpec gravity) => radius * 1e3 > gravity.RadiusM && radius < 1e5;

    /// <summary>Whether an inertial speed is too low for any orbit in m/s, but plausible in km/s.</summary>
    public static bool IsInKilometresPerSecond(Vector3D velocity) => velocity.Length < 12;

    private static (string Key, string? Problem) CheckElements(OrbitSpec orbit, GravitySpec gravity)
    {
        double axis = orbit.SemiMajorAxisM;
        string hint =
            IsInKilometres(axis, gravity) ? $" This looks like kilometres: in metres it is {UserText.Number(axis * 1e3)}."
            : axis < gravity.RadiusM ? " The axis is in metres from the Earth's centre, not kilometres and not an altitude."
            : "";
        return AltitudeError(axis, orbit.Eccentricity, gravity) switch
        {
            null => ("", null),
            var problem when AltitudeError(axis, 0, gravity) is null =>
                ("eccentricity", $"with this semiMajorAxisM, {problem}"),
            var problem => ("semiMajorAxisM", problem + hint),
        };
    }

    private static (string Key, string? Problem) CheckState(in InertialState state, GravitySpec gravity)
    {
        double radius = state.PositionM.Length;
        if (AltitudeError(radius, 0, gravity) is { } misplaced)
        {
            return ("positionM", misplaced + (IsInKilometres(radius, gravity) ? KilometresHint : ""));
        }

        string hint = IsInKilometresPerSecond(state.VelocityMps) ? " This looks like kilometres per second, not m/s." : "";
        return ("velocityMps", AltitudeError(state, gravity) is { } problem ? problem + hint : null);
    }

    public static string? AltitudeError(double axisM, double eccentricity, GravitySpec gravity)
    {
        double perigeeM = (axisM * (1 - eccentricity)) - gravity.RadiusM;
        double apogeeM = (axisM * (1 + eccentricity)) - gravity.RadiusM;
        string allowed = $"Altitudes from {Kilometres(ScenarioLimits.LowestPerigeeAltitudeM)} "
            + $"to {Kilometres(ScenarioLimits.HighestApogeeAltitudeM)} are allowed.";
        return perigeeM < 0 ? $"the orbit passes inside the Earth: its perigee altitude is {Kilometres(perigeeM)}. {allowed}"
            : perigeeM < ScenarioLimits.LowestPerigeeAltitudeM ? $"the perigee altitude is only {Kilometres(perigeeM)}. {allowed}"
            : apogeeM > ScenarioLimits.HighestApogeeAltitudeM ? $"the apogee altitude is {Kilometres(apogeeM)}. {allowed}"
            : null;
    }

    private static string Kilometres(double metres) => $"{UserText.Number(Math.Round(metres / 1e3, 1))} km";
}
