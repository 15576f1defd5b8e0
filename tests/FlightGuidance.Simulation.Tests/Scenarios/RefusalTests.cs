using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Simulation.Tests.Scenarios.Samples;

namespace FlightGuidance.Simulation.Tests.Scenarios;

/// <summary>Each slip gets one message, with its line, its key and its cause.</summary>
public class RefusalTests
{
    [TestCase("keepOutM", "keepOut", "line 12: guidance.keepOut: unknown key. Did you mean \"keepOutM\"?")]
    [TestCase("\"guidance\"", "\"guidence\"", "line 12: guidence: unknown key. Did you mean \"guidance\"?")]
    [TestCase("\"keepOutM\": 10", "", "line 12: guidance.keepOutM: this required key is missing")]
    [TestCase("\"keepOutM\": 10", "\"keepOutM\": 10,\n\"KEEPOUTM\": 12",
        "line 13: guidance.KEEPOUTM: duplicate key (first on line 12)")]
    [TestCase("1200", "-5", "line 5: satellites[1].massKg: expected a number from 0.01 to 10000000, but found -5.")]
    [TestCase("1200", "1e999", "line 5: satellites[1].massKg: expected a number")]
    [TestCase("1200", "null", "line 5: satellites[1].massKg: this required key is missing")]
    [TestCase("1200", "\"1200\"", "Remove the quotes.")]
    [TestCase("1200", "\"1200,5\"", "decimal comma")]
    [TestCase("1200", "1200,5", "line 5: not valid JSON after the key \"massKg\". This looks like a decimal comma")]
    [TestCase("1200", "NaN", "line 5: not valid JSON after the key \"massKg\".")]
    [TestCase("1200,", "1200", "line 5: not valid JSON after the key \"massKg\". A comma")]
    [TestCase("\"name\": \"B\"", "“name”: \"B\"", "straight double quotes")]
    [TestCase("\"name\": \"B\"", "\"name\": \"a\"", "line 5: satellites[1].name: duplicate name")]
    [TestCase("\"name\": \"B\"", "\"name\": \"\\ud800\"", "line 5: not valid JSON")]
    [TestCase("6.5", "6,5", "line 8: formations.near.slots.B.positionM: expected a list of 3 numbers")]
    [TestCase("\"TN\"", "\"TX\"", "line 4: satellites[0].thrustAxes: expected some of the letters R, T and N")]
    [TestCase("\"mean\"", "\"meen\"", "line 2: referenceOrbit.kind: expected one of mean, osculating, cartesian, ccsds")]
    [TestCase("7148137", "7148.137", "This looks like kilometres: in metres it is 7148137.")]
    [TestCase("7148137", "770000", "line 2: referenceOrbit.semiMajorAxisM: the orbit passes inside the Earth")]
    [TestCase("7148137", "6478137", "the perigee altitude is only 100 km")]
    [TestCase("7148137", "421640000", "the apogee altitude is 415261.9 km")]
    [TestCase("98.48", "98.48, \"eccentricity\": 0.2", "line 2: referenceOrbit.eccentricity: with this semiMajorAxisM")]
    [TestCase("98.48", "98.48, \"file\": \"a.oem\"", "referenceOrbit.file: this key is only for the kind ccsds")]
    [TestCase(": \"near\"", ": \"naer\"", "line 11: initialFormation: there is no formation \"naer\". Did you mean \"near\"?")]
    [TestCase(", \"A\": { \"positionM\": [0, 0, -5.6] }", "", "line 8: formations.near.slots: every satellite needs a slot")]
    [TestCase("10 }\n}", "10 }\n", "The text ends too soon")]
    public void ASlipInTheFile(string right, string wrong, string expected)
    {
        string message = Refusal(() => ScenarioLoader.Parse(Minimal.Replace(right, wrong)));

        Assert.That(message, Does.StartWith("scenario: ").And.Contain(expected).And.Not.Contain("\n"));
    }

    [TestCase("guidance.keepoutt=1", "--set guidance.keepoutt: unknown key. Did you mean \"keepOutM\"?")]
    [TestCase("guidance.keepOutM=10,5", "decimal comma")]
    [TestCase("guidance.keepOutM=NaN", "expected a number")]
    [TestCase("guidance.stepS=2.5", "expected a whole number")]
    [TestCase("guidance.keepOutM", "expected path=value")]
    [TestCase("guidance.keepOutM.x=1", "which has no \"x\"")]
    [TestCase("satellites[5].massKg=1", "has no entry \"5\"")]
    [TestCase("satellites=[]", "there are 0 satellites")]
    [TestCase("satellites[0].count=64", "there are 65 satellites")]
    [TestCase("faults=[{", "not valid JSON")]
    [TestCase("formatVersion=2", "version 2 is newer")]
    [TestCase("epoch=01/02/2026", "expected a date and time")]
    [TestCase("errors=nomnal", "Did you mean \"nominal\"?")]
    [TestCase("errors.preset=nomnal", "Did you mean \"nominal\"?")]
    [TestCase("gravity.muM3ps2=398600.4418", "not kilometres")]
    [TestCase("durationS=1e9", "from 0.001 to 948672000")]
    [TestCase("dispersions.massFaktor=1", "Did you mean \"massFactor\"?")]
    [TestCase("dispersions.massFactor=[2,1]", "The smaller comes first.")]
    [TestCase("formations.far.slots={}", "either slots or a generator")]
    [TestCase("formations.near.slots.A.roeM=[0,0,0,0,0,0]", "exactly one of")]
    [TestCase("formations.near.slots.Z.positionM=[0,0,0]", "there is no satellite \"Z\"")]
    [TestCase("""formations.near.slots.A={"inertialPositionM": [7148, 0, 0], "inertialVelocityMps": [0, -1, 7]}""", "kilometres")]
    [TestCase("""referenceOrbit={"kind": "cartesian", "positionM": [7e6, 0, 0], "velocityMps": [0, 7.5, 0]}""",
        "kilometres per second")]
    [TestCase("""referenceOrbit={"kind": "cartesian", "positionM": [7e6, 0, 0], "velocityMps": [0, 12e3, 0]}""", "escapes")]
    [TestCase("""referenceOrbit={"kind": "cartesian", "positionM": [0, 0, 0], "velocityMps": [0, 0, 0]}""", "inside the Earth")]
    [TestCase("""commands=[{"formation": "far", "durationS": 125001}]""", "5001 steps")]
    [TestCase("""commands=[{"formation": "far", "atS": 4000}, {"formation": "near"}]""", "commands[1] runs until 4500 s")]
    [TestCase("""commands=[{"formation": "far", "slewStartS": 4400, "slewDurationS": 200}]""", "the slew must end")]
    [TestCase("""noThrustWindows=[{"startS": 5, "endS": 5}]""", "the end must come after the start")]
    [TestCase("""faults=[{"kind": "thrustLoss", "satellite": "A", "axis": "R"}]""", "has no thruster there")]
    [TestCase("""faults=[{"kind": "thrustLoss", "satellite": "C"}]""", "there is no satellite \"C\"")]
    public void ASlipInAnOverride(string assignment, string expected) =>
        Assert.That(Refusal(() => With(assignment)), Does.Contain(expected).And.Not.Contain("\n"));

    [Test]
    public void AllErrorsComeAtOnceInTheOrderOfTheFile()
    {
        string text = Minimal.Replace("7148137", "7148").Replace("1300", "-1").Replace("\"B\": {", "\"Q\": {")
            .Replace(": \"near\"", ": \"x\"").Replace("keepOutM", "keepOut");

        IEnumerable<string> keys = Refusal(() => ScenarioLoader.Parse(text)).Split('\n').Select(line => line.Split(": ")[2]);

        Assert.That(keys, Is.EqualTo(new[]
        {
            "referenceOrbit.semiMajorAxisM", "satellites[0].massKg", "formations.near.slots.Q", "formations.near.slots",
            "initialFormation", "guidance.keepOut",
        }));
    }

    [Test]
    public void InputBeyondTheLimitsIsRefusedByName()
    {
        using var folder = new SampleFolder();
        string large = folder.Write("large.json", new string(' ', ScenarioLimits.FileBytes) + Minimal);
        string manyKeys = $"{{{string.Concat(Enumerable.Range(0, 50_000).Select(index => $"\"k{index}\": 1,"))}}}";

        Assert.That(Refusal(() => ScenarioLoader.Load(large)), Does.Contain("size limit of 4 MiB"));
        Assert.That(
            Refusal(() => ScenarioLoader.Parse(new string('[', 100_000))),
            Does.Contain("nesting is deeper than the limit of 16"));
        Assert.That(Refusal(() => ScenarioLoader.Parse(manyKeys)), Does.EndWith("stopped after 100 errors."));
    }

    [Test]
    public void WhatIsNoScenarioIsNamed()
    {
        Assert.That(Refusal(() => ScenarioLoader.Load("epm-hodl")), Does.Contain("Did you mean \"epm-hold\"?"));
        Assert.That(Refusal(() => ScenarioLoader.Load(Repository)), Does.Contain("this is a folder"));
        Assert.That(Refusal(() => ScenarioLoader.Parse(" \n")), Does.Contain("empty"));
        Assert.That(Refusal(() => ScenarioLoader.Parse("[1]")), Does.Contain("an object in braces"));
    }
}
