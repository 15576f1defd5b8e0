using System.Text.Json.Nodes;

namespace FlightGuidance.Cli.Tests;

/// <summary>The programs are shell scripts, so that the tests need nothing but the SDK.</summary>
[Platform(Exclude = "Win")]
internal sealed class OutsideProgramTests
{
    private const string Greet = """echo '{"protocol":1,"satellites":["A","B","C"]}'""";

    // answer TICK [THRUST [MORE]]
    private const string Answer = """
        answer() { idle='{"thrustBodyN":[0,0,0]}'
          echo "{\"tick\":$1,\"mode\":\"drift\",\"commands\":[{\"thrustBodyN\":[0,${2:-0},0]},$idle,$idle]$3}"; }
        """;

    private const string Coast = "t=0; while read -r line; do answer $t; t=$((t+1)); done";

    private static readonly string[] Short = ["epm-hold", "--set", "durationS=40", "--set", "passiveSafety.durationS=0"];

    private TemporaryFolder _folder = null!;

    [SetUp]
    public void CreateFolder() => _folder = new();

    [TearDown]
    public void DeleteFolder() => _folder.Dispose();

    [Test]
    public void ServeAsTheProgramFliesWhatRunDoes()
    {
        string[] scenario =
        [
            SampleScenario.Save(_folder, "A", "B", "C"), "--set", "errors=nominal", "--set", "errors.navigation.sensors=gnss",
            "--set", """commands=[{"atS":30,"uplinkAtS":10,"formation":"moved","durationS":400}]""",
            "--set", """faults=[{"kind":"linkLoss","satellite":"C","atS":520,"durationS":100}]""",
        ];
        string[] serve = ["--", "dotnet", typeof(Application).Assembly.Location, "serve"];

        Fgsim direct = Fgsim.Run(["run", .. scenario, "--out", _folder["direct"]]);
        Fgsim served = Fgsim.Run(["run", .. scenario, "--timeout", "100", "--out", _folder["served"], .. serve, .. scenario]);

        Assert.That((direct.Status, served.Status), Is.EqualTo((0, 0)), served.Output + served.Error);
        foreach (string file in new[] { "trajectory.csv", "burns.csv", "events.csv", "A.oem" })
        {
            Assert.That(Text($"served/{file}"), Is.EqualTo(Text($"direct/{file}")), file);
        }

        (JsonNode ours, JsonNode theirs) = (Results.Summary(_folder["direct"]), Results.Summary(_folder["served"]));
        Assert.That((double)ours["deltaVMps"]!, Is.Positive);
        Assert.That(theirs["manoeuvres"]!.ToJsonString(), Is.EqualTo(ours["manoeuvres"]!.ToJsonString()));
        Assert.That((double)theirs["holdErrorM"]!, Is.EqualTo((double)ours["holdErrorM"]!).Within(1e-3));
    }

    [TestCase("echo 'no such gain' >&2; exit 3", "ended with status 3. Its last line on standard error was: no such gain")]
    [TestCase("exec sleep 60", "sent no line for 2 s")]
    [TestCase("exec cat /dev/zero", "longer than the limit")]
    [TestCase("echo hello", "'hello'")]
    [TestCase("answer 19", "answered tick 19 in place of tick 20")]
    [TestCase("answer 20 NaN", "no bare NaN")]
    [TestCase("""answer 20 '"NaN"'""", "not a finite number")]
    [TestCase("answer 20 0.5", "axis of A; its limit is 25")]
    [TestCase("""echo '{"tick":20,"mode":"hold","commands":[]}'""", "commands has 0 entries, and needs 3")]
    [TestCase("""answer 20 0 ',"attitude":{"xAxisRtn":[9,0,0],"yAxisRtn":[0,1,0],"zAxisRtn":[0,0,9]}'""", "attitude")]
    public void AProgramThatBreaksDownIsNamedAndItsFlightIsKept(string breakdown, string cause)
    {
        string script = $"t=0; while read -r line && [ $t -lt 20 ]; do answer $t 0.02; t=$((t+1)); done; {breakdown}";

        Fgsim run = Fgsim.Run(["run", .. Short, "--timeout", "2", "--out", _folder["out"], .. Program(script)]);

        Assert.That(run.Status, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain("At 20 s, the flight code sh").And.Contain(cause));
        JsonNode summary = Results.Summary(_folder["out"]);
        Assert.That(((string?)summary["verdict"], (double)summary["endS"]!), Is.EqualTo(("fail", 20.0)));
        Assert.That((double)summary["deltaVMps"]!, Is.Positive);
        Assert.That(Results.Rows(_folder["out"], "trajectory.csv")[^1].Number("timeS"), Is.EqualTo(20));
        Assert.That(Text("out/report.html"), Does.Contain("At 20 s, the flight code"));
    }

    [Test]
    public void AProgramGetsItsWordsAsTypedAndTheResolvedScenario()
    {
        string[] words = ["$HOME; *", "", "--help", "--"];
        string script = $"""printf '[%s]' "$@" >&2; cp "$FGSIM_SCENARIO" "$0.json"; {Coast}""";

        Fgsim run = Fgsim.Run(["run", .. Short, "--out", _folder["out"], .. Program(script), .. words]);

        Assert.That(run.Status, Is.Zero, run.Error);
        Assert.That(Text("out/program.log"), Is.EqualTo("[$HOME; *][][--help][--]"));
        Assert.That(Text("law.sh.json"), Is.EqualTo(Text("out/scenario.json")));
    }

    [Test]
    public void AHoldIsJudgedWhateverModeIsReported()
    {
        string[] asked = ["run", .. Short, "--set", "durationS=400", "--set", "requirements.holdPositionM=0.1"];

        Fgsim run = Fgsim.Run([.. asked, "--out", _folder["out"], .. Program(Coast)]);

        Assert.That(run.Status, Is.EqualTo(1));
        Assert.That(run.Output, Does.Contain("from its slot in the hold"));
    }

    [Test]
    public void ADetectionWithNoReasonIsCreditedInTheProgramsOwnWords()
    {
        const string Script = """
            t=0; while read -r line; do more=
              [ $t = 25 ] && more=',"events":[{"kind":"faultDetected","satellite":"B","description":"B is <idle>."}]'
              answer $t 0 "$more"; t=$((t+1)); done
            """;
        string[] fault = ["--set", """faults=[{"kind":"thrustLoss","satellite":"B","atS":10}]"""];

        Fgsim.Run(["run", .. Short, .. fault, "--out", _folder["out"], .. Program(Script)]);

        Assert.That((double)Results.Summary(_folder["out"])["faults"]![0]!["detectionDelayS"]!, Is.EqualTo(15));
        Assert.That(Results.Rows(_folder["out"], "events.csv")[^1]["description"], Is.EqualTo("B is <idle>."));
    }

    [Test]
    public void AReplayNeedsTheProgramAndComparesItsCommands()
    {
        Fgsim.Run(["run", .. Short, "--out", _folder["out"], .. Program(Coast)]);
        string other = Coast.Replace("answer $t", "answer $t 0.01", StringComparison.Ordinal);

        Assert.That(Fgsim.Run("replay", _folder["out"]).Error, Does.Contain("flown by other flight code"));
        Assert.That(Fgsim.Run(["replay", _folder["out"], .. Program(Coast)]).Output, Does.Contain("41 ticks are identical"));
        Assert.That(Fgsim.Run(["replay", _folder["out"], .. Program(other)]).Output, Does.Contain("difference is at tick 0"));
    }

    [Test]
    public void AComparisonSaysWhoFlewEachRun()
    {
        Fgsim.Run(["run", .. Short, "--out", _folder["ours"]]);
        Fgsim.Run(["run", .. Short, "--out", _folder["yours"], .. Program(Coast)]);

        Fgsim compared = Fgsim.Run("compare", _folder["ours"], _folder["yours"], "--out", _folder["both"]);

        Assert.That(compared.Output, Does.Match(@"Flown by +fgsim +sh .*law\.sh"));
    }

    [Test]
    public void AMissingProgramIsNotReplacedInSilence()
    {
        Fgsim run = Fgsim.Run(["run", .. Short, "--out", _folder["out"], "--"]);

        Assert.That(run.Status, Is.Zero);
        Assert.That(run.Error, Does.Contain("No program follows --"));
    }

    [Test]
    public void WhatStopsAtItsStartShowsNoEmptyChartOrTable()
    {
        Fgsim.Run(["run", .. Short, "--out", _folder["run"], .. Program("read -r line")]);
        Fgsim campaign = Fgsim.Run(["campaign", .. Short, "--runs", "2", "--out", _folder["many"], .. Program("read -r line")]);

        Assert.That(Results.Charts(_folder["run"]).Select(chart => (string?)chart["kind"]), Is.EqualTo(["trajectory"]));
        Assert.That(campaign.Output, Does.Contain("2 of 2 runs failed").And.Not.Contain("Median"));
    }

    [Test]
    public void ACampaignRemembersItsProgram()
    {
        string[] campaign = ["campaign", .. Short, "--out", _folder["out"], "--runs"];

        Fgsim first = Fgsim.Run([.. campaign, "2", .. Program(Coast)]);
        Fgsim longer = Fgsim.Run([.. campaign, "3", "--timeout", "50", .. Program(Coast)]);

        Assert.That((first.Status, longer.Status), Is.EqualTo((0, 0)), first.Error + longer.Error);
        Assert.That(Results.Rows(_folder["out"], "runs.csv").Select(row => row.Number("deltaVMps")), Is.EqualTo(new double[3]));
        Assert.That(longer.Output, Does.Match(@"--only \d --timeout 50 -- sh .*law\.sh"));
        Assert.That(Fgsim.Run([.. campaign, "3"]).Error, Does.Contain("its flight code is sh"));
        Assert.That(Fgsim.Run([.. campaign, "3", .. Program($"{Coast}; true")]).Error, Does.Contain("its program has changed"));
    }

    [Test]
    public void ARunOfASweepInWhichTheProgramDiesFailsAlone()
    {
        string script = $"""grep -q '"atS": 10' "$FGSIM_SCENARIO" && exit 7; {Coast}""";
        string[] times = ["--fail", "A", "--every", "10", "--to", "20", "--after", "5"];

        Fgsim sweep = Fgsim.Run(["sweep", .. Short, .. times, "--out", _folder["out"], .. Program(script)]);

        Assert.That(sweep.Output, Does.Contain("1 of 3 runs failed").And.Contain("ended with status 7"));
    }

    [TestCase("cannot be started", "run", "--", "no-such-flight-code")]
    [TestCase("cannot be started", "campaign", "--runs", "2", "--", "no-such-flight-code")]
    [TestCase("ended with status 1", "campaign", "--runs", "2", "--", "false")]
    [TestCase("goes after --", "run", "true")]
    [TestCase("plan takes no program after --. These do: run, sweep, campaign, trade, replay.", "plan", "--", "true")]
    [TestCase("--timeout goes with", "run", "--timeout", "5")]
    [TestCase("\"computers\": \"each\"", "run", "--set", "computers=each", "--", "true")]
    [TestCase("--plan flies nothing", "trade", "--vary", "seed=1,2", "--plan", "--", "true")]
    public void WhatCannotBeFlownIsRefusedAndLeavesNothing(string cause, string command, params string[] rest)
    {
        Fgsim refused = Fgsim.Run([command, .. Short, "--out", _folder["out"], .. rest]);

        Assert.That(refused.Status, Is.EqualTo(2));
        Assert.That(refused.Error, Does.Contain(cause));
        Assert.That(_folder["out"], Does.Not.Exist);
    }

    [Test]
    public void AnInterruptionDoesNotWaitForAStalledProgram()
    {
        using CancellationTokenSource cancel = new();
        using FileSystemWatcher watcher = new(_folder.Root, "*.stalled") { EnableRaisingEvents = true };
        watcher.Created += (_, _) => cancel.Cancel();
        string[] program = Program("read -r line; touch \"$0.stalled\"; exec sleep 60");

        Fgsim run = Fgsim.Run(cancel.Token, ["run", .. Short, "--timeout", "50", "--out", _folder["out"], .. program]);

        Assert.That(run.Status, Is.EqualTo(130));
        Assert.That(Results.Summary(_folder["out"])["stop"], Is.Null);
    }

    private string[] Program(string script)
    {
        File.WriteAllText(_folder["law.sh"], $"{Answer}\n{Greet}\n{script}\n");
        return ["--", "sh", _folder["law.sh"]];
    }

    private string Text(string path) => File.ReadAllText(_folder[path]);
}
