using System.Runtime.CompilerServices;

namespace FlightGuidance.Native.Abi;

// Each struct here has the members of its namesake in flightguidance.h, which explains them, in the same order.

internal readonly record struct FgInfo(
    uint Size,
    int SatelliteCount,
    int FormationCount,
    SensorKind Sensors,
    long NextTick,
    InertialState Reference,
    double MuM3ps2,
    double EarthRadiusM,
    double J2,
    uint MostMessageBytes);

internal readonly record struct FgSatellite(
    uint Size, nint Name, double MassKg, double MaxThrustN, Vector3D InertialPositionM, Vector3D InertialVelocityMps);

internal readonly record struct FgEstimate(
    uint Size,
    Vector3D PositionRtnM,
    Vector3D VelocityRtnMps,
    Vector3D PositionSigmaRtnM,
    Vector3D VelocitySigmaRtnMps,
    Vector3D PlannedPositionRtnM,
    byte HasPlannedPositionRtnM,
    byte InService);

internal readonly record struct FgEvent(
    uint Size,
    FlightMode Mode,
    long Tick,
    long Id,
    double Value,
    int Satellite,
    byte HasId,
    FgWord Kind,
    FgWord Reason,
    FgSentence Description);

[InlineArray(32)]
internal struct FgWord
{
    private byte _first;

    public static FgWord Of(string text)
    {
        FgWord word = default;
        CText.Copy(text, word);
        return word;
    }
}

[InlineArray(512)]
internal struct FgSentence
{
    private byte _first;

    public static FgSentence Of(string text)
    {
        FgSentence sentence = default;
        CText.Copy(text, sentence);
        return sentence;
    }
}
