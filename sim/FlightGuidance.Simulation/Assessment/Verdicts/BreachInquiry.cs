using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Executive;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Loop;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World;
using FlightGuidance.Simulation.World.Faults;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.Assessment.Verdicts;

/// <summary>
/// Tries to prove that no thrust could have kept a pair out of the keep-out. The run is flown again up to some time, and the
/// truth coasts from there. It is a proof if, at some later instant, the pair's whole reachable set lies inside the keep-out,
/// given all the thrust that the faults left and foreknowledge of the faults.
/// </summary>
internal sealed class BreachInquiry
{
    // Thrust is steady within a step, so a step must be short against the orbit, and against the pass of a fast pair.
    private const double StepS = 10;

    // Other thrust could delay the close approach, but seldom by more than this.
    private const double AfterBreachOrbits = 0.25;

    // A thruster may be this many standard deviations stronger than stated, and as many out of alignment.
    private const double ErrorSigmas = 3;

    private readonly Scenario _scenario;
    private readonly RunSummary _run;
    private readonly PairDistance _least;
    private readonly int[] _pair;
    private readonly RunOptions _options;
    private readonly CancellationToken _cancel;

    private BreachInquiry(Scenario scenario, RunSummary run, PairDistance least, RunOptions options, CancellationToken cancel)
    {
        (_scenario, _run, _least, _options, _cancel) = (scenario, run, least, options, cancel);
        _pair = [scenario.SatelliteIndex(least.First), scenario.SatelliteIndex(least.Second)];
    }

    /// <summary>Null unless the keep-out was broken after a fault, in a run that was flown to its end.</summary>
    public static Breach? Of(Scenario scenario, RunSummary run, IOutsideCode? flightCode, CancellationToken cancel) =>
        run is { Interrupted: false, Stop: null, Separations.Least: var least }
        && least.DistanceM < scenario.Guidance.KeepOutM - RequirementCheck.RoundingM
        && scenario.Faults.Any(fault => fault.AtS < least.AtS)
            ? new BreachInquiry(scenario, run, least, new() { FlightCode = flightCode }, cancel).Judge()
            : null;

    private static bool RemovesThrust(FaultSpec fault) => fault.Kind.AffectsThrust() || fault.Kind.SilencesSatellite();

    private Breach Judge()
    {
        double faultS = _scenario.Faults.Min(fault => fault.AtS);
        double? detectedS = _scenario.Faults.Zip(_run.Faults).Where(each => RemovesThrust(each.First))
            .Min(each => each.Second.DetectedAtS);
        (FaultSpec last, FaultSummary lastOutcome) =
            _scenario.Faults.Zip(_run.Faults).Where(each => each.First.AtS < _least.AtS).MaxBy(each => each.First.AtS);
        bool isSecond = last.AtS > faultS;
        bool anyOutage = _scenario.Faults.Any(fault => fault.Kind.OutageUnder(_scenario.Computers) != Outage.None);
        return Prove(BreachKind.Unavoidable, faultS)
            ?? Prove(BreachKind.DetectedTooLate, detectedS)
            ?? Prove(BreachKind.OutOfContact, anyOutage ? detectedS : null)
            ?? Prove(BreachKind.SecondFault, isSecond ? last.AtS : null)
            ?? Prove(BreachKind.SecondFault, isSecond && RemovesThrust(last) ? lastOutcome.DetectedAtS : null)
            ?? new(_scenario.Faults.Zip(_run.Faults).Any(each => IsUnseen(each.First, each.Second))
                ? BreachKind.Unseen
                : BreachKind.Unproved);
    }

    private bool IsUnseen(FaultSpec fault, FaultSummary outcome) =>
        fault.Kind.AffectsThrust() && !fault.Kind.SilencesSatellite() && _pair.Contains(_scenario.SatelliteIndex(fault.Satellite))
        && _scenario.Faults.Any(outage =>
            outage is { Kind: InjectedFault.NavigationOutage or InjectedFault.NavigationNaN }
                && outage.Satellite == fault.Satellite
            && Math.Max(outage.AtS, fault.AtS)
                < Math.Min(Math.Min(outage.EndS, fault.EndS), Math.Min(outcome.DetectedAtS ?? _least.AtS, _least.AtS)));

    private Breach? Prove(BreachKind kind, double? startS)
    {
        if (startS is not { } fromS || fromS >= _least.AtS)
        {
            return null;
        }

        (FlownRun flown, _) = Flight.Fly(_scenario with { DurationS = fromS }, _options, _cancel);
        bool needsOrders = kind is BreachKind.OutOfContact or BreachKind.SecondFault;
        return flown.FlewEveryTick && BestDistanceM(flown.World, needsOrders) is { } bestM ? new(kind, fromS, bestM) : null;
    }

    // Advances the world. Gives the least upper bound found on the distance, or null if none is inside the keep-out.
    private double? BestDistanceM(SimulatedWorld world, bool needsOrders)
    {
        (FormationTruth truth, GravityField gravity) = (world.Truth, _scenario.Gravity.Field);
        StepAcceleration[] noThrust = new StepAcceleration[_scenario.Satellites.Length];
        double endS = Math.Min(_run.EndS, _least.AtS + (AfterBreachOrbits * _scenario.OrbitPeriodS()));
        ReachableSet reach = new([.. _scenario.Formations.Select(each => each.Attitude.Attitude).Distinct()]);
        double? bestM = null;
        for (double timeS = world.TimeS; timeS < endS && truth.Reentered is null && !_cancel.IsCancellationRequested;)
        {
            while (world.Faults.NextEdgeS <= timeS)
            {
                world.Faults.AdvanceToNextEdge();
            }

            double nextS = Math.Min(Math.Min(timeS + StepS, endS), world.Faults.NextEdgeS);
            InertialState first = truth.Inertial(_pair[0]);
            reach.Add(
                StepMatrices.AlongOrbit(ref first, gravity, nextS - timeS),
                BoundOf(world, _pair[0], needsOrders) + BoundOf(world, _pair[1], needsOrders));
            truth.Advance(nextS - timeS, noThrust);
            Vector3D apartM = (truth.InertialOffsets[_pair[1]] - truth.InertialOffsets[_pair[0]]).Position;
            Vector3D driftM = new RtnFrame(first, gravity).RotateToRtn(apartM);
            bestM = reach.GreatestDistanceM(driftM, bestM ?? _scenario.Guidance.KeepOutM) ?? bestM;
            timeS = nextS;
        }

        return bestM;
    }

    // A stuck thruster counts with its stuck level, since its power can still be switched on and off.
    private ThrustBound BoundOf(SimulatedWorld world, int satellite, bool needsOrders)
    {
        (SatelliteSpec craft, SatelliteFaults faults) = (_scenario.Satellites[satellite], world.Faults[satellite]);
        bool leaderIsCutOff = _scenario.Computers == Computers.Single && world.OutageOf(0) != Outage.None;
        bool hasOrders = leaderIsCutOff ? satellite == 0 : faults.Outage == Outage.None;
        static double Share(AxisFault axis) => axis.StuckLevel is { } level ? Math.Abs(level) : axis.Factor;
        double Fitted(int axis) => craft.ThrustAxes.Has(axis) ? Share(faults.Axis(axis)) : 0;
        ThrusterErrorSpec errors = _scenario.Errors.Thrusters;
        double fullMps2 = needsOrders && !hasOrders
            ? 0
            : (1 + (ErrorSigmas * errors.ScaleError)) * craft.MaxThrustN / world.Propulsion[satellite].MassKg;
        if (craft.Propulsion == PropulsionKind.Steered)
        {
            return new(default, fullMps2 * Share(faults.SteeredThrusterFault));
        }

        // The axes are those of the reference, which are turned against those of a pair that is far from it.
        Vector3D bodyMps2 = fullMps2 * new Vector3D(Fitted(0), Fitted(1), Fitted(2));
        double misalignmentRad = (ErrorSigmas * double.DegreesToRadians(errors.MisalignmentDeg))
            + (world.Truth.InertialOffsets[satellite].Position.Length / world.Truth.Inertial(satellite).PositionM.Length);
        return new(bodyMps2, misalignmentRad * bodyMps2.SumOfMagnitudes);
    }
}
