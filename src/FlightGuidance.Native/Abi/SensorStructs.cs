namespace FlightGuidance.Native.Abi;

// Each struct here has the members of its namesake in flightguidance.h, which explains them, in the same order. A Vector3D is an
// array of three doubles. Tests hold the two layouts to each other, and to the description of a frame.

internal readonly record struct FgReading(
    Vector3D PositionRtnM,
    Vector3D InertialPositionM,
    Vector3D InertialVelocityMps,
    UnitQuaternion AttitudeQuaternion,
    double AgeS,
    double SigmaM,
    BodyAxes ReportedFailedAxes,
    byte LinkSilent,
    byte HasPositionRtnM,
    byte HasInertialPositionM,
    byte HasInertialVelocityMps,
    byte HasAttitudeQuaternion,
    byte HasSigmaM)
{
    public SatelliteReading ToReading() => new(HasPositionRtnM != 0 ? PositionRtnM : null, 0, LinkSilent != 0, ReportedFailedAxes)
    {
        InertialPositionM = HasInertialPositionM != 0 ? InertialPositionM : null,
        InertialVelocityMps = HasInertialVelocityMps != 0 ? InertialVelocityMps : null,
        AttitudeQuaternion = HasAttitudeQuaternion != 0 ? AttitudeQuaternion : null,
        MeasurementAgeS = AgeS,
        SigmaM = HasSigmaM != 0 ? SigmaM : null,
    };
}

internal readonly record struct FgBaseline(int From, int To, Vector3D InertialM, double AgeS, double SigmaM, byte HasSigmaM)
{
    public Baseline ToBaseline() => new(From, To, InertialM) { MeasurementAgeS = AgeS, SigmaM = HasSigmaM != 0 ? SigmaM : null };
}

internal readonly record struct FgUplink(
    long Id,
    UplinkKind Kind,
    int Formation,
    double AtS,
    double DurationS,
    double SlewStartS,
    double SlewDurationS,
    long Command,
    int Satellite,
    double AgeS,
    Vector3D InertialPositionM,
    Vector3D InertialVelocityMps,
    double SigmaM,
    Corridor Corridor,
    SlotAssignment Assign,
    byte HasCorridor)
{
    public Uplink ToUplink() => new(Id, Kind)
    {
        Formation = Formation,
        AtS = AtS,
        DurationS = DurationS,
        SlewStartS = SlewStartS,
        SlewDurationS = SlewDurationS,
        Command = Command,
        Satellite = Satellite,
        AgeS = AgeS,
        InertialPositionM = InertialPositionM,
        InertialVelocityMps = InertialVelocityMps,
        SigmaM = SigmaM,
        Corridor = HasCorridor != 0 ? Corridor : null,
        Assignment = Assign,
    };
}

internal readonly record struct FgSensors(
    uint Size,
    uint ReadingSize,
    uint BaselineSize,
    uint UplinkSize,
    long Tick,
    nint Readings,
    nint Baselines,
    nint Uplinks,
    int ReadingCount,
    int BaselineCount,
    int UplinkCount);
