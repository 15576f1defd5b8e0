using System.Collections.Immutable;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>Gives each formation one slot for each satellite, in their order, as an RTN state or as mean ROE.</summary>
internal sealed class FormationCheck(Scenario scenario, OrbitFileLoader files, LoadDiagnostics diagnostics)
{
    private readonly string[] _satellites = [.. scenario.Satellites.Select(satellite => satellite.Name)];
    private readonly List<string> _warnings = [];

    public static Scenario Complete(Scenario scenario, OrbitFileLoader files, LoadDiagnostics diagnostics)
    {
        if (scenario.Formations.IsEmpty && diagnostics.AreValid("formations"))
        {
            diagnostics.AddError("formations", "at least the initial formation is needed.");
        }

        var check = new FormationCheck(scenario, files, diagnostics);
        return SlotRange.WithoutDetectionIfFar(scenario with
        {
            Formations = [.. scenario.Formations.TakeWhile(_ => !diagnostics.HasReachedLimit).Select(check.Complete)],
            LoadWarnings = [.. scenario.LoadWarnings, .. files.Warnings.Distinct(), .. check._warnings],
        });
    }

    private FormationSpec Complete(FormationSpec formation)
    {
        string path = $"formations.{formation.Name}";
        bool hasSlots = diagnostics.SourceAt($"{path}.slots") is not null;
        if (hasSlots == (diagnostics.SourceAt($"{path}.generator") is not null))
        {
            if (diagnostics.AreValid(path))
            {
                diagnostics.AddError(path, "a formation needs either slots or a generator, and not both.");
            }

            return formation;
        }

        ImmutableArray<SlotSpec> slots = hasSlots
            ? ListedSlots(formation, $"{path}.slots")
            : GeneratedSlots(formation, $"{path}.generator");
        KeepingWindowCheck.Check(formation with { Slots = slots }, path, diagnostics);
        return formation with
        {
            Slots = [.. slots.Select(slot => slot.RoeM is null ? slot with { VelocityMps = slot.VelocityMps ?? default } : slot)],
            Generator = null,
            Attitude = formation.Attitude with { Preset = null },
        };
    }

    private ImmutableArray<SlotSpec> GeneratedSlots(FormationSpec formation, string path)
    {
        if (formation.Generator is not { } generator
            || !diagnostics.AreValid(path) || !diagnostics.HasValidOrbit() || !diagnostics.HasValidSatelliteNames())
        {
            return [];
        }

        // A circle's elements depend on where the reference's perigee is, so they are those of its first use.
        var drift = new MeanRoeModel(scenario.ReferenceState(), scenario.Gravity.Field);
        double[] usesS = [.. TimesOfUseS(formation)];
        NonSingularElements first = drift.ReferenceAt(usesS.DefaultIfEmpty().Min());
        ImmutableArray<SlotSpec> slots = [.. _satellites.Select((name, index) =>
            FormationGenerator.Slot(generator, name, index, _satellites.Length, first))];
        if (usesS.Length > 0 && generator.Kind == GeneratorKind.ProjectedCircular)
        {
            WarnOfDistortion(formation, FormationGenerator.Distortion(first, drift, usesS.Min(), usesS.Max()));
        }

        if (slots.Select(slot => SlotRange.RangeError(slot, scenario)).FirstOrDefault(found => found is not null) is { } problem)
        {
            string hint = generator.Centred ? "" : " On an equatorial orbit the formation must be centred.";
            diagnostics.AddError(path, $"this puts a slot too far from the reference. {problem}{hint}");
        }

        return slots;
    }

    /// <summary>The times at which the formation is reached, and those until which guidance holds it.</summary>
    private IEnumerable<double> TimesOfUseS(FormationSpec formation)
    {
        (double StartS, double EndS, string? Formation)[] legs =
        [
            (0, 0, scenario.InitialFormation),
            .. scenario.Commands.OrderBy(command => command.AtS)
                .Select(command => (command.AtS, command.AtS + (command.DurationS ?? 0), command.Formation)),
        ];
        foreach (int leg in Enumerable.Range(0, legs.Length).Where(leg => legs[leg].Formation == formation.Name))
        {
            yield return legs[leg].EndS;
            if (scenario.Guidance.Enabled && formation.AfterArrival != AfterArrival.Drift)
            {
                yield return Math.Max(legs[leg].EndS, leg + 1 < legs.Length ? legs[leg + 1].StartS : scenario.DurationS ?? 0);
            }
        }
    }

    private void WarnOfDistortion(FormationSpec formation, double share)
    {
        const double Noticeable = 0.03;
        if (share > Noticeable)
        {
            _warnings.Add($"The circle {UserText.Quote(formation.Name)} is round when first reached, but up to "
                + $"{UserText.Number(Math.Round(100 * share))}% out later in the run, as the reference's perigee turns.");
        }
    }

    private ImmutableArray<SlotSpec> ListedSlots(FormationSpec formation, string path)
    {
        bool isInitial = formation.Name == scenario.InitialFormation || !diagnostics.AreValid("initialFormation");
        var slots = new Dictionary<string, SlotSpec>(StringComparer.OrdinalIgnoreCase);
        foreach (SlotSpec slot in formation.Slots)
        {
            string slotPath = $"{path}.{slot.Satellite}";
            slots[slot.Satellite] = diagnostics.AreValid(slotPath) ? ToRelativeSlot(slot, slotPath, isInitial) : slot;
            if (diagnostics.HasValidSatelliteNames())
            {
                NameCheck.FindDeclaredName(slot.Satellite, _satellites, "satellite", slotPath, diagnostics);
            }
        }

        string[] missing = Array.FindAll(_satellites, name => !slots.ContainsKey(name));
        if (missing.Length > 0 && diagnostics.HasValidSatelliteNames() && (slots.Count > 0 || diagnostics.AreValid(path)))
        {
            diagnostics.AddError(
                path,
                $"every satellite needs a slot, and there is none for {string.Join(", ", missing.Select(UserText.Quote))}.");
        }

        return [.. _satellites.Except(missing).Select(name => slots[name] with { Satellite = name })];
    }

    private SlotSpec ToRelativeSlot(SlotSpec slot, string path, bool isInitial)
    {
        bool isRtn = slot.PositionM is not null || slot.VelocityMps is not null;
        bool isInertial = slot.InertialPositionM is not null || slot.InertialVelocityMps is not null;
        bool[] forms = [isRtn, slot.RoeM is not null, isInertial, slot.File is not null];
        if (forms.Count(given => given) != 1
            || (isRtn && slot.PositionM is null)
            || (slot.Object is not null && slot.File is null)
            || (isInertial && (slot.InertialPositionM is null || slot.InertialVelocityMps is null)))
        {
            diagnostics.AddError(path, "a slot needs exactly one of: positionM with an optional velocityMps; roeM; "
                + "inertialPositionM with inertialVelocityMps; file with an optional object.");
            return slot;
        }

        if (isRtn || slot.RoeM is not null)
        {
            if (diagnostics.HasValidOrbit() && SlotRange.RangeError(slot, scenario) is { } problem)
            {
                string key = !isRtn ? "roeM" : SlotRange.IsWithinGuidanceRange(slot with { VelocityMps = null })
                    ? "velocityMps"
                    : "positionM";
                diagnostics.AddError($"{path}.{key}", $"the slot is too far from the reference, or too fast. {problem}");
            }

            return slot;
        }

        string keyPath = isInertial ? $"{path}.inertialPositionM" : $"{path}.file";
        if (!isInitial)
        {
            diagnostics.AddError(
                keyPath, "an inertial state is for t = 0, so only the initial formation may have one. Use positionM or roeM.");
            return slot;
        }

        InertialState? state = slot.File is not null
            ? files.ReadSlot(scenario, slot, keyPath)
            : new(slot.InertialPositionM!.Value, slot.InertialVelocityMps!.Value);
        return state is { } inertial && diagnostics.HasValidOrbit() ? FromInertial(slot.Satellite, inertial, keyPath) : slot;
    }

    private SlotSpec FromInertial(string satellite, in InertialState state, string path)
    {
        (Vector3D position, Vector3D velocity) = new RtnFrame(scenario.ReferenceState(), scenario.Gravity.Field).ToRtn(state);
        var slot = new SlotSpec { Satellite = satellite, PositionM = position, VelocityMps = velocity };
        if (SlotRange.RangeError(slot, scenario) is { } problem)
        {
            bool isInKilometres = OrbitCheck.IsInKilometres(state.PositionM.Length, scenario.Gravity)
                || OrbitCheck.IsInKilometresPerSecond(state.VelocityMps);
            diagnostics.AddError(path, $"the satellite is {UserText.Number(Math.Round(position.Length))} m from the reference, "
                + $"and moves at {UserText.Number(Math.Round(velocity.Length))} m/s relative to it. {problem}"
                + (isInKilometres ? OrbitCheck.KilometresHint : ""));
        }

        return slot;
    }
}
