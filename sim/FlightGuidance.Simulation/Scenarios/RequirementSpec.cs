namespace FlightGuidance.Simulation.Scenarios;

/// <summary>The limits that set a run's verdict. One that is null is not checked.</summary>
internal sealed record RequirementSpec
{
    /// <summary>Use <see cref="Scenario.RequiredDistanceM"/>, which applies the default.</summary>
    [Key("The least distance between any two satellites. By default the keep-out.", 0, 1e9)]
    public double? MinDistanceM { get; init; }

    [Key("The greatest position error at arrival.", 0, 1e9)]
    public double ArrivalPositionM { get; init; } = 0.25;

    [Key("The greatest velocity error at arrival.", 0, 1e9)]
    public double ArrivalVelocityMps { get; init; } = 1e-3;

    [Key("The greatest position error while a formation is held.", 0, 1e9)]
    public double? HoldPositionM { get; init; }

    [Key("The greatest error of the vector between any two satellites while a formation is held.", 0, 1e9)]
    public double? BaselineErrorM { get; init; }

    [Key("Hold and baseline errors count from this long into each hold.", 0, ScenarioLimits.DurationS)]
    public double SettleS { get; init; }

    [Key("The greatest delta-v of all satellites together.", 0, 1e9)]
    public double? MaxDeltaVMps { get; init; }

    [Key("The greatest delta-v of any one satellite.", 0, 1e9)]
    public double? MaxSatelliteDeltaVMps { get; init; }

    [Key("The longest time from a fault to its detection.", 0, 1e9)]
    public double? MaxDetectionDelayS { get; init; }

    [Key("The greatest number of false alarms.", 0, 1e9)]
    public int? MaxFalseAlarms { get; init; }

    [Key("The greatest distance between any two satellites.", 0, 1e9)]
    public double? MaxDistanceM { get; init; }

    [Key("The least distance of any pair in the radial-normal plane, from the last arrival to the end.", 0, 1e9)]
    public double? MinRadialNormalDistanceM { get; init; }

    [Key("The least distance if all thrust stops at any time, for guidance.passiveSafeS or else passiveSafety.durationS.",
        0, 1e9)]
    public double? MinPassiveDistanceM { get; init; }

    [Key("The least distance between any two bodies. By default guidance.clearanceM, or else that no two touch.", 0, 1e9)]
    public double? MinClearanceM { get; init; }

    [Key("The greatest angle between the true and the commanded attitude of a body, until a fault stops its wheels.", 0, 180)]
    public double? MaxPointingErrorDeg { get; init; }

    [Key("The longest time, in all, for which one satellite's plumes may strike another.", 0, 1e9)]
    public double? MaxPlumeS { get; init; }

    [Key("The greatest momentum of any wheel, as a share of its maxMomentumNms.", 0, 1)]
    public double? MaxWheelMomentumShare { get; init; }

    [Key("The longest eclipse, in which the Earth hides more than half of the Sun from a body.", 0, 1e9)]
    public double? MaxEclipseS { get; init; }
}

internal sealed record PassiveSafetySpec
{
    [Key("How long the satellites are left to drift.", 0, ScenarioLimits.DurationS)]
    public double DurationS { get; init; } = 86400;
}
