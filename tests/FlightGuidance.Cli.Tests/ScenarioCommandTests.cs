using FlightGuidance.Simulation.Loading;

namespace FlightGuidance.Cli.Tests;

public class ScenarioCommandTests
{
    private DirectoryInfo _folder = null!;

    private string Copy => Path.Combine(_folder.FullName, "epm-hold.json");

    [SetUp]
    public void CreateFolder() => _folder = Directory.CreateTempSubdirectory("fgsim-init-");

    [TearDown]
    public void DeleteFolder() => _folder.Delete(recursive: true);

    [Test]
    public void ListShowsEveryBundledScenario() =>
        Assert.That(
            Fgsim.Run("list").Output.TrimEnd().Split('\n').Skip(1).Select(line => line.Split(' ')[0]),
            Is.EqualTo(BundledScenarios.Names));

    [Test]
    public void ListPutsTheMissionsLastAndInGroups()
    {
        string[] groups = [.. Fgsim.Run("list").Output.TrimEnd().Split('\n').Skip(1)
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1])
            .SkipWhile(word => word[0] != '[')];

        Assert.That(groups, Is.Ordered);
        Assert.That(string.Join(' ', groups.Distinct()), Is.EqualTo("[keeping] [life] [reconfiguration] [rendezvous]"));
    }

    [Test]
    public void InitWritesTheSameScenarioAsTheBundledOne([Values] bool withSchema)
    {
        Fgsim.Run("init", "epm-hold", "--out", _folder.FullName, "--schema", $"{withSchema}");

        Assert.That(
            Fgsim.Run("validate", Copy, "--print").Output, Is.EqualTo(ScenarioWriter.ToJson(ScenarioLoader.Load("epm-hold"))));
        Assert.That(File.ReadAllText(Copy).Contains(ScenarioWriter.SchemaFileName), Is.EqualTo(withSchema));
        Assert.That(_folder.GetFiles(ScenarioWriter.SchemaFileName), Has.Length.EqualTo(withSchema ? 1 : 0));
    }

    [Test]
    public void InitKeepsAnEditedFileUnlessForced()
    {
        File.WriteAllText(Copy, "mine");

        Assert.That(Fgsim.Run("init", "epm-hold", "--out", _folder.FullName).Status, Is.EqualTo(2));
        Assert.That(File.ReadAllText(Copy), Is.EqualTo("mine"));
        Assert.That(Fgsim.Run("init", "epm-hold", "--out", _folder.FullName, "--force").Status, Is.Zero);
        Assert.That(File.ReadAllText(Copy), Does.Contain("epm-hold"));
    }

    [Test]
    public void InitOfAnUnknownNameWritesNothing()
    {
        Fgsim result = Fgsim.Run("init", "../epm-hold", "--out", Path.Combine(_folder.FullName, "new"));

        Assert.That((result.Status, _folder.GetFileSystemInfos().Length), Is.EqualTo((2, 0)));
        Assert.That(result.Error, Does.Contain("Did you mean \"epm-hold\"?"));
    }

    [Test]
    public void ValidateWarnsOfAFormationThatCannotBeHeld()
    {
        // Holding 21.65 m off the orbit plane takes m n² z = 1300 kg × 1.09e-6 /s² × 21.65 m.
        Fgsim result = Fgsim.Run(
            "validate", "safe-mode-1", "--set", "formations.safe-1.afterArrival=hold", "--set", "commands[0].durationS=shortest");

        Assert.That(result.Status, Is.Zero);
        Assert.That(result.Error, Does.Match(@"warning: .*safe-1.* 3[01](\.\d+)? mN"));
    }

    [Test]
    public void ValidateGivesEveryErrorAndStatusTwo()
    {
        Fgsim result = Fgsim.Run("validate", "epm-hold", "--set", "guidance.keepOut=3", "--set", "satellites[2].massKg=0");

        Assert.That((result.Status, result.Output), Is.EqualTo((2, "")));
        Assert.That(result.Error, Does.Contain("guidance.keepOut:").And.Contain("satellites[2].massKg:"));
    }
}
