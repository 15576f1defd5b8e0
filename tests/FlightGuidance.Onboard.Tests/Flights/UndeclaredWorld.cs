using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Loading;

namespace FlightGuidance.Onboard.Tests.Flights;

/// <summary>What came of a flight in an <see cref="UndeclaredWorld"/>.</summary>
internal sealed record UndeclaredFlight(List<FlightEvent> Events, double LeastDistanceM, double SlotErrorM, double DeltaVMps)
{
    public IEnumerable<FlightEvent> Alarms => Events.Where(each => each.Kind == FlightEventKind.FaultDetected);

    public IEnumerable<FlightEvent> UndeclaredErrors => Events.Where(each => each.Kind == FlightEventKind.ErrorsNotAsDeclared);

    public bool Escapes => Events.Any(each => each.Mode == FlightMode.Escape);
}

/// <summary>
/// A small simulator of the FFLAS formation with errors that the product's own does not have. Flight code is told only the
/// nominal errors, GNSS and a measured start. The truth has J2, and the thrusters a delay of a second and a ramp.
/// </summary>
internal sealed record UndeclaredWorld
{
    private const double MassKg = 1300;
    private const double RampNps = 2.5e-3;
    private const double SwingPeriodS = 600;

    public int Seed { get; init; } = 1;

    public int DurationS { get; init; } = 4500;

    /// <summary>False holds the first formation in place of flying the swap.</summary>
    public bool Swaps { get; init; } = true;

    public double WhiteNoiseM { get; init; } = 0.01;

    /// <summary>The 1σ of an error at each end of a baseline that is correlated over 300 s.</summary>
    public double MultipathM { get; init; }

    /// <summary>The amplitude with which each antenna swings along a direction of its own.</summary>
    public double AntennaSwingM { get; init; }

    /// <summary>The amplitude with which each satellite's thrust turns about a direction of its own.</summary>
    public double ThrustWobbleDeg { get; init; }

    /// <summary>From this time on the second satellite has ten minutes of an error of 10 cm, correlated over 100 s.</summary>
    public int? FloatSolutionAtS { get; init; }

    public bool AnnouncesFloat { get; init; }

    /// <summary>How far the first satellite starts from its slot, and how fast it moves.</summary>
    public RtnState StartError { get; init; }

    /// <summary>How far along its orbit the formation is from where flight code was told.</summary>
    public double OrbitErrorM { get; init; }

    public double LatencyS { get; init; }

    public int PeriodS { get; init; } = 1;

    /// <summary>The errors of the thrusters over the nominal ones.</summary>
    public double ThrusterErrorFactor { get; init; } = 1;

    public double MassError { get; init; }

    /// <summary>From this time on the first satellite gives no thrust.</summary>
    public int? LossAtS { get; init; }

    /// <summary>After the loss, the first satellite's antenna circles 3 m from its centre at this rate.</summary>
    public double TumbleDegps { get; init; }

    public UndeclaredFlight Fly(Action<long, FlightComputer, Vector3D[]>? observer = null)
    {
        FlightConfiguration told = Configuration();
        FlightComputer computer = new(told);
        Random random = new(Seed);
        InertialState origin = told.ReferenceOrbit;
        OrbitArc.Propagate(ref origin, told.Gravity, OrbitErrorM / origin.VelocityMps.Length, [], []);
        Craft[] fleet = [.. told.Formations[told.InitialFormation].Slots.Select((slot, index) => new Craft(
            this,
            index,
            new RtnFrame(origin, told.Gravity).ToInertial(new(slot.State.Components + StartErrorOf(index))),
            new(random.Next())))];
        CommandFrame commands = new(new ThrustCommand[fleet.Length]);
        (List<FlightEvent> events, double leastM, double deltaVMps) = ([], double.PositiveInfinity, 0);
        for (int tick = 0; tick < DurationS; tick++)
        {
            computer.Step(Measure(tick, fleet, told.Gravity), ref commands);
            while (computer.TryTakeEvent(out FlightEvent happened))
            {
                events.Add(happened);
            }

            observer?.Invoke(tick, computer, AboutTheMeanRtnM(fleet, told.Gravity));
            RtnFrame frame = new OrbitArc(commands.Reference, told.Gravity, 0.5).EndFrame;
            for (int index = 0; index < fleet.Length; index++)
            {
                deltaVMps += fleet[index].Advance(tick, commands.Thrusters.Span[index], commands.Attitude, frame, told.Gravity);
            }

            leastM = Math.Min(
                leastM, fleet.Min(craft => (craft.State.PositionM - fleet[(craft.Index + 1) % 3].State.PositionM).Length));
        }

        Vector3D[] slotsM = [.. told.Formations[Swaps ? told.Commands[0].Formation : told.InitialFormation].Slots.Select(
            slot => slot.State.PositionM)];
        double errorM =
            AboutTheMeanRtnM(fleet, told.Gravity).Zip(slotsM, (placeM, slotM) => (placeM - slotM + Mean(slotsM)).Length).Max();
        return new(events, leastM, errorM, deltaVMps);
    }

    private static Vector3D Mean(IEnumerable<Vector3D> vectors) => vectors.Aggregate((sum, each) => sum + each) / vectors.Count();

    private static Vector3D[] AboutTheMeanRtnM(Craft[] fleet, GravityField gravity)
    {
        InertialState mean =
            new(Mean(fleet.Select(craft => craft.State.PositionM)), Mean(fleet.Select(craft => craft.State.VelocityMps)));
        RtnFrame frame = new(mean, gravity);
        return [.. fleet.Select(craft => frame.ToRtn(craft.State).PositionM)];
    }

    private Vector6 StartErrorOf(int satellite) => satellite == 0 ? StartError.Components : default;

    private FlightConfiguration Configuration()
    {
        FlightConfiguration told = ScenarioLoader
            .Load(
                "epm-to-cspm-10m", ["""errors={"preset":"nominal","navigation":{"sensors":"gnss"}}"""]).ToOnboardConfiguration();
        return told with
        {
            Navigation = told.Navigation with { Start = StartKnowledge.Measured, PeriodS = PeriodS },
            Commands = Swaps ? told.Commands : [],
        };
    }

    private SensorFrame Measure(int tick, Craft[] fleet, GravityField gravity)
    {
        (Vector3D FixM, Vector3D EndM, double SigmaM)[] ends = [.. fleet.Select(craft => craft.Measure(tick, gravity))];
        if (tick % PeriodS != 0)
        {
            return new(tick, new SatelliteReading[fleet.Length]);
        }

        SatelliteReading[] readings =
            [.. ends.Select(end => new SatelliteReading(null) { InertialPositionM = end.FixM, MeasurementAgeS = LatencyS })];
        Baseline[] baselines =
            [.. Enumerable.Range(1, fleet.Length - 1).Select(to => new Baseline(0, to, ends[to].EndM - ends[0].EndM)
        {
            MeasurementAgeS = LatencyS,
            SigmaM = AnnouncesFloat ? double.Hypot(ends[0].SigmaM, ends[to].SigmaM) : null,
        })];
        return new(tick, readings) { Baselines = baselines };
    }

    private sealed class Craft
    {
        private readonly UndeclaredWorld _world;
        private readonly Random _random;
        private readonly Vector3D[] _axes;
        private readonly (Vector3D Direction, double PhaseRad) _swing;
        private readonly double _massKg;
        private readonly double[] _levelsN = new double[3];
        private Vector3D _delayedN;
        private Vector3D _multipath;
        private Vector3D _float;

        public Craft(UndeclaredWorld world, int index, InertialState start, Random random)
        {
            (_world, Index, State, _random) = (world, index, start, random);
            (_multipath, _float, _swing) = (Gaussian(), Gaussian(), (Gaussian().Normalised(), Math.Tau * random.NextDouble()));
            _massKg = MassKg * (1 + (world.MassError * (random.Next(2) == 0 ? 1 : -1)));
            double tiltRad = double.DegreesToRadians(0.2);
            _axes = [.. Enumerable.Range(0, 3).Select(Vector3D.Unit).Select(unit =>
                unit + (
                    world.ThrusterErrorFactor * Gaussian().Times((0.01 * unit) + (tiltRad * (new Vector3D(1, 1, 1) - unit)))))];
        }

        public int Index { get; }

        public InertialState State { get; private set; }

        public (Vector3D FixM, Vector3D EndM, double SigmaM) Measure(int tick, GravityField gravity)
        {
            (_multipath, _float) = (Wandered(_multipath, 300), Wandered(_float, 100));
            double floatM = Index == 1 && tick - _world.FloatSolutionAtS is >= 0 and < 600 ? 0.1 : 0;
            double tumbleRad =
                Index == 0 ? double.DegreesToRadians(_world.TumbleDegps) * Math.Max(0, (tick - _world.LossAtS) ?? 0) : 0;
            Vector3D errorRtnM = (_world.WhiteNoiseM * Gaussian()) + (_world.MultipathM * _multipath) + (floatM * _float)
                + (_world.AntennaSwingM * Swing(tick)) + (3 * new Vector3D(1 - Math.Cos(tumbleRad), 0, Math.Sin(tumbleRad)));
            RtnFrame then = new OrbitArc(State, gravity, -_world.LatencyS).EndFrame;
            Vector3D endM = then.Origin.PositionM + then.RotateToInertial(errorRtnM);
            return (endM + (2 * Gaussian()), endM, double.Hypot(0.01, floatM));
        }

        /// <summary>Flies one second, and returns its delta-v.</summary>
        public double Advance(int tick, ThrustCommand command, Attitude attitude, RtnFrame frame, GravityField gravity)
        {
            (Vector3D bodyN, double sumN) = (default, 0);
            for (int axis = 0; axis < 3; axis++)
            {
                bool isOff = command.ShutOffAxes.Has(axis) || (Index == 0 && tick >= _world.LossAtS);
                double gapN = _delayedN[axis] - _levelsN[axis];
                double rampS = Math.Min(1, Math.Abs(gapN) / RampNps);
                double reachedN = _levelsN[axis] + Math.CopySign(RampNps * rampS, gapN);
                double meanN = isOff ? 0 : reachedN - ((reachedN - _levelsN[axis]) * rampS / 2);
                _levelsN[axis] = isOff ? 0 : reachedN;
                Vector3D givenN = meanN * (1 + (0.005 * _world.ThrusterErrorFactor * Gaussian().X)) * _axes[axis];
                (bodyN, sumN) = (bodyN + givenN, sumN + givenN.Length);
            }

            _delayedN = command.ThrustBodyN;
            bodyN += double.DegreesToRadians(_world.ThrustWobbleDeg) * Swing(tick).Cross(bodyN);
            Vector3D thrustMps2 = frame.RotateToInertial(attitude.ToRtn(bodyN)) / _massKg;
            InertialState fallen = new OrbitArc(State, gravity, 1).End;
            State = new(fallen.PositionM + (thrustMps2 / 2), fallen.VelocityMps + thrustMps2);
            return sumN / _massKg;
        }

        private Vector3D Swing(int tick) => Math.Sin((Math.Tau * tick / SwingPeriodS) + _swing.PhaseRad) * _swing.Direction;

        private Vector3D Wandered(Vector3D unit, double correlationS) =>
            (Math.Exp(-1 / correlationS) * unit) + (Math.Sqrt(1 - Math.Exp(-2 / correlationS)) * Gaussian());

        private Vector3D Gaussian() => new(Normal(), Normal(), Normal());

        private double Normal() => Math.Sqrt(-2 * Math.Log(1 - _random.NextDouble())) * Math.Cos(Math.Tau * _random.NextDouble());
    }
}
