using static FlightGuidance.Onboard.Model.AttitudeTuning;

namespace FlightGuidance.Onboard.Bodies;

/// <summary>
/// One body's inertial attitude over the last seconds, which is as long ago as a measurement can have been made.
/// </summary>
/// <param name="longestGapS">The longest gap between two readings that may be taken for the period of the sensor.</param>
internal sealed class AttitudeRecord(int longestGapS)
{
    private const int Length = SatelliteReading.MostAgeS + 2;

    // Each second's attitude, or null where it was unknown. The latest is at _latest.
    private readonly UnitQuaternion?[] _attitudes = new UnitQuaternion?[Length];
    private int _latest = -1;
    private int _gapS;
    private int _usualGapS;

    public UnitQuaternion? Latest => _attitudes[_latest];

    /// <summary>The inertial rate over the last second, on the inertial axes.</summary>
    public Vector3D RateRadps { get; private set; }

    public static bool IsRotation(UnitQuaternion? reading) => Math.Abs(reading?.Norm - 1 ?? 1) < QuaternionTolerance;

    /// <summary>Adds a second. A gap that is no longer than an earlier gap is bridged with the commanded rate.</summary>
    /// <param name="reading">The attitude, if one came.</param>
    /// <param name="commandedRateRadps">The rate that the body should have, on the inertial axes.</param>
    public void Add(UnitQuaternion? reading, Vector3D commandedRateRadps)
    {
        UnitQuaternion? previous = _latest < 0 ? null : Latest;
        bool followsAReading = _gapS == 0;
        UnitQuaternion? attitude;
        if (IsRotation(reading))
        {
            (_usualGapS, _gapS) = (_gapS <= longestGapS ? Math.Max(_usualGapS, _gapS) : _usualGapS, 0);
            attitude = reading?.Normalised();
        }
        else
        {
            _gapS = Math.Min(_gapS + 1, int.MaxValue - 1);
            attitude = _gapS <= _usualGapS ? UnitQuaternion.FromRotationVector(commandedRateRadps) * previous : null;
        }

        RateRadps =
            followsAReading && attitude * previous?.Inverse is { } change ? change.ToRotationVectorRad() : commandedRateRadps;
        for (int ageS = 1; _latest < 0 && ageS < Length; ageS++)
        {
            _attitudes[Length - ageS] = UnitQuaternion.FromRotationVector(-ageS * commandedRateRadps) * attitude;
        }

        _latest = (_latest + 1) % Length;
        _attitudes[_latest] = attitude;
    }

    /// <summary>
    /// The attitude some time ago, interpolated; null if it was unknown, or if the age is not one of a measurement.
    /// </summary>
    public UnitQuaternion? At(double ageS)
    {
        if (ageS is not (>= 0 and <= SatelliteReading.MostAgeS))
        {
            return null;
        }

        int wholeS = (int)ageS;
        UnitQuaternion? later = _attitudes[(_latest + Length - wholeS) % Length];
        if (ageS == wholeS)
        {
            return later;
        }

        return _attitudes[(_latest + Length - wholeS - 1) % Length] * later?.Inverse is { } back
            ? UnitQuaternion.FromRotationVector((ageS - wholeS) * back.ToRotationVectorRad()) * later
            : null;
    }
}
