using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Reporting.Html.Figures;
using FlightGuidance.Simulation.Assessment.Feasibility;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Truth;

namespace FlightGuidance.Reporting.Html;

/// <summary>The parts of a run's report that show paths: in space, and in the planes of the relative elements.</summary>
internal sealed class RunGeometry(Scenario scenario, RunSummary summary, RunHistory.Snapshot[] snapshots)
{
    private const int LeastPointsPerOrbit = 12;
    private const int MostSlotSets = 20;
    private const int MostPointsInAPlane = 6000;

    private static readonly int[] Axes = [0, 1, 2];

    private readonly int[] _satellites = [.. Enumerable.Range(0, scenario.Satellites.Length)];

    /// <summary>Each formation that is flown to: from when it is the target, and when it is to be reached.</summary>
    private (string Name, double FromS, double AtS)[] Targets =>
    [
        (scenario.InitialFormation, 0, 0),
        .. summary.Manoeuvres.Take(MostSlotSets).Select(each => (each.Formation, each.StartS, each.EndS)),
    ];

    private IEnumerable<int> Unanchored =>
        _satellites.Where(satellite => scenario.ToAnchor() != new Anchor(AnchorKind.Satellite, satellite));

    public Section Trajectory()
    {
        double stepS = snapshots.Length > 1 ? (snapshots[^1].TimeS - snapshots[0].TimeS) / (snapshots.Length - 1) : 0;
        double mostMps2 = snapshots.SelectMany(each => each.ThrustMps2).Select(each => each.Length).DefaultIfEmpty().Max();
        var figure = new TrajectoryFigure(
            "Paths in the reference's RTN frame",
            [.. snapshots.Select(snapshot => Math.Round(snapshot.TimeS, 3))],
            Paths((snapshot, satellite) => snapshot.FlownM[satellite]),
            Paths((snapshot, satellite) => snapshot.PlannedM[satellite]),
            Joined: stepS < scenario.OrbitPeriodS() / LeastPointsPerOrbit,
            scenario.Guidance.KeepOutM,
            summary.Separations?.Least.AtS ?? summary.EndS)
        {
            Thrust = mostMps2 > 0 ? Paths((snapshot, satellite) => Rounded(snapshot.ThrustMps2[satellite] / mostMps2)) : [],
            Slots = [.. Targets.Select(aim => new SlotSet(aim.Name, aim.FromS, Path(SlotsM(aim.Name, aim.AtS))))],
            Scene = BodySections.Scene(scenario, snapshots),
        };
        return new(
            "Trajectory",
            "Drag to turn the view. The slider opens at the closest approach. Rings mark the start, and diamonds the commanded "
            + "slots on arrival. Each sphere's diameter is the keep-out, so two that overlap are too close."
            + (figure.Scene is null ? "" : " An orange cone is the start of a plume, and the dotted ray points at the Sun."),
            1,
            snapshots is [] ? [] : [figure]);

        static Vector3D Rounded(Vector3D share) => new(Math.Round(share.X, 2), Math.Round(share.Y, 2), Math.Round(share.Z, 2));
    }

    /// <summary>Empty unless some formation that is aimed at gives its slots as elements.</summary>
    public Section ElementPlanes()
    {
        FormationSpec[] formations =
        [
            .. Targets.Select(aim => aim.Name).Distinct().Select(name => scenario.Formations[scenario.FormationIndex(name)])
                .Where(formation => formation.Slots.Any(slot => slot.RoeM is not null)),
        ];
        FormationSpec[] kept = [.. formations.Where(formation => WindowOf(formation) is not null)];
        return new(
            "The δe/δi plane",
            "The mean relative eccentricity and inclination vectors. Rings mark the start, and diamonds the slots. "
            + (kept is [] ? "" : "A dashed box is a window, which the lower charts enlarge about the slot. ")
            + "A pair whose two differences are parallel stays apart in the radial-normal plane.",
            2,
            formations is [] || snapshots is []
                ? []
                :
                [
                    .. ElementPlane.Both.Select(plane => WholePlaneFigure(plane, formations)),
                    .. kept.SelectMany(formation => ElementPlane.Both.Select(plane => KeepingWindowFigure(plane, formation))),
                ]);
    }

    private static float[][] Path(Vector3D?[] positions) =>
        [.. Axes.Select(axis => Array.ConvertAll(positions, position => (float)(position?[axis] ?? double.NaN)))];

    private float[][][] Paths(Func<RunHistory.Snapshot, int, Vector3D?> position) =>
        [.. _satellites.Select(satellite => Path([.. snapshots.Select(snapshot => position(snapshot, satellite))]))];

    private Vector3D?[] SlotsM(string formation, double atS) =>
        [.. FromAnchor([.. scenario.SlotsAt(formation, atS).Select(slot => slot.Components)]).Select(slot => slot.Position)];

    private Vector6[] FromAnchor(Vector6[] slots)
    {
        Vector6 origin =
            scenario.Anchor.Kind == AnchorKind.FreeFall ? default : scenario.ToAnchor().ToFrameOrigin().OffsetAmong(slots);
        return Array.ConvertAll(slots, slot => slot - origin);
    }

    private static Vector6? WindowOf(FormationSpec formation) =>
        formation is { AfterArrival: AfterArrival.Keep, Window.RoeM: { } window } ? RelativeOrbit.ToVector(window) : null;

    private static Vector6[] Flown(int satellite, RunHistory.Snapshot[] times) =>
        Array.ConvertAll(times, snapshot => RelativeOrbit.ToVector(snapshot.Elements[satellite]));

    private RunHistory.Snapshot[] Thinned(RunHistory.Snapshot[] times)
    {
        int stride = 1 + (times.Length * _satellites.Length / MostPointsInAPlane);
        return [.. times.Where((_, index) => index % stride == 0 || index == times.Length - 1)];
    }

    private CurvesFigure WholePlaneFigure(ElementPlane plane, FormationSpec[] formations)
    {
        RunHistory.Snapshot[] shown = Thinned(snapshots);
        return plane.Figure(
            "",
            [
                .. _satellites.Select(satellite => Of(satellite, "", LineStyle.Solid, Flown(satellite, shown))),
                .. _satellites.Select(satellite => Of(satellite, " start", LineStyle.Start, Flown(satellite, shown[..1]))),
                .. formations.SelectMany(formation => SlotElements(formation).Select(
                    (slot, satellite) => Of(satellite, $" in {formation.Name}", LineStyle.Slot, [slot]))),
                .. formations.SelectMany(Windows),
            ]);

        IEnumerable<Curve> Windows(FormationSpec formation) => WindowOf(formation) is { } widths
            ? Unanchored.Select(satellite => Of(
                satellite,
                $" window in {formation.Name}",
                LineStyle.Planned,
                plane.Box(SlotElements(formation)[satellite], widths)))
            : [];

        Curve Of(int satellite, string suffix, LineStyle style, Vector6[] elements) =>
            plane.Curve(scenario.Satellites[satellite].Name + suffix, [satellite], style, elements);
    }

    /// <summary>A window is small beside its formation, so each satellite is also drawn from its own slot.</summary>
    private CurvesFigure KeepingWindowFigure(ElementPlane plane, FormationSpec formation)
    {
        (Vector6[] slots, (string Name, double FromS, double AtS)[] aims) = (SlotElements(formation), Targets);
        RunHistory.Snapshot[] shown = Thinned(
            [.. snapshots.Where(snapshot => IsKept(aims.Last(aim => aim.FromS <= snapshot.TimeS), snapshot.TimeS))]);
        return plane.Figure(
            $" from its slot in {formation.Name}",
            [
                .. Unanchored.Select(satellite => plane.Curve(
                    scenario.Satellites[satellite].Name,
                    [satellite],
                    LineStyle.Solid,
                    Array.ConvertAll(Flown(satellite, shown), elements => elements - slots[satellite]))),
                plane.Curve("window", [], LineStyle.Planned, plane.Box(default, WindowOf(formation)!.Value)),
            ]);

        bool IsKept((string Name, double FromS, double AtS) aim, double timeS) => aim.Name == formation.Name && timeS >= aim.AtS;
    }

    private Vector6[] SlotElements(FormationSpec formation) => FromAnchor(
    [
        .. formation.Slots.Select(slot => RelativeOrbit.ToVector(
            slot.RoeM ?? RelativeOrbit.ToMeanElements(slot.ToSlot().State, scenario.ReferenceState(), scenario.Gravity.Field))),
    ]);
}
