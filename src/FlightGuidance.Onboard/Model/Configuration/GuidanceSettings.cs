namespace FlightGuidance.Onboard;

/// <summary>What a plan minimises.</summary>
public enum FuelObjective
{
    /// <summary>The sum of the satellites' weighted delta-v.</summary>
    Total,

    /// <summary>The largest weighted delta-v of any satellite, then the sum.</summary>
    Largest,
}

/// <summary>The settings of guidance.</summary>
/// <param name="KeepOutM">The least distance allowed between any two satellites, in metres.</param>
public sealed record GuidanceSettings(double KeepOutM)
{
    /// <summary>False leaves every thruster off; navigation still runs.</summary>
    public bool Enabled { get; init; } = true;

    /// <summary>The guidance period in seconds, which is also the length of a step of the plan.</summary>
    public int StepS { get; init; } = 25;

    /// <summary>
    /// True lets a plan's steps grow with the radius of an eccentric orbit. Each is then a whole number of guidance periods.
    /// </summary>
    public bool StepFollowsOrbit { get; init; }

    /// <summary>Metres added to the keep-out in closed loop, to absorb navigation and thrust errors.</summary>
    public double KeepOutMarginM { get; init; } = 0.1;

    /// <summary>
    /// The least gap allowed between the shapes of any two satellites, in metres, beside the keep-out between their centres.
    /// A satellite with no body is a point. With null, shapes are not kept apart.
    /// </summary>
    public double? ClearanceM { get; init; }

    /// <summary>True keeps every satellite out of the plumes of the others' thrusters.</summary>
    public bool AvoidPlumes { get; init; }

    /// <summary>The model of relative motion.</summary>
    public RelativeModel Model { get; init; } = RelativeModel.J2;

    /// <summary>What a plan minimises.</summary>
    public FuelObjective Objective { get; init; } = FuelObjective.Total;

    /// <summary>The number of starting trajectories that the search tries; beyond 12 satellites it falls as 1/N².</summary>
    public int SearchStarts { get; init; } = 40;

    /// <summary>
    /// The work allowed in one guidance cycle, in simplex pivots over 200 steps; null sizes it to the formation.
    /// </summary>
    public int? PivotsPerCycle { get; init; }

    /// <summary>
    /// The longest command that can be uplinked, in seconds, which sizes the memory. Null allows an orbit, or the longest stored
    /// command.
    /// </summary>
    public double? LongestCommandS { get; init; }

    /// <summary>If all thrust stops at any step of a plan, every pair stays outside the keep-out for this many seconds.</summary>
    public double PassiveSafeS { get; init; }
}
