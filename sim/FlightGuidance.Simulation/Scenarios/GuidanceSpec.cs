using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Scenarios;

internal sealed record GuidanceSpec
{
    public const int AutomaticStep = 0;
    public const int LongestStepS = 3600;

    private static readonly GuidanceSettings Defaults = new(0);

    [Key("False leaves every thruster off.")]
    public bool Enabled { get; init; } = Defaults.Enabled;

    /// <summary>The word is read as <see cref="AutomaticStep"/>, which loading replaces.</summary>
    [Key("The guidance period and the step of the plan, in whole seconds, or \"auto\" to follow the orbit.",
        1,
        LongestStepS,
        NullWord = "auto")]
    public int StepS { get; init; } = Defaults.StepS;

    [Key("Lets the plan's steps grow from stepS at perigee with the radius. By default true if stepS is \"auto\".")]
    public bool StepFollowsOrbit { get; init; } = Defaults.StepFollowsOrbit;

    [Key("The least distance allowed between any two satellites.", 0, ScenarioLimits.SlotOffsetM)]
    public required double KeepOutM { get; init; }

    [Key("Added to the keep-out in closed loop, to absorb errors.", 0, ScenarioLimits.SlotOffsetM)]
    public double KeepOutMarginM { get; init; } = Defaults.KeepOutMarginM;

    [Key("The least distance allowed between any two bodies, beside keepOutM between their centres.",
        0, ScenarioLimits.SlotOffsetM)]
    public double? ClearanceM { get; init; }

    [Key("True keeps a thruster off while its plume would strike another satellite.")]
    public bool AvoidPlumes { get; init; }

    [Key("The model of relative motion.")]
    public RelativeModel Model { get; init; } = Defaults.Model;

    [Key("Minimise the total of the satellites' weighted delta-v, or the largest.")]
    public FuelObjective Objective { get; init; } = Defaults.Objective;

    [Key("The number of starting trajectories that the search tries.", 1, 10_000)]
    public int SearchStarts { get; init; } = Defaults.SearchStarts;

    [Key("The work allowed in one cycle, in simplex pivots. By default sized to the formation.", 1, 1e9)]
    public int? PivotsPerCycle { get; init; } = Defaults.PivotsPerCycle;

    [Key("The longest command that can be uplinked, which sizes memory. By default an orbit, or the longest command.",
        1, ScenarioLimits.DurationS)]
    public double? LongestCommandS { get; init; }

    [Key("If all thrust stops at any step of a plan, every pair stays outside the keep-out for this long.",
        0, 1e6)]
    public double PassiveSafeS { get; init; } = Defaults.PassiveSafeS;
}

internal sealed record FaultManagementSpec
{
    private static readonly FaultSettings Defaults = new();

    [Key("False turns detection, and so every response, off.")]
    public bool Enabled { get; init; } = Defaults.Enabled;

    [Key("How many standard deviations the signature of a fault must stand out of the residuals.", 0.1, 1e6)]
    public double ThresholdSigma { get; init; } = Defaults.ThresholdSigma;

    [Key("How long a signature must last before it counts.", 1, 86400)]
    public int PersistenceS { get; init; } = Defaults.PersistenceS;

    [Key("A measurement further than this many standard deviations from its prediction is not used.", 1, 1e6)]
    public double OutlierGateSigma { get; init; } = Defaults.OutlierGateSigma;

    [Key("How long measurements or a link may be missing before that is a fault.", 1, 86400)]
    public int SilenceS { get; init; } = Defaults.SilenceS;

    [Key("How long a satellite is steered with no measurements, if the others can escape. By default sized to the mission.",
        0, ScenarioLimits.DurationS)]
    public int? DeadReckoningS { get; init; }

    [Key("The clearance beyond the keep-out that an escape aims for.", 0, ScenarioLimits.SlotOffsetM)]
    public double EscapeMarginM { get; init; } = Defaults.EscapeMarginM;

    [Key("Room to escape from a failure, added to the keep-out. By default sized to the thrust and the noise.", 0, 1e4)]
    public double? FailureMarginM { get; init; }

    [Key("The time between test firings of a failed satellite's thrusters.", 1, ScenarioLimits.DurationS)]
    public int ProbeIntervalS { get; init; } = Defaults.ProbeIntervalS;

    [Key("How long the others wait for a recovery before they take up the backup formation.", 0, ScenarioLimits.DurationS)]
    public int RecoveryWaitS { get; init; } = Defaults.RecoveryWaitS;

    [Key("The name of the formation to go to after an escape. With none the satellites only keep their distance.")]
    public string? SafeFormation { get; init; }
}
