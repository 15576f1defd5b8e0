using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Bodies;

namespace FlightGuidance.Onboard.Tests.Bodies;

internal sealed class AntennaTests
{
    private static readonly Vector3D[] CentresM = [new(0, 15, 0), new(0, -15, 0), new(9, 0, 0)];
    private static readonly Vector3D SpinRadps = new(0.01, 0.02, -0.03);

    // With the RTN axes along the inertial axes and not turning, a place has the same components on both.
    private static readonly RtnFrame Frame = new(new(new(7e6, 0, 0), new(0, 1e-9, 0)), default(Vector3D));

    [TestCase(0)]
    [TestCase(7.4)]
    [TestCase(30)]
    public void AMeasurementIsMovedByTheAttitudeOfItsOwnTime(double ageS)
    {
        SatelliteReading reading = new(AntennaM(0, ageS)) { MeasurementAgeS = ageS };
        Baseline baseline = new(0, 1, AntennaM(1, ageS) - AntennaM(0, ageS)) { MeasurementAgeS = ageS };
        SensorFrame moved = Apply(new(40, new[] { reading, default, default }) { Baselines = new[] { baseline } }, lost: null);

        Assert.That((moved.Satellites.Span[0].PositionRtnM - CentresM[0])?.Length, Is.LessThan(1e-9));
        Assert.That((moved.Baselines.Span[0].InertialM - (CentresM[1] - CentresM[0])).Length, Is.LessThan(1e-9));
        Assert.That(moved.Baselines.Span[0].SigmaM, Is.Null);
    }

    [Test]
    public void ATumblingBodyNeitherMovesARightPredictionNorSpoilsTheOthersBaseline()
    {
        Baseline[] star = [new(0, 1, AntennaM(1, 0) - AntennaM(0, 0)), new(2, 0, AntennaM(0, 0) - AntennaM(2, 0))];
        Baseline[] moved = Apply(new(40, new SatelliteReading[3]) { Baselines = star }, lost: 0).Baselines.ToArray();

        Assert.That(moved.Select(each => (each.From, each.To, each.SigmaM > 0.5)), Is.EqualTo([(0, 1, true), (1, 2, false)]));
        Assert.That(
            moved.Select(each => (each.InertialM - (CentresM[each.To] - CentresM[each.From])).Length), Is.All.LessThan(1e-9));
    }

    [Test]
    public void OnlyAGapThatWasSeenBeforeIsBridged()
    {
        AttitudeRecord record = new(longestGapS: 15);
        UnitQuaternion?[] readings = [UnitQuaternion.Identity, null, UnitQuaternion.Identity, null, new(0, 0, 0, 0), null];
        bool IsKnownAfter(UnitQuaternion? reading)
        {
            record.Add(reading, default);
            return record.Latest is not null;
        }

        Assert.That(readings.Select(IsKnownAfter).ToArray(), Is.EqualTo([true, false, true, true, false, false]));
    }

    private static UnitQuaternion AttitudeOf(int satellite, double ageS) =>
        UnitQuaternion.FromRotationVector((satellite + 1) * (40 - ageS) * SpinRadps);

    private static Vector3D AntennaM(int satellite, double ageS) =>
        CentresM[satellite] + AttitudeOf(satellite, ageS).Rotate(Hexagons.Body.AntennaM);

    private static SensorFrame Apply(SensorFrame sensors, int? lost)
    {
        FlightConfiguration mission = Hexagons.Mission();
        AttitudeRecord[] records = [new(15), new(15), new(15)];
        for (int ageS = 40; ageS >= 0; ageS--)
        {
            for (int satellite = 0; satellite < records.Length; satellite++)
            {
                records[satellite].Add(satellite == lost ? null : AttitudeOf(satellite, ageS), default);
            }
        }

        return new AntennaCorrection(mission with { Satellites = [.. mission.Satellites, mission.Satellites[0]] }, records)
            .Apply(sensors, Frame, [.. CentresM.Select(centreM => Duo.At(centreM))]);
    }
}
