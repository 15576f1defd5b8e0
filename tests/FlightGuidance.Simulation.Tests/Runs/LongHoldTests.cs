using FlightGuidance.Simulation.Assessment.Summaries;

namespace FlightGuidance.Simulation.Tests.Runs;

internal sealed class LongHoldTests
{
    // Baselines cannot show a thrust error that all share. If its estimate wanders, the hold's cost moves between the satellites.
    [Test]
    public void OnGnssEachSatellitePaysWhatItsSlotNeeds()
    {
        const double DurationS = 3 * 86400;
        const double MeanMotionRadps = 2 * Math.PI / 6014.5;
        const double OutOfPlaneM = 5.6;

        RunSummary run = Trio.Fly(
            Trio.Nominal, "errors.navigation.sensors=gnss", "referenceOrbit.raanDeg=11", $"durationS={DurationS}",
            "outputStepS=600");

        Assert.That(
            run.Satellites.Select(satellite => satellite.DeltaVMps),
            Has.All.EqualTo(MeanMotionRadps * MeanMotionRadps * OutOfPlaneM * DurationS).Within(1).Percent);
    }
}
