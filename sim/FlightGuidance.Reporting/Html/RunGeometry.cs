using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Reporting.Html.Figures;
using FlightGuidance.Simulation.Runs;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Truth;

namespace FlightGuidance.Reporting.Html;

/// <summary>The parts of a run's report that show paths: in space, and in the planes of the relative elements.</summary>
internal sealed class RunGeometry(Scenario scenario, RunSummary summary, RunHistory.Snapshot[] snapshots)
{
    private const int LeastPointsPerOrbit = 12;
    private const int MostSlotSets = 20;
    private const int MostPointsInAPlane = 6000;

    private static readonly int[] Axes = [0, 1, 2];

    private readonly int[] _satellites = [.. Enumerable.Range(0, scenario.Satellites.Length)];

    /// <summary>Each formation that is aimed at: from when, and when it is to be reached.</summary>
    private (string Name, double FromS, double AtS)[] Aims =>
    [
        (scenario.InitialFormation, 0, 0),
        .. summary.Manoeuvres.Take(MostSlotSets).Select(each => (each.Formation, each.StartS, each.EndS)),
    ];

    public Section Trajectory()
    {
        double stepS = snapshots.Length > 1 ? snapshots[1].TimeS - snapshots[0].TimeS : 0;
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
            Slots = [.. Aims.Select(aim => new SlotSet(aim.Name, aim.FromS, Path(SlotsM(aim.Name, aim.AtS))))],
        };
        return new(
            "Trajectory",
            "Drag to turn the view. The slider opens at the closest approach. Rings mark the start, and diamonds the commanded "
            + "slots on arrival. Each sphere's diameter is the keep-out, so two that overlap are too close.",
            1,
            snapshots is [] ? [] : [figure]);

        static Vector3D Rounded(Vector3D share) => new(Math.Round(share.X, 2), Math.Round(share.Y, 2), Math.Round(share.Z, 2));
    }

    /// <summary>Empty unless some formation that is aimed at gives its slots as elements.</summary>
    public Section ElementPlanes()
    {
        FormationSpec[] formations =
        [
            .. Aims.Select(aim => aim.Name).Distinct().Select(name => scenario.Formations[scenario.FormationIndex(name)])
                .Where(formation => formation.Slots.Any(slot => slot.RoeM is not null)),
        ];
        return new(
            "The δe/δi plane",
            "The mean relative eccentricity and inclination vectors. Rings mark the start, and diamonds the slots. "
            + (summary.Windows is null ? "" : "A dashed box is a window on the elements. ")
            + "A pair whose two differences are parallel stays apart in the radial-normal plane.",
            2,
            formations is [] || snapshots is []
                ? []
                : [Plane("Eccentricity vector", "aδe", 2, formations), Plane("Inclination vector", "aδi", 4, formations)]);
    }

    private static float[][] Path(Vector3D?[] positions) =>
        [.. Axes.Select(axis => Array.ConvertAll(positions, position => (float)(position?[axis] ?? double.NaN)))];

    private float[][][] Paths(Func<RunHistory.Snapshot, int, Vector3D?> position) =>
        [.. _satellites.Select(satellite => Path([.. snapshots.Select(snapshot => position(snapshot, satellite))]))];

    private Vector3D?[] SlotsM(string formation, double atS) =>
        [.. FromAnchor([.. scenario.SlotsAt(formation, atS).Select(slot => slot.Components)]).Select(slot => slot.Position)];

    private Vector6[] FromAnchor(Vector6[] slots)
    {
        Vector6 origin = scenario.Anchor.Kind == AnchorKind.FreeFall ? default : scenario.ToAnchor().Among(slots);
        return Array.ConvertAll(slots, slot => slot - origin);
    }

    /// <summary>The plane of the element <paramref name="first"/> and the next.</summary>
    private CurvesFigure Plane(string title, string symbol, int first, FormationSpec[] formations)
    {
        int stride = 1 + (snapshots.Length * _satellites.Length / MostPointsInAPlane);
        RunHistory.Snapshot[] shown = [.. snapshots.Where((_, index) => index % stride == 0), snapshots[^1]];
        Curve[] curves =
        [
            .. _satellites.Select(satellite => Of(satellite, "", LineStyle.Solid, Flown(satellite, shown))),
            .. _satellites.Select(satellite => Of(satellite, " start", LineStyle.Start, Flown(satellite, shown[..1]))),
            .. formations.SelectMany(formation => SlotElements(formation).Select(
                (slot, satellite) => Of(satellite, $" in {formation.Name}", LineStyle.Slot, [slot]))),
            .. formations.SelectMany(Windows),
        ];
        return new(title, $"{symbol}x (m)", $"{symbol}y (m)", curves) { IsToScale = true };

        static Vector6[] Flown(int satellite, RunHistory.Snapshot[] times) =>
            Array.ConvertAll(times, snapshot => RelativeOrbit.ToVector(snapshot.Elements[satellite]));

        IEnumerable<Curve> Windows(FormationSpec formation)
        {
            if (formation is not { AfterArrival: AfterArrival.Keep, Window.RoeM: { } window })
            {
                return [];
            }

            (Vector6 widths, Vector6[] slots) = (RelativeOrbit.ToVector(window), SlotElements(formation));
            (Vector6 wide, Vector6 high) = (widths[first] * Vector6.Unit(first), widths[first + 1] * Vector6.Unit(first + 1));
            Vector6[] corners = [wide + high, wide - high, (-1 * wide) - high, high - wide, wide + high];
            return _satellites.Where(satellite => scenario.ToAnchor() != new Anchor(AnchorKind.Satellite, satellite)).Select(
                satellite => Of(
                    satellite,
                    $" window in {formation.Name}",
                    LineStyle.Planned,
                    [.. corners.Select(each => slots[satellite] + each)]));
        }

        Curve Of(int satellite, string suffix, LineStyle style, Vector6[] elements) => new(
            scenario.Satellites[satellite].Name + suffix,
            [satellite],
            style,
            Array.ConvertAll(elements, each => (float)each[first]),
            Array.ConvertAll(elements, each => (float)each[first + 1]));
    }

    private Vector6[] SlotElements(FormationSpec formation) => FromAnchor(
    [
        .. formation.Slots.Select(slot => RelativeOrbit.ToVector(
            slot.RoeM ?? RelativeOrbit.ToMeanElements(slot.ToSlot().State, scenario.ReferenceState(), scenario.Gravity.Field))),
    ]);
}
