using System.Text.Json.Nodes;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Design;
using FlightGuidance.Simulation.Tests.Runs;
using FlightGuidance.SpaceEnvironment.Base;
using MathNet.Numerics.Statistics;

namespace FlightGuidance.Simulation.Tests.Campaigns;

internal sealed class ValueDispersionTests
{
    [Test]
    public void EachKeyOfAPathHasItsOwnDrawAndColumn()
    {
        CampaignRun run = Campaign("""{"path":"satellites[*].massKg","factor":[0.8,1.2]}""").Prepare(3);

        Assert.That(run.Varied.Select(each => each.Column), Is.EqualTo("ABC".Select(name => $"satellites.{name}.massKg")));
        Assert.That(run.Varied.Select(each => each.Value.Number), Is.Unique.And.All.InRange(1040, 1560));
        Assert.That(
            run.Scenario.Satellites.Select(each => each.MassKg), Is.EqualTo(run.Varied.Select(each => each.Value.Number)));
        Assert.That(run.Scenario.Dispersions.Values, Is.Empty);
    }

    [Test]
    public void EveryNumberOfAScenarioCanBeDispersed()
    {
        Scenario scenario = Trio.With(Trio.Swap(), "errors=harsh", """faults=[{"kind":"navigationJump","satellite":"B"}]""");
        string json = ScenarioWriter.ToJson(scenario);
        string[] paths = [.. Numbers(JsonNode.Parse(json)).Where(path => path is not ("seed" or "formatVersion"))];
        Scenario dispersed = scenario with
        {
            Dispersions =
            new() { Values = [.. paths.Select(path => new ValueDispersionSpec { Path = path, Sigma = 0 })] }
        };

        CampaignRun run = new MonteCarlo(dispersed, 1).Prepare(0);

        Assert.That(run.Varied, Has.Length.EqualTo(paths.Length).And.Length.GreaterThan(80));
        Assert.That(ScenarioWriter.ToJson(run.Scenario with { Seed = scenario.Seed }), Is.EqualTo(json));

        static IEnumerable<string> Numbers(JsonNode? node) => node switch
        {
            JsonObject members => members.SelectMany(member => Numbers(member.Value)),
            JsonArray entries => entries.SelectMany(Numbers),
            JsonValue value when value.TryGetValue(out double _) => [value.GetPath()[2..]],
            _ => [],
        };
    }

    [Test]
    public void ANormalDrawHasItsSigmaAndStaysInTheKeysRange()
    {
        double[][] drawn = Draws("""{"path":"satellites.A.massKg","sigma":20},{"path":"satellites.A.dragAreaM2","sigma":2}""");

        Assert.That(drawn[0].Mean(), Is.EqualTo(1300).Within(1.5));
        Assert.That(drawn[0].StandardDeviation(), Is.EqualTo(20).Within(5).Percent);

        // The area is 0 and cannot be less, so this is a half-normal, whose mean is σ √(2/π).
        Assert.That(drawn[1], Is.All.Positive);
        Assert.That(drawn[1].Mean(), Is.EqualTo(2 * Math.Sqrt(2 / Math.PI)).Within(5).Percent);
    }

    [Test]
    public void AWholeKeyTakesEachWholeNumberOfItsRangeAlike() => Assert.That(
        Draws("""{"path":"errors.navigation.latencyS","range":[0,0]},{"path":"guidance.searchStarts","range":[1,3]}""")[1]
            .CountBy(value => value).Select(each => each.Value),
        Has.Exactly(3).Items.And.All.InRange(900, 1100));

    [Test]
    public void WithAnOnboardBlockFlightCodeIsToldTheNominal([Values("null", "{}")] string onboard)
    {
        Scenario nominal = Trio.With(
            Trio.Nominal,
            $"onboard={onboard}",
            """dispersions.values.0={"path":"satellites.B.massKg","factor":2}""",
            """dispersions.values.1={"path":"errors.navigation.positionNoiseM","factor":2}""",
            """dispersions.values.2={"path":"referenceOrbit.inclinationDeg","range":98}""");

        Scenario run = new MonteCarlo(nominal, 1).Prepare(0).Scenario;

        Assert.That(Figures(run), Is.EqualTo((2600.0, 0.02, 98.0)));
        Assert.That(Figures(run.AsToldOnboard()), Is.EqualTo(Figures(onboard == "null" ? run : nominal)));

        static (double, double, double) Figures(Scenario of) =>
            (of.Satellites[1].MassKg, of.Errors.Navigation.PositionNoiseM, of.ReferenceOrbit.InclinationDeg);
    }

    [Test]
    public void DefaultsFollowTheKeysThatAreDrawn()
    {
        Scenario run = Campaign(
            """{"path":"commands.0.durationS","range":[5000,6000]},{"path":"guidance.keepOutM","range":[8,9]}""")
                .Prepare(0).Scenario;

        Assert.That((run.DurationS, run.RequiredDistanceM), Is.EqualTo((run.Commands[0].DurationS, run.Guidance.KeepOutM)));
    }

    [Test]
    public void DrawsThatAreInvalidOnlyTogetherMarkTheirRun()
    {
        MonteCarlo campaign = Campaign(
            """{"path":"satellites.A.massKg","range":[100,1000]},{"path":"satellites.A.propellantKg","range":[50,900]}""");

        CampaignRun[] runs = [.. Enumerable.Range(0, 20).Select(campaign.Prepare)];

        Assert.That(
            runs.Select(run => run.Problem is not null),
            Is.EqualTo(runs.Select(run => run.Varied[1].Value.Number >= run.Varied[0].Value.Number)).And.Some.True);
    }

    [TestCase("""{"path":"satellites[*].masKg","factor":2}""", "Did you mean")]
    [TestCase("""{"path":"satellites.D.massKg","factor":2}""", "satellites has no")]
    [TestCase("""{"path":"satellites.A.name","factor":2}""", "not a number")]
    [TestCase("""{"path":"formations.epm.slots.A.positionM","sigma":1}""", "Add [*]")]
    [TestCase("""{"path":"formations.epm.generator.radiusM","range":[1,2]}""", "validate --print")]
    [TestCase("""{"path":"satellites[*].dragAreaM2","factor":[1,2]}""", "would vary nothing")]
    [TestCase("""{"path":"satellites[*].propellantKg","sigma":1}""", "no value")]
    [TestCase("""{"path":"seed","range":[1,2]}""", "cannot be dispersed")]
    [TestCase("""{"path":"a=b","range":[1,2]}""", "expected a path")]
    [TestCase("""{"path":"satellites.*.massKg","sigma":1},{"path":"satellites.1.massKg","sigma":1}""", "twice")]
    [TestCase("""{"path":"satellites.A.massKg","range":[-1,2]}""", "lower end")]
    [TestCase("""{"path":"satellites.A.massKg","sigma":1,"factor":2}""", "exactly one")]
    public void ABadOneIsRefused(string values, string expected) =>
        Assert.That(() => Campaign(values), Throws.InstanceOf<BadInputException>().With.Message.Contains(expected));

    private static Scenario Dispersed(string values) => Trio.With(Trio.Swap(), $"dispersions.values=[{values}]");

    private static MonteCarlo Campaign(string values) => new(Dispersed(values), 20);

    private static double[][] Draws(string values)
    {
        ValueDispersion dispersion = new(Dispersed(values));
        var runs = Enumerable.Range(0, 3000).Select(run => dispersion.Draw(new RunDraws(1, run).Fraction)).ToArray();
        return [.. runs[0].Select((_, column) => runs.Select(run => run[column].Value).ToArray())];
    }
}
