using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Navigation;

namespace FlightGuidance.Onboard.Tests.Navigation;

/// <summary>Residuals with no noise, of a filter that makes no updates, so that each trace is the fault's own motion.</summary>
internal sealed class HypothesisRankingTests
{
    private const double NoiseM = 0.01;
    private const double MostMps2 = 2e-4;
    private const int QuietS = 200;

    private static readonly PriorScales Scales = new(MostMps2, 0.05 * MostMps2, 1e-7, NoiseM, 0.15, 1);

    [TestCase(0.5, -0.5, 40, Cause.ThrustLoss, 1)]
    [TestCase(0.5, -0.25, 88, Cause.ThrustDegraded, 0.5)]
    [TestCase(0, -0.8, 40, Cause.ThrustStuck, -0.8)]
    [TestCase(0, 0.02, 160, Cause.UnexpectedForce, 0.02 * MostMps2)]
    public void AnAccelerationIsNamedByWhatWasCommandedAndByItsSize(
        double commandedShare, double errorShare, int forS, Cause cause, double size)
    {
        Hypothesis top = Rank(commandedShare, forS, timeS => errorShare * MostMps2 * timeS * timeS / 2).Top;

        Assert.That(top.Cause, Is.EqualTo(cause));
        Assert.That(top.Size, Is.EqualTo(size).Within(10).Percent);
    }

    // A step d on n measurements explains χ² = n d² / σ².
    [TestCase(0.05, Cause.Jump)]
    [TestCase(0.02, Cause.SmallStep)]
    public void AStepExplainsItsWholeChiSquareFromItsOnset(double stepM, Cause cause)
    {
        Hypothesis top = Rank(0.5, 40, _ => stepM).Top;

        Assert.That((top.Cause, top.AgeS), Is.EqualTo((cause, 40)));
        Assert.That(top.ExplainedChiSquare, Is.EqualTo(40 * stepM * stepM / (NoiseM * NoiseM)).Within(1e-6));
    }

    [Test]
    public void ASteadyDriftOfAPoweredSatelliteIsABurstThatIsOver() =>
        Assert.That(Rank(0, 44, timeS => 30 * MostMps2 * timeS).Top.Cause, Is.EqualTo(Cause.ThrustBurst));

    [Test]
    public void ResidualsThatFitNoTraceRaiseNoFaultHoweverLarge()
    {
        Random random = new(1);

        HypothesisRanking ranking = Rank(0.5, 100, _ => random.NextDouble() - 0.5);

        Assert.That(Enum.GetValues<Response>().Where(ranking.AnyPasses), Is.Empty);
    }

    private static HypothesisRanking Rank(double commandedShare, int forS, Func<double, double> normalErrorM)
    {
        ResidualHistory history = new(meanMotionRadps: 0);
        ExpectedThrust thrust = new(new(0, 0, commandedShare * MostMps2), Attitude.ColdSkyPointing, BodyAxes.All, MostMps2);
        for (int second = -QuietS; second < forS; second++)
        {
            Vector3D residualM = new(0, 0, second < 0 ? 0 : normalErrorM(second + 0.5));
            history.AddResidual(new(residualM, NoiseM * NoiseM * new Vector3D(1, 1, 1)));
            history.EndSecond(thrust, effectiveness: new(1, 1, 1), biasDecay: 1);
        }

        HypothesisRanking ranking = new(history, Duo.Craft);
        ranking.Rank(Scales, thresholdSigma: 6.5, correlated: default, force: default);
        return ranking;
    }
}
