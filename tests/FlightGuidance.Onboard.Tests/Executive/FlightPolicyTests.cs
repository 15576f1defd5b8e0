using System.Text.RegularExpressions;
using FlightGuidance.Onboard.Executive;
using FlightGuidance.Onboard.Guidance;

namespace FlightGuidance.Onboard.Tests.Executive;

internal sealed partial class FlightPolicyTests
{
    // The compiler inlines constants, so only the source shows who reads them.
    [Test]
    public void NoGroundToolReadsTheTuningOfFlightCode()
    {
        string[] sources = Directory.GetFiles(Path.Combine(Checkout.Root, "sim"), "*.cs", SearchOption.AllDirectories);

        Assert.That(sources, Is.Not.Empty);
        Assert.That(sources.Where(path => TuningName().IsMatch(File.ReadAllText(path))), Is.Empty);
    }

    [Test]
    public void TheWayToThePlaceOfWaitingBeginsWithinTheCyclesThatThePolicyGives()
    {
        ExecutiveBench bench = new(Duo.Mission);
        bench.Set(0, Duo.Dead);

        bench.RunTo(1000);

        LegRequest transfer = bench.Begun.First(leg => leg.Kind != LegKind.Guard);
        Assert.That(new FlightPolicy(Duo.Mission).HasPlaceToWait, Is.True);
        Assert.That(transfer.Manoeuvre.AtS, Is.EqualTo(FlightPolicy.CyclesBeforeFirstTransfer * Duo.Mission.Guidance.StepS));
    }

    [GeneratedRegex(@"\b(\w+Tuning|MissionScale)\b")]
    private static partial Regex TuningName();
}
