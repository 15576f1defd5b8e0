using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Definition;
using FlightGuidance.Protocol.Wire;

namespace FlightGuidance.Protocol.Fmi;

/// <summary>The inputs of the unit, from which it makes a sensor frame. They are named as the members of the wire are.</summary>
internal sealed class InputPorts
{
    private const string Age = "how long ago it was measured, at most 30 s";
    private const string Sigma = "its standard deviation on each axis, or 0 for the configured one";

    private readonly PortList _ports;
    private readonly Func<SatelliteReading>[] _readingPorts;
    private readonly Func<Baseline?>[] _baselinePorts;
    private readonly Func<Uplink> _uplinkPorts;
    private readonly SatelliteReading[] _readings;
    private readonly Baseline[] _baselines;
    private readonly Uplink[] _uplink = new Uplink[1];

    public InputPorts(PortList ports, FlightDefinition definition)
    {
        _ports = ports;
        FlightConfiguration configuration = definition.Configuration;
        bool isGnss = configuration.Navigation.Sensors == SensorKind.Gnss;
        InertialState[] starts = Greeting.Of(definition).Initial!;
        RtnFrame frame = new(configuration.ReferenceOrbit, configuration.Gravity);
        _readingPorts =
        [
            .. definition.SatelliteNames.Select((name, index) => DeclareReading(
                name, isGnss, isGnss ? starts[index].PositionM : frame.ToRtn(starts[index]).PositionM,
                configuration.Satellites[index].Body is not null)),
        ];
        _baselinePorts =
        [
            .. Enumerable.Range(1, isGnss ? starts.Length - 1 : 0)
                .Select(to => DeclareBaseline(to, starts[to].PositionM - starts[0].PositionM)),
        ];
        _uplinkPorts = DeclareUplink(definition);
        (_readings, _baselines) = (new SatelliteReading[_readingPorts.Length], new Baseline[_baselinePorts.Length]);
    }

    /// <summary>The frame that the inputs describe now, which lasts until the next one is read.</summary>
    /// <param name="tick">The frame's tick.</param>
    /// <param name="sentUplinkId">The id of the uplink that was sent last, which is not sent again.</param>
    public SensorFrame Read(long tick, long sentUplinkId)
    {
        for (int satellite = 0; satellite < _readings.Length; satellite++)
        {
            _readings[satellite] = _readingPorts[satellite]();
        }

        int baselines = 0;
        foreach (Func<Baseline?> port in _baselinePorts)
        {
            if (port() is { } baseline)
            {
                _baselines[baselines++] = baseline;
            }
        }

        _uplink[0] = _uplinkPorts();
        bool isNew = _uplink[0].Id != 0 && _uplink[0].Id != sentUplinkId;
        return new(
            tick, _readings)
        { Baselines = _baselines.AsMemory(0, baselines), Uplinks = _uplink.AsMemory(0, isNew ? 1 : 0) };
    }

    private static double? UnlessZero(double value) => value == 0 ? null : value;

    private Func<SatelliteReading> DeclareReading(string name, bool isGnss, Vector3D startM, bool hasBody)
    {
        Func<bool> hasPosition = _ports.BooleanInput($"{name}.hasPosition", "false in a second with no measurement", start: true);
        Func<Vector3D> positionM = isGnss
            ? _ports.VectorInput($"{name}.inertialPositionM", "m", "the receiver's fix, in EME2000", startM)
            : _ports.VectorInput($"{name}.positionRtnM", "m", "the measured position from the reference point", startM);
        Func<double> ageS = _ports.RealInput($"{name}.ageS", "s", Age);
        Func<double> sigmaM = _ports.RealInput($"{name}.sigmaM", "m", Sigma);
        Func<bool> linkSilent = _ports.BooleanInput($"{name}.linkSilent", "true if nothing came over the satellite's link");
        Func<int> failedAxes =
            _ports.IntegerInput($"{name}.reportedFailedAxes", "the thrusters that report a fault: the sum of x 1, y 2 and z 4");
        Func<Vector3D?> velocityMps = isGnss ? DeclareVelocity(name) : () => null;
        Func<UnitQuaternion?> attitude = hasBody ? DeclareAttitude(name) : () => null;
        return () => new(hasPosition() && !isGnss ? positionM() : null, 0, linkSilent(), (BodyAxes)failedAxes())
        {
            InertialPositionM = hasPosition() && isGnss ? positionM() : null,
            InertialVelocityMps = velocityMps(),
            MeasurementAgeS = ageS(),
            SigmaM = UnlessZero(sigmaM()),
            AttitudeQuaternion = attitude(),
        };
    }

    private Func<Vector3D?> DeclareVelocity(string name)
    {
        Func<bool> isGiven = _ports.BooleanInput($"{name}.hasVelocity", "true if the receiver gives its velocity");
        Func<Vector3D> velocityMps = _ports.VectorInput($"{name}.inertialVelocityMps", "m/s", "the receiver's velocity");
        return () => isGiven() ? velocityMps() : null;
    }

    private Func<UnitQuaternion?> DeclareAttitude(string name)
    {
        Func<bool> isGiven = _ports.BooleanInput($"{name}.hasAttitude", "false while the attitude is not measured", start: true);
        Func<UnitQuaternion> attitude =
            _ports.QuaternionInput($"{name}.measuredQuaternion", "the measured attitude: w, x, y, z, from the body to EME2000");
        return () => isGiven() ? attitude() : null;
    }

    // One baseline to each other satellite says all there is. Their ends are inputs, so that they can bypass a lost satellite.
    private Func<Baseline?> DeclareBaseline(int satellite, Vector3D startM)
    {
        string name = PortList.Part("baselines", satellite - 1);
        Func<bool> isGiven = _ports.BooleanInput($"{name}.isMeasured", "false in a second with no measurement", start: true);
        Func<int> from = _ports.IntegerInput($"{name}.from", "the index of one satellite, from 0");
        Func<int> to = _ports.IntegerInput($"{name}.to", "the index of another", satellite);
        Func<Vector3D> inertialM = _ports.VectorInput($"{name}.inertialM", "m", "the vector between them, in EME2000", startM);
        Func<double> ageS = _ports.RealInput($"{name}.ageS", "s", Age);
        Func<double> sigmaM = _ports.RealInput($"{name}.sigmaM", "m", Sigma);
        return () => isGiven()
            ? new(from(), to(), inertialM()) { MeasurementAgeS = ageS(), SigmaM = UnlessZero(sigmaM()) }
            : null;
    }

    private Func<Corridor?> DeclareCorridor()
    {
        Func<double> halfAngleRad = _ports.RealInput("uplink.corridor.halfAngleRad", "rad", "of the cone, or 0 for no corridor");
        Func<int> satellite = _ports.IntegerInput("uplink.corridor.satellite", "the index of the satellite that keeps inside");
        Func<int> about = _ports.IntegerInput("uplink.corridor.about", "the index of the satellite at the apex");
        Func<Vector3D> axisRtn = _ports.VectorInput("uplink.corridor.axisRtn", null, "the cone's axis, a unit vector");
        return () => halfAngleRad() == 0 ? null : new(satellite(), about(), axisRtn(), halfAngleRad());
    }

    private Func<Uplink> DeclareUplink(FlightDefinition definition)
    {
        Func<int> id = _ports.IntegerInput("uplink.id", "a change to a new value other than 0 sends the uplink");
        Func<int> kind = _ports.IntegerInput("uplink.kind", Numbered.Members<UplinkKind>());
        Func<int> formation = _ports.IntegerInput("uplink.formation", Numbered.Names(definition.FormationNames));
        Func<double> atS = _ports.RealInput("uplink.atS", "s", "the start of the manoeuvre, from tick 0");
        Func<double> durationS = _ports.RealInput("uplink.durationS", "s", "the time to arrival", definition.DefaultCommandS);
        Func<double> slewStartS = _ports.RealInput("uplink.slewStartS", "s", "the start of the slew, from that of the manoeuvre");
        Func<double> slewDurationS = _ports.RealInput("uplink.slewDurationS", "s", "the length of the slew");
        Func<int> assign = _ports.IntegerInput("uplink.assign", Numbered.Members<SlotAssignment>());
        Func<Corridor?> corridor = definition.Configuration.TakesUplinkedCorridors ? DeclareCorridor() : () => null;
        Func<int> command = _ports.IntegerInput("uplink.command", "the id of the command to cancel");
        Func<int> satellite = _ports.IntegerInput("uplink.satellite", Numbered.Names(definition.SatelliteNames));
        Func<double> ageS = _ports.RealInput("uplink.ageS", "s", "the age of the ground's track");
        Func<Vector3D> positionM = _ports.VectorInput("uplink.inertialPositionM", "m", "the position of that track");
        Func<Vector3D> velocityMps = _ports.VectorInput("uplink.inertialVelocityMps", "m/s", "the velocity of that track");
        Func<double> sigmaM = _ports.RealInput("uplink.sigmaM", "m", "the standard deviation of that position");
        return () => new(id(), (UplinkKind)kind())
        {
            Formation = formation(),
            AtS = atS(),
            DurationS = durationS(),
            SlewStartS = slewStartS(),
            SlewDurationS = slewDurationS(),
            Assignment = (SlotAssignment)assign(),
            Corridor = corridor(),
            Command = command(),
            Satellite = satellite(),
            AgeS = ageS(),
            InertialPositionM = positionM(),
            InertialVelocityMps = velocityMps(),
            SigmaM = sigmaM(),
        };
    }
}
