namespace FlightGuidance.Onboard.Guidance;

/// <summary>Keeps plans from counting on propellant that is not there.</summary>
internal static class PropellantCheck
{
    /// <summary>The first satellite whose tank cannot pay for the rest of a path, if any.</summary>
    public static int? FirstShort(FlightPath path, in AttitudeTurn turn, double fromS, in FleetState fleet)
    {
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            if (fleet[satellite].IsCommandable && fleet[satellite].Actuators.DeltaVLeftMps is { } leftMps
                && DeltaVMps(path, turn, fromS, satellite, fleet[satellite].Actuators.Propulsion) > leftMps)
            {
                return satellite;
            }
        }

        return null;
    }

    /// <summary>The delta-v that the rest of a path needs of one satellite.</summary>
    public static double DeltaVMps(FlightPath path, in AttitudeTurn turn, double fromS, int satellite, PropulsionKind kind)
    {
        StepGrid grid = path.Grid;
        double sumMps = 0;
        for (int step = grid.StepAt(fromS); step < grid.Steps; step++)
        {
            Vector3D bodyMps2 = grid.AttitudeIn(step, turn).ToBody(path.AccelerationsMps2(step)[satellite]);
            sumMps += kind.FuelNorm(bodyMps2) * (grid.TimeS(step + 1) - Math.Max(fromS, grid.TimeS(step)));
        }

        return sumMps;
    }
}
