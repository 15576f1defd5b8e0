using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Loop.Observing;

namespace FlightGuidance.Onboard.Tests.Flights;

internal sealed class NavigationTests
{
    [TestCase("errors=nominal")]
    [TestCase("errors=harsh")]
    [TestCase("errors.navigation.latencyS=10")]
    public void TheCovarianceMatchesTheErrors(string errors)
    {
        const int Runs = 40;
        List<double> positions = [];
        List<double> velocities = [];
        for (int seed = 0; seed < Runs; seed++)
        {
            Flight flight = Flight.Of(
                Flight.Hold,
                errors,
                $"seed={seed}",
                "durationS=1000",
                "errors.initialState.positionM=0.03",
                "errors.initialState.velocityMps=3e-5");
            foreach (SatelliteSample sample in flight.Last)
            {
                SatelliteTelemetry belief = sample.Telemetry!.Value;
                positions.AddRange(
                    SquaredSigmas(belief.Estimate.PositionM - sample.Relative.PositionM, belief.PositionSigmaRtnM));
                velocities.AddRange(
                    SquaredSigmas(belief.Estimate.VelocityMps - sample.Relative.VelocityMps, belief.VelocitySigmaRtnMps));
            }
        }

        // The mean of 360 squares of a standard normal is 1, with a standard deviation of √(2/360).
        Assert.That(
            new[] { positions.Average(), velocities.Average() },
            Has.All.EqualTo(1).Within(3.5 * Math.Sqrt(2.0 / positions.Count)));
    }

    [Test]
    public void TheFilterLastsOnAnEccentricOrbit()
    {
        Flight flight = Flight.Of(
            Flight.Hold,
            "referenceOrbit.semiMajorAxisM=9000000",
            "referenceOrbit.eccentricity=0.2",
            "satellites[*].thrustAxes=RTN",
            "durationS=150000",
            "outputStepS=100");

        IEnumerable<double> squares = flight.Samples.Skip(1).SelectMany(sample => sample.Satellites).SelectMany(
            sample => SquaredSigmas(
                sample.Telemetry!.Value.Estimate.PositionM - sample.Relative.PositionM,
                sample.Telemetry.Value.PositionSigmaRtnM));
        Assert.Multiple(() =>
        {
            Assert.That(flight.Summary.FalseAlarms, Is.Zero);
            Assert.That(squares.Average(), Is.InRange(0.5, 1.3), "the covariance matches the errors");
        });
    }

    private static IEnumerable<double> SquaredSigmas(Vector3D error, Vector3D sigma) =>
        Enumerable.Range(0, 3).Select(axis => Math.Pow(error[axis] / sigma[axis], 2));
}
