namespace FlightGuidance.Onboard.Model;

/// <summary>What follows for the whole formation from the bodies in it.</summary>
internal static class BodyPresence
{
    public static bool HasBodies(this FlightConfiguration configuration)
    {
        bool any = false;
        foreach (SatelliteConfiguration satellite in configuration.Satellites)
        {
            any |= satellite.Body is not null;
        }

        return any;
    }

    /// <summary>True if any body has wheels. The formation's attitude then changes only by turns that those can follow.</summary>
    public static bool HasWheels(this FlightConfiguration configuration)
    {
        bool any = false;
        foreach (SatelliteConfiguration satellite in configuration.Satellites)
        {
            any |= satellite.Body?.Wheels is not null;
        }

        return any;
    }

    /// <summary>A satellite's pointing cones if it has wheels. No plan can keep the cones of any other body.</summary>
    public static ReadOnlySpan<PointingCone> TurnableCones(this FlightConfiguration configuration, int satellite) =>
        configuration.Satellites[satellite].Body is { Wheels: not null } body ? body.Pointing.AsSpan() : [];

    /// <summary>
    /// The same mission with the error of a measured attitude δ counted where it acts: as a bias δ r of a position that is
    /// measured at an antenna r from the centre of mass, and as a misalignment δ of the thrust.
    /// </summary>
    public static FlightConfiguration WithAttitudeErrors(this FlightConfiguration configuration)
    {
        (NavigationSettings navigation, ThrusterSettings thrusters) = (configuration.Navigation, configuration.Thrusters);
        double antennaM = 0;
        foreach (SatelliteConfiguration satellite in configuration.Satellites)
        {
            antennaM = Math.Max(antennaM, satellite.Body?.AntennaM.Length ?? 0);
        }

        double errorRad = navigation.AttitudeErrorRad;
        return errorRad == 0 || !configuration.HasBodies() ? configuration : configuration with
        {
            Navigation = navigation with { BiasM = Elementary.Hypot(navigation.BiasM, errorRad * antennaM) },
            Thrusters = thrusters with { MisalignmentRad = Elementary.Hypot(thrusters.MisalignmentRad, errorRad) },
        };
    }

    /// <summary>The rate of the RTN frame at perigee.</summary>
    public static double FastestOrbitRateRadps(this FlightConfiguration configuration)
    {
        InertialState orbit = configuration.ReferenceOrbit;
        double perigeeM = new OrbitClock(orbit, configuration.Gravity).PerigeeM;
        return orbit.PositionM.Cross(orbit.VelocityMps).Length / (perigeeM * perigeeM);
    }
}
