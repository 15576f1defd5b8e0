using FlightGuidance.Reporting.Text;

namespace FlightGuidance.Reporting.Overviews;

/// <summary>The requirements in words, since their keys are for scenarios and scripts.</summary>
internal static class RequirementTitles
{
    public static string Of(string name) => name.Split('.', 2) switch
    {
        ["minDistanceM"] => "Least distance",
        ["minPassiveDistanceM"] => "Least distance if all thrust stops",
        ["minRadialNormalDistanceM"] => "Least radial-normal distance",
        ["maxDistanceM"] => "Greatest distance",
        ["arrivalPositionM"] => "Position error at arrival",
        ["arrivalVelocityMps"] => "Velocity error at arrival",
        ["arrivalRadialNormalDistanceM"] => "Radial-normal distance at arrival",
        ["holdPositionM"] => "Position error in a hold",
        ["baselineErrorM"] => "Baseline error in a hold",
        ["maxDeltaVMps"] => "Delta-v of all satellites",
        ["maxSatelliteDeltaVMps"] => "Delta-v of any one satellite",
        ["maxDetectionDelayS"] => "Time to detect a fault",
        ["maxFalseAlarms"] => "False alarms",
        ["minClearanceM"] => "Least clearance between bodies",
        ["maxPointingErrorDeg"] => "Pointing error",
        ["maxPlumeS"] => "Time in a plume",
        ["maxWheelMomentumShare"] => "Share of a wheel's momentum",
        ["maxEclipseS"] => "Longest eclipse",
        ["windowShare", var formation] => $"Share of the window of {formation}",
        ["pointingDeg", var cone] => $"Angle of the pointing cone {cone}",
        ["corridorDeg", var corridor] => $"Angle in the corridor {corridor}",
        ["infeasibleCommands"] => "Commands with no feasible plan",
        ["unexcusedFailures"] => "Failures that no fault explains",
        ["emptyTanks"] => "Empty tanks",
        ["forbiddenThrust"] => "Commands beyond a thruster's limit",
        ["leadershipViolations"] => "Times with two leaders",
        ["stoppedFlights"] => "Flights that stopped early",
        _ => Wording.Words(name),
    };
}
