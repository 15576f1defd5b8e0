using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;

namespace FlightGuidance.Simulation.Tests.Runs;

[Parallelizable(ParallelScope.Children)]
internal sealed class BaselineTests
{
    private static readonly string[] OffTheSlots =
        ["durationS=1500", "outputStepS=1", "errors.initialState.positionM=0.03", "errors.navigation.positionNoiseM=0.001"];

    [Test]
    public void TheErrorsAreThoseOfTheSamples([Values("freeFall", "centre")] string anchor, [Values(0, 700)] int settleS)
    {
        Scenario scenario = Trio.With([.. OffTheSlots, $"anchor.kind={anchor}", $"requirements.settleS={settleS}"]);
        RtnState[] slots = scenario.InitialStates();
        Recording samples = new();

        BaselineSummary found = ClosedLoop.Run(scenario, new() { Observer = samples }).Summary.Baselines[1];

        SatelliteSample[][] settled =
            [.. samples.Samples.Where(each => each.TimeS >= settleS).Select(each => each.Satellites.ToArray())];
        double[] controlM = [.. settled.Select(at => (TrueM(at) - (slots[2].PositionM - slots[0].PositionM)).Length)];
        double knowledgeM = settled.Max(at =>
            (at[2].Telemetry!.Value.Estimate.PositionM - at[0].Telemetry!.Value.Estimate.PositionM - TrueM(at)).Length);
        Assert.That((found.From, found.To), Is.EqualTo(("A", "C")));
        Assert.That(found.ControlErrorM, Is.EqualTo(controlM.Max()).Within(1e-6));
        Assert.That(found.ControlRmsM, Is.EqualTo(Math.Sqrt(controlM.Average(each => each * each))).Within(1e-6));
        Assert.That(found.KnowledgeErrorM, Is.EqualTo(knowledgeM).Within(1e-6));

        static Vector3D TrueM(SatelliteSample[] at) => at[2].Relative.PositionM - at[0].Relative.PositionM;
    }

    [Test]
    public void TheSettlingTimeIsTheLeastThatMeetsTheRequirement()
    {
        string[] required = [.. OffTheSlots, "requirements.baselineErrorM=0.02"];
        RunSummary unsettled = Trio.Fly(required);
        int settlingS = (int)unsettled.SettlingTimeS!.Value;

        Assert.That(unsettled.Reasons, Has.One.Contains("The baseline from"));
        Assert.That(Trio.Fly([.. required, $"requirements.settleS={settlingS - 1}"]).Verdict, Is.EqualTo(Verdict.Fail));
        Assert.That(Trio.Fly([.. required, $"requirements.settleS={settlingS}"]).Reasons, Is.Empty);
    }

    [Test]
    public void AHoldThatEndsBeforeItSettlesIsNotChecked() => Assert.That(
        Trio.Fly("durationS=50", "requirements.settleS=100", "requirements.holdPositionM=1").Warnings,
        Has.One.Contains("settleS, so requirements.holdPositionM was not checked"));

    [Test]
    public void APassiveAnchorHasBaselinesToo() => Assert.That(
        Trio.Fly("durationS=50", "satellites.B.maxThrustN=0").Baselines.Select(each => each.From + each.To),
        Is.EqualTo("AB AC BC".Split(' ')));
}
