using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Studies;

namespace FlightGuidance.Simulation.Tests.Runs;

/// <summary>A miss names what binds, and nothing that does not.</summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class MissTests
{
    private const string Move = """
        {
          "referenceOrbit": { "semiMajorAxisM": 7148137, "inclinationDeg": 98.48 },
          "satellites": [ { "name": "S", "count": 2, "massKg": 10, "maxThrustN": 0.01 } ],
          "formations": {
            "near": { "generator": { "kind": "line", "spacingM": 40 } },
            "far": { "generator": { "kind": "line", "spacingM": 42 } }
          },
          "initialFormation": "near",
          "commands": [ { "formation": "far", "durationS": 500 } ],
          "guidance": { "keepOutM": 10, "searchStarts": 1 },
          "passiveSafety": { "durationS": 0 }
        }
        """;

    // Each scenario has a second limit, which is too mild to matter.
    [TestCase("""{"thrusters":{"minThrustN":0.008,"minOnTimeS":10,"slewRateNps":0.01}}""", "least thrust of 8 mN binds")]
    [TestCase(
        """{"thrusters":{"minThrustN":1e-6},"navigation":{"positionNoiseM":0.3},"initialState":{"positionM":0.3}}""",
        "navigation error binds")]
    public void TheLimitWithoutWhichItArrivesIsNamedAlone(string errors, string cause)
    {
        RunSummary run = Fly($"errors={errors}", "requirements.arrivalPositionM=0.005", "faultManagement.enabled=false");

        Assert.That((run.Manoeuvres[0].Outcome, run.Manoeuvres[0].Arrived), Is.EqualTo((ManoeuvreOutcome.Completed, false)));
        Assert.That(run.Reasons[0], Does.Contain(cause));
        Assert.That(run.Reasons, Has.One.Contains("bind"));
    }

    [Test]
    public void NoLimitIsNamedIfLiftingItDoesNotHelp()
    {
        RunSummary run = Fly(
            "satellites.0.propulsion=steered", "satellites.0.turnRateDegps=90", "errors.thrusters.minThrustN=1e-6",
            "requirements.arrivalPositionM=1e-12");

        Assert.That(run.Reasons, Is.Not.Empty.And.None.Contains("bind"));
    }

    // Each satellite moves 1 m in 500 s, which takes about 4 m · 10 kg / (500 s)² = 0.16 mN. With a little less the run still
    // arrives within 0.25 m, and a failed least distance makes fgsim look for a cause.
    [Test]
    public void ARunThatArrivesDoesNotSayThatThereIsNoPlan()
    {
        RunSummary run = Fly(
            "satellites.0.maxThrustN=0.00015", "requirements.minDistanceM=41", "requirements.arrivalVelocityMps=0.01");

        Assert.That((run.Verdict, run.Manoeuvres[0].Arrived), Is.EqualTo((Verdict.Fail, true)));
        Assert.That(run.Reasons.Concat(run.Warnings), Has.None.Contains("plan"));
    }

    [Test]
    public void AManoeuvresDeltaVIsSharedOutBySatellite()
    {
        RunSummary run = Fly("satellites.0.massKg=20", "formations.far={\"slots\":{\"S1\":{\"positionM\":[0,-20,0]},"
            + "\"S2\":{\"positionM\":[0,21,0]}}}");

        IReadOnlyDictionary<string, double> usedMps = run.Manoeuvres[0].SatelliteDeltaVMps;
        Assert.That(usedMps.Values.Sum(), Is.EqualTo(run.Manoeuvres[0].DeltaVMps).Within(1e-12));
        Assert.That(usedMps["S2"], Is.GreaterThan(2.0 / 500).And.GreaterThan(20 * usedMps["S1"]));
    }

    private static RunSummary Fly(params string[] overrides) => ClosedLoop.Run(ScenarioLoader.Parse(Move, overrides)).Summary;
}
