using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Actuation;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Health;
using FlightGuidance.Onboard.Navigation;

namespace FlightGuidance.Onboard.Tests;

/// <summary>Two satellites about a circular orbit with no J2, for which the HCW equations give the answers.</summary>
internal static class Duo
{
    public const double MassKg = 100;
    public const double ThrustN = 0.02;
    public const double RadiusM = 7e6;

    // The formations.
    public const int Line = 0;
    public const int Swapped = 1;
    public const int Wide = 2;
    public const int Crowded = 3;

    public static readonly double RateRadps = Math.Sqrt(GravityField.Earth.MuM3ps2 / Math.Pow(RadiusM, 3));
    public static readonly double PeriodS = Math.Tau / RateRadps;
    public static readonly SatelliteConfiguration Craft = new(MassKg, ThrustN, BodyAxes.All);
    public static readonly Capability Sound = new(null, BodyAxes.All, BodyAxes.All);
    public static readonly Capability Dead = new(FlightReason.ThrustLoss, BodyAxes.None, BodyAxes.None);

    public static readonly FlightConfiguration Mission = new()
    {
        ReferenceOrbit = new(new(RadiusM, 0, 0), new(0, 0, RateRadps * RadiusM)),
        Gravity = GravityField.Earth with { J2 = 0 },
        Satellites = [Craft, Craft],
        Formations = [Mirrored(new(0, 15, 0)), Mirrored(new(0, -15, 0)), Mirrored(new(0, 40, 0)), Mirrored(new(0, 4, 0))],
        Guidance = new(KeepOutM: 10) { SearchStarts = 2 },
    };

    /// <summary>The first satellite at rest at a point, and the second opposite it. The body axes are the RTN axes.</summary>
    public static Formation Mirrored(Vector3D positionM) =>
        new([new(new(positionM, default)), new(new(-positionM, default))]) { Attitude = Attitude.ColdSkyPointing };

    public static SatelliteEstimate At(Vector3D positionM, Vector3D velocityMps = default) =>
        default(SatelliteEstimate) with { State = new(positionM, velocityMps) };

    /// <summary>Both satellites, sound and at their slots.</summary>
    public static SatelliteState[] Fleet(FlightConfiguration mission)
    {
        Actuators actuators = new(mission);
        return [.. mission.Formations[mission.InitialFormation].Slots.Select((slot, satellite) =>
            new SatelliteState(At(slot.State.PositionM), Sound, actuators.Status(satellite, Sound, default)))];
    }
}
