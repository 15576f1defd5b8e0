using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Definition;
using FlightGuidance.Protocol.Serving;

namespace FlightGuidance.Protocol.Fmi;

/// <summary>The outputs of the unit: the command frame of the latest tick, the mode and the estimates.</summary>
internal static class OutputPorts
{
    public static void Declare(PortList ports, FlightDefinition definition)
    {
        ports.Output("mode", PortType.Integer, null, Numbered.Members<FlightMode>(), flight => (int)flight.Report.Mode);
        foreach ((int satellite, string name) in definition.SatelliteNames.Index())
        {
            DeclareCommand(ports, name, satellite, definition.Configuration.Satellites[satellite]);
            DeclareEstimate(ports, name, satellite);
        }

        const string Axis = "a body axis of the formation's attitude, in RTN";
        ports.VectorOutput("attitude.xAxisRtn", null, Axis, flight => flight.Commands.Attitude.XAxisRtn);
        ports.VectorOutput("attitude.yAxisRtn", null, Axis, flight => flight.Commands.Attitude.YAxisRtn);
        ports.VectorOutput("attitude.zAxisRtn", null, Axis, flight => flight.Commands.Attitude.ZAxisRtn);

        const string Reference = "the origin of the RTN axes, in EME2000";
        ports.VectorOutput("reference.inertialPositionM", "m", Reference, flight => flight.Commands.Reference.PositionM);
        ports.VectorOutput("reference.inertialVelocityMps", "m/s", Reference, flight => flight.Commands.Reference.VelocityMps);
    }

    private static void DeclareCommand(PortList ports, string name, int satellite, SatelliteConfiguration configuration)
    {
        ThrustCommand Command(ScheduledFlight flight) => flight.Commands.Thrusters.Span[satellite];

        ports.VectorOutput($"{name}.thrustBodyN", "N", "the thrust on the body axes", flight => Command(flight).ThrustBodyN);
        ports.VectorOutput($"{name}.thrustInertialN", "N", "the thrust in EME2000", flight => flight.ThrustInertialN(satellite));
        ports.Output(
            $"{name}.shutOffAxes", PortType.Integer, null, "the thrusters whose power is cut: the sum of x 1, y 2 and z 4",
            flight => (int)Command(flight).ShutOffAxes);
        if (configuration.HasOneThruster)
        {
            ports.VectorOutput(
                $"{name}.pointingBody", null, "where the thruster is to push", flight => Command(flight).PointingBody);
        }

        if (configuration.Body is not null)
        {
            ports.Output(
                $"{name}.hasAttitudeCommand", PortType.Boolean, null, "false while no attitude is asked for",
                flight => Command(flight).AttitudeQuaternion is null ? 0 : 1);
            ports.QuaternionOutput(
                $"{name}.attitudeQuaternion", "the attitude wanted at the next tick: w, x, y, z, from the body to EME2000",
                flight => Command(flight).AttitudeQuaternion ?? new UnitQuaternion(1, 0, 0, 0));
            ports.VectorOutput(
                $"{name}.bodyRateRadps", "rad/s", "the inertial rate of that attitude, on the body axes",
                flight => Command(flight).BodyRateRadps ?? default);
        }
    }

    private static void DeclareEstimate(PortList ports, string name, int satellite)
    {
        ports.Output(
            $"{name}.inService", PortType.Boolean, null, "false while guidance does not rely on its thrusters",
            flight => flight.Telemetry(satellite).InService ? 1 : 0);
        ports.VectorOutput(
            $"{name}.estimate.positionRtnM", "m", "the estimated position", flight =>
                flight.Telemetry(satellite).Estimate.PositionM);
        ports.VectorOutput(
            $"{name}.estimate.velocityRtnMps", "m/s", "the estimated velocity",
            flight => flight.Telemetry(satellite).Estimate.VelocityMps);
        ports.VectorOutput(
            $"{name}.estimate.positionSigmaRtnM", "m", "the standard deviation of the estimated position",
            flight => flight.Telemetry(satellite).PositionSigmaRtnM);
    }
}
