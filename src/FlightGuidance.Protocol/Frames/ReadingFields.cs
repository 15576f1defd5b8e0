using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Json;
using static FlightGuidance.Protocol.Frames.Field<FlightGuidance.Onboard.SatelliteReading>;
using static FlightGuidance.Protocol.Frames.ValueForms;

namespace FlightGuidance.Protocol.Frames;

/// <summary>The fields of what is heard of one satellite.</summary>
internal static class ReadingFields
{
    private const string RelativePosition = "positionRtnM";
    private const string AbsolutePosition = "inertialPositionM";

    public static RecordFields<SatelliteReading> All { get; } = new(
        ValueOrNull(
            RelativePosition, Vector, reading => reading.PositionRtnM, (reading, value) => reading with { PositionRtnM = value },
            isOnWire: (_, terms) => terms.Sensors != SensorKind.Gnss),
        ValueOrNull(
            AbsolutePosition, Vector, reading => reading.InertialPositionM,
            (reading, value) => reading with { InertialPositionM = value },
            isOnWire: (_, terms) => terms.Sensors == SensorKind.Gnss),
        ValueOrNull(
            "inertialVelocityMps", Vector, reading => reading.InertialVelocityMps,
            (reading, value) => reading with { InertialVelocityMps = value },
            isOnWire: (_, terms) => terms.Sensors == SensorKind.Gnss),
        Value("ageS", Age, reading => reading.MeasurementAgeS, (reading, value) => reading with { MeasurementAgeS = value }),
        ValueOrNull("sigmaM", Sigma, reading => reading.SigmaM, (reading, value) => reading with { SigmaM = value }),
        Value(
            "reportedFailedAxes", Axes, reading => reading.ReportedFailedAxes,
            (reading, value) => reading with { ReportedFailedAxes = value }),
        Value("linkSilent", Flag, reading => reading.LinkSilent, (reading, value) => reading with { LinkSilent = value }),
        ValueOrNull(
            "attitudeQuaternion", Rotation, reading => reading.AttitudeQuaternion,
            (reading, value) => reading with { AttitudeQuaternion = value }))
    {
        AllowsNull = true,
        Check = RefuseTheOtherKindOfSensor,
    };

    // Flight code would take such a reading for an outage, and the user would not learn why.
    private static void RefuseTheOtherKindOfSensor(WireValue given, SatelliteReading reading, WireTerms terms)
    {
        (string wanted, string other) =
            terms.Sensors == SensorKind.Gnss ? (AbsolutePosition, RelativePosition) : (RelativePosition, AbsolutePosition);
        if (reading is { PositionRtnM: null, InertialPositionM: null } && given.Optional(other) is not null)
        {
            throw given.Refusal($"has {other}, but the scenario's errors.navigation.sensors is "
                + $"{Figures.CamelCase(terms.Sensors)}, which needs {wanted}");
        }
    }
}
