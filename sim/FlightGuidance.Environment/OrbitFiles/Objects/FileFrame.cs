using System.Text.RegularExpressions;
using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Earth;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;

internal enum FrameKind
{
    Eme2000,
    Gcrf,
    MeanOfDate,
    TrueOfDate,
    Teme,
    EarthFixed,
}

/// <summary>The frame of a file's states.</summary>
internal sealed partial record FileFrame(FrameKind Kind)
{
    public static IReadOnlyList<string> Names { get; } =
        ["EME2000", "J2000", "GCRF", "ICRF", "TEME", "TOD", "MOD", "ITRF and its realisations, such as ITRF2020"];

    /// <summary>The date of a frame of date, if it is not that of each state.</summary>
    public Instant? Epoch { get; init; }

    public bool IsOfDate => Kind is FrameKind.MeanOfDate or FrameKind.TrueOfDate or FrameKind.Teme;

    /// <summary>The frame of a name in upper case, or null.</summary>
    public static FileFrame? Find(string name) => string.Concat(name.Where(letter => letter is not ('-' or '_' or ' '))) switch
    {
        "EME2000" or "J2000" or "EMEJ2000" or "EME2K" or "J2K" => new(FrameKind.Eme2000),
        "GCRF" or "GCRS" or "ICRF" or "ICRF1" or "ICRF2" or "ICRF3" => new(FrameKind.Gcrf),
        "MOD" or "MODEARTH" => new(FrameKind.MeanOfDate),
        "TOD" or "TODEARTH" => new(FrameKind.TrueOfDate),
        "TEME" or "TEMEOFDATE" => new(FrameKind.Teme),
        var other when Terrestrial().IsMatch(other) => new(FrameKind.EarthFixed),
        _ => null,
    };

    /// <summary>A frame of date turns so slowly that, by convention, its velocities are only rotated.</summary>
    public InertialState ToInertial(Instant time, in Vector6 state, EarthOrientation orientation)
    {
        if (Kind == FrameKind.EarthFixed)
        {
            return orientation.ToInertial(time, state);
        }

        Rotation rotation = RotationAt(Epoch ?? time);
        return new(rotation.ApplyInverse(state.Position), rotation.ApplyInverse(state.Velocity));
    }

    /// <summary>A warning if the frame is not fully defined by the file and the scenario, else null.</summary>
    public string? AmbiguityWarning(Instant time, in InertialState state, OrbitFileSettings settings)
    {
        const double GreatestUt1MinusUtcS = 0.9;
        if (Kind == FrameKind.EarthFixed && settings is { Ut1MinusUtcS: 0, PoleXArcsec: 0, PoleYArcsec: 0 })
        {
            double turnM = GreatestUt1MinusUtcS * EarthOrientation.RotationRateRadps * state.PositionM.Length;
            return "the frame turns with the Earth, and the environment's ut1MinusUtcS, poleXArcsec and poleYArcsec are all 0. "
                + $"Without the values of that day, the orbit is turned by up to {OrbitFileWording.Metres(turnM)}.";
        }

        double apartM = Epoch is { } epoch
            ? (RotationAt(time).ApplyInverse(RotationAt(epoch).Apply(state.PositionM)) - state.PositionM).Length
            : 0;
        return apartM > settings.ToleranceM
            ? $"the frame is taken as that of its REF_FRAME_EPOCH, {Epoch}. If the frame of each state's own date was meant, "
                + $"remove that key: the position differs by {OrbitFileWording.Metres(apartM)}."
            : null;
    }

    // The realisations are within centimetres of each other.
    [GeneratedRegex("^(ITR[FS]([0-9]{2}|[0-9]{4})?|IG[SB][0-9]{2}|WGS84)$")]
    private static partial Regex Terrestrial();

    private Rotation RotationAt(Instant date) => Kind switch
    {
        FrameKind.Gcrf => CelestialFrames.Gcrf,
        FrameKind.MeanOfDate => FramesOfDate.Mean(date),
        FrameKind.TrueOfDate => FramesOfDate.True(date),
        FrameKind.Teme => FramesOfDate.TrueEquatorMeanEquinox(date),
        _ => Rotation.Identity,
    };
}
