using FlightGuidance.Onboard.Navigation;
using static FlightGuidance.Onboard.Model.AttitudeTuning;

namespace FlightGuidance.Onboard.Bodies;

/// <summary>
/// The layer of bodies: it follows each measured attitude, moves measurements to the centres of mass, and commands attitudes.
/// </summary>
internal sealed class FormationBodies
{
    private readonly FlightConfiguration _configuration;
    private readonly AttitudeRecord?[] _records;
    private readonly AttitudeCommand?[] _commands;
    private readonly BodyAttitude[] _attitudes;
    private readonly AntennaCorrection _antennas;
    private bool _areAttitudesMeasured;

    private FormationBodies(FlightConfiguration configuration)
    {
        int count = configuration.Satellites.Length;
        _configuration = configuration;
        (_records, _commands, _attitudes) = (new AttitudeRecord?[count], new AttitudeCommand?[count], new BodyAttitude[count]);
        for (int satellite = 0; satellite < count; satellite++)
        {
            if (configuration.Satellites[satellite].Body is { } body)
            {
                (_records[satellite], _commands[satellite]) = (new(configuration.FaultManagement.SilenceS), new(body));
            }
        }

        _antennas = new(configuration, _records);
    }

    /// <summary>Those of the last <see cref="Observe"/>.</summary>
    public ReadOnlySpan<BodyAttitude> Attitudes => _attitudes;

    /// <summary>Null if no satellite has a body.</summary>
    public static FormationBodies? For(FlightConfiguration configuration) =>
        configuration.HasBodies() ? new(configuration) : null;

    /// <summary>
    /// Takes a second's attitude readings, and gives the frame with its measurements moved to the centres of mass. Until any body
    /// has sent an attitude, every body is taken to have the commanded one.
    /// </summary>
    /// <param name="sensors">The frame as it came.</param>
    /// <param name="reference">The reference point at its tick.</param>
    /// <param name="estimates">The estimates of the tick before.</param>
    /// <param name="turn">The formation's attitude.</param>
    public SensorFrame Observe(
        in SensorFrame sensors, in InertialState reference, ReadOnlySpan<SatelliteEstimate> estimates, in AttitudeTurn turn)
    {
        RtnFrame frame = new(reference, _configuration.Gravity);
        (UnitQuaternion wanted, Vector3D wantedRateRadps) = Wanted(frame, turn, sensors.Tick);
        UnitQuaternion rtnFromInertial = UnitQuaternion.InertialFromRtn(frame).Inverse;
        ReadOnlySpan<SatelliteReading> readings = sensors.Satellites.Span;
        for (int satellite = 0; satellite < readings.Length; satellite++)
        {
            _areAttitudesMeasured |=
                _records[satellite] is not null && AttitudeRecord.IsRotation(readings[satellite].AttitudeQuaternion);
        }

        for (int satellite = 0; satellite < readings.Length; satellite++)
        {
            if (_records[satellite] is not { } record || _commands[satellite] is not { } command)
            {
                continue;
            }

            UnitQuaternion? reading = readings[satellite].LinkSilent ? null : readings[satellite].AttitudeQuaternion;
            if (sensors.Tick == 0)
            {
                bool startsElsewhere = AttitudeRecord.IsRotation(reading) && reading?.AngleToRad(wanted) > RegainedRad;
                command.Start(startsElsewhere ? reading.GetValueOrDefault().Normalised() : wanted, wantedRateRadps);
            }

            record.Add(_areAttitudesMeasured ? reading : command.Attitude, command.RateRadps);
            _attitudes[satellite] = record.Latest is { } attitude
                ? new(rtnFromInertial * attitude, IsUnknown: false, attitude.AngleToRad(wanted))
                : new(null, IsUnknown: true);
        }

        return _antennas.Apply(sensors, frame, estimates);
    }

    /// <summary>The attitude with which a body thrusts over the coming second: the measured one, half a second on.</summary>
    public Attitude? ThrustAttitude(int satellite, in InertialState reference)
    {
        if (_records[satellite] is not { Latest: { } attitude } record)
        {
            return null;
        }

        RtnFrame frame = new(reference, _configuration.Gravity);
        Vector3D rateRtnRadps = frame.RotateToRtn(record.RateRadps) - frame.RateRtnRadps;
        return (UnitQuaternion.FromRotationVector(rateRtnRadps / 2) * UnitQuaternion.InertialFromRtn(frame).Inverse * attitude)
            .ToAttitude();
    }

    /// <summary>Adds to each body's command the attitude and the rate that it is to have at the next tick.</summary>
    public void Command(long tick, in InertialState reference, in AttitudeTurn turn, Span<ThrustCommand> commands)
    {
        OrbitArc second = new(reference, _configuration.Gravity, 1);
        UnitQuaternion wantedNow = Wanted(second.StartFrame, turn, tick).Attitude;
        (UnitQuaternion wantedNext, Vector3D wantedRateRadps) = Wanted(second.EndFrame, turn, tick + 1);
        for (int satellite = 0; satellite < commands.Length; satellite++)
        {
            if (_commands[satellite] is { } command)
            {
                command.Advance(wantedNow, wantedNext, wantedRateRadps);
                commands[satellite] = commands[satellite] with
                {
                    AttitudeQuaternion = command.Attitude,
                    BodyRateRadps = command.Attitude.RotateBack(command.RateRadps),
                };
            }
        }
    }

    // The formation's attitude and rate, on the inertial axes.
    private static (UnitQuaternion Attitude, Vector3D RateRadps) Wanted(in RtnFrame frame, in AttitudeTurn turn, long tick)
    {
        (UnitQuaternion rtnFromBody, Vector3D rateRtnRadps) = turn.MotionAt(tick);
        return (UnitQuaternion.InertialFromRtn(frame) * rtnFromBody, frame.RotateToInertial(frame.RateRtnRadps + rateRtnRadps));
    }
}
