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

    /// <summary>The rate of the RTN frame at perigee.</summary>
    public static double FastestOrbitRateRadps(this FlightConfiguration configuration)
    {
        InertialState orbit = configuration.ReferenceOrbit;
        double perigeeM = new OrbitClock(orbit, configuration.Gravity).PerigeeM;
        return orbit.PositionM.Cross(orbit.VelocityMps).Length / (perigeeM * perigeeM);
    }
}
