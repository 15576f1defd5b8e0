using FlightGuidance.Optimization;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>One satellite's part in a leg.</summary>
/// <param name="State">Where it starts.</param>
/// <param name="Target">Where it must end, if anywhere.</param>
/// <param name="AuthorityMps2">The greatest acceleration on each body axis; zero for a satellite out of service.</param>
internal readonly record struct LegSatellite(RtnState State, RtnState? Target, Vector3D AuthorityMps2)
{
    /// <summary>How far the satellite may be from its planned position.</summary>
    public PositionUncertainty Uncertainty { get; init; }

    /// <summary>The time over which its thrusters spread the end of a burn.</summary>
    public double SpreadS { get; init; }

    /// <summary>True if the satellite's pairs keep the escape margin, although it can thrust.</summary>
    public bool KeepsEscapeMargin { get; init; }

    /// <summary>Where a steered thruster pushes at the first step to be flown; null if it can turn beforehand.</summary>
    public Vector3D? PointingRtn { get; init; }

    /// <summary>True if guidance chooses the satellite's slot.</summary>
    public bool TakesAnySlot { get; init; }

    /// <summary>What the satellite's tank can still give; null for no limit.</summary>
    public double? DeltaVLeftMps { get; init; }

    /// <summary>Fuel that does not count when the largest fuel is minimised, since another satellite's tank is emptier.</summary>
    public double FuelCreditM { get; init; }

    public bool IsPowered => AuthorityMps2 != default;

    public bool NeedsEscapeMargin => KeepsEscapeMargin || !IsPowered;

    /// <summary>A satellite as it is now, bound for a target if it has one.</summary>
    public static LegSatellite Of(in SatelliteState satellite, RtnState? target) =>
        new(satellite.GuidanceState, target, satellite.Actuators.AuthorityMps2)
        {
            Uncertainty = satellite.Uncertainty,
            SpreadS = satellite.Actuators.SpreadS,
            DeltaVLeftMps = satellite.Actuators.DeltaVLeftMps,
        };
}

/// <summary>The terms of a leg that hold for all satellites.</summary>
/// <param name="StartS">The start, from tick 0.</param>
/// <param name="DurationS">The length.</param>
/// <param name="Reference">The reference point at the start.</param>
/// <param name="Turn">The attitude along the way.</param>
/// <param name="MarginM">Added to the keep-out of every pair.</param>
/// <param name="EscapeMarginM">Also added for a pair with a satellite that cannot thrust.</param>
/// <param name="ThrustReserve">The fraction of thrust that later steps leave unplanned, for corrections.</param>
internal readonly record struct LegTerms(
    double StartS,
    double DurationS,
    InertialState Reference,
    AttitudeTurn Turn,
    double MarginM = 0,
    double EscapeMarginM = 0,
    double ThrustReserve = 0)
{
    /// <summary>
    /// True for a transfer that flight code starts without a command, whose arrival need not be exact to the second.
    /// </summary>
    public bool IsOptional { get; init; }

    /// <summary>What is asked of the turn of bodies with wheels, while the search may still choose another; else null.</summary>
    public TurnRequest? TurnRequest { get; init; }

    public Corridor? Corridor { get; init; }

    /// <summary>True if the path must keep the pointing cones about satellites, as that of a command must.</summary>
    public bool KeepsPointing { get; init; }

    public SlotAssignment Assignment { get; init; }

    /// <summary>For how long the destination is expected to be held, which counts when slots are chosen.</summary>
    public double HoldAfterS { get; init; }

    public double EndS => StartS + DurationS;

    /// <summary>
    /// The terms of a leg that is flown in closed loop, with the margins and the reserve that flight code keeps.
    /// </summary>
    public static LegTerms InClosedLoop(
        FlightConfiguration configuration, double startS, double durationS, in InertialState reference, in AttitudeTurn turn) =>
        new(
            startS,
            durationS,
            reference,
            turn,
            configuration.Guidance.KeepOutMarginM + FailureMargin.ConfiguredM(configuration),
            configuration.FaultManagement.EscapeMarginM,
            Math.Min(ThrustTuning.MostReserve, ThrustTuning.ReserveSigmas * configuration.Thrusters.ScaleError));
}

/// <summary>A stretch of flight to be planned: a manoeuvre, or with no targets an escape or a guarded drift.</summary>
internal sealed class Leg(int satellites)
{
    public LegTerms Terms { get; set; }

    public LegSatellite[] Satellites { get; } = new LegSatellite[satellites];

    public Destination Destination { get; } = new(satellites);

    public bool HasTargets
    {
        get
        {
            bool any = false;
            foreach (ref readonly LegSatellite satellite in Satellites.AsSpan())
            {
                any |= satellite.Target is not null;
            }

            return any;
        }
    }

    /// <summary>True unless a satellite that has thrusters is out of service.</summary>
    public bool AllInService(FlightConfiguration configuration)
    {
        bool all = true;
        for (int satellite = 0; satellite < Satellites.Length; satellite++)
        {
            all &= Satellites[satellite].IsPowered || configuration.Satellites[satellite].IsPassive;
        }

        return all;
    }

    /// <summary>A pair with the allowances that all of its rows have: the margin for errors and the two uncertainties.</summary>
    public GuardedPair Guarded(Pair pair) => new(pair)
    {
        ErrorMarginM = Terms.MarginM,
        FirstUncertainty = Satellites[pair.First].Uncertainty,
        SecondUncertainty = Satellites[pair.Second].Uncertainty,
    };

    public void CopyFrom(Leg other)
    {
        Terms = other.Terms;
        other.Satellites.CopyTo(Satellites, 0);
        Destination.CopyFrom(other.Destination);
    }
}
