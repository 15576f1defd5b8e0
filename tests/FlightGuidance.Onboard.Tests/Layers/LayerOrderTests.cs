using Mono.Cecil;
using Mono.Cecil.Cil;

namespace FlightGuidance.Onboard.Tests.Layers;

/// <summary>The order of the layers holds in the compiled code, and a breach that is planted in a copy is named.</summary>
internal sealed class LayerOrderTests
{
    private static readonly string[] Projects =
        ["Astrodynamics", "Optimization", "Onboard", "Hosting", "Protocol", "Environment", "Simulation", "Reporting", "Cli"];

    private static IEnumerable<string> Layered => LayerOrder.Of.Keys;

    [TestCaseSource(nameof(Projects))]
    public void NoFoldersFormACycle(string name)
    {
        using CompiledProject project = new(name);

        Assert.That(LayerOrder.UsesOnACycle(project.UsesBetweenFolders()), Is.Empty);
    }

    [TestCaseSource(nameof(Layered))]
    public void EveryFileIsInALayerThatUsesOnlyThoseBeforeIt(string name)
    {
        using CompiledProject project = new(name);

        Assert.That(
            project.Files.Select(file => LayerOrder.LayerOf(CompiledProject.FolderOf(file.Path))).Distinct(),
            Is.EquivalentTo(LayerOrder.Of[name]));
        Assert.That(LayerOrder.UsesOfALaterLayer(name, project.UsesBetweenFolders()), Is.Empty);
    }

    [TestCase("Onboard", "HealthMonitor", "FlightExecutive")]
    [TestCase("Onboard", "FlightConfiguration", "FlightComputer")]
    [TestCase("Environment", "Instant", "Geopotential")]
    [TestCase("Simulation", "Scenario", "Simulator")]
    [TestCase("Reporting", "CsvWriter", "RunFiles")]
    public void AUseOfALaterLayerIsNamed(string name, string user, string used)
    {
        using CompiledProject project = new(name);
        project.Type(user).Fields.Add(new("_planted", FieldAttributes.Private, project.Type(used)));

        Assert.That(LayerOrder.UsesOfALaterLayer(name, project.UsesBetweenFolders()), Does.Contain($"{user} uses {used}"));
    }

    [Test]
    public void SoIsAUseInsideAGenericTypeOrInTheBodyOfAMethod()
    {
        using CompiledProject project = new("Onboard");
        GenericInstanceType nullable = new(project.Module.ImportReference(typeof(Nullable<>)));
        nullable.GenericArguments.Add(project.Type("Goal"));
        project.Type("HealthMonitor").Fields.Add(new("_planted", FieldAttributes.Private, nullable));
        project.Type("Actuators").Methods[0].Body.Instructions.Add(
            Instruction.Create(OpCodes.Call, project.Type("ModeTable").Methods[0]));

        Assert.That(
            LayerOrder.UsesOfALaterLayer("Onboard", project.UsesBetweenFolders()),
            Is.SupersetOf(new[] { "HealthMonitor uses Goal", "Actuators uses ModeTable" }));
    }

    [Test]
    public void ACycleWithinALayerIsNamed()
    {
        using CompiledProject project = new("Simulation");
        project.Type("BuiltInFlight").Fields.Add(new("_planted", FieldAttributes.Private, project.Type("FormationNetwork")));
        FolderUse[] uses = project.UsesBetweenFolders();

        Assert.That(LayerOrder.UsesOfALaterLayer("Simulation", uses), Is.Empty);
        Assert.That(LayerOrder.UsesOnACycle(uses), Does.Contain("BuiltInFlight uses FormationNetwork"));
    }

    [TestCaseSource(nameof(Projects))]
    public void AProjectShowsItsInternalsOnlyToThoseThatUseThem(string name)
    {
        using CompiledProject project = new(name);
        string[] users = [.. Projects.Where(other =>
        {
            using CompiledProject user = new(other);
            return user.UsesInternalsOf(CompiledProject.AssemblyOf(name));
        })];

        Assert.That(
            project.Friends().Intersect(Projects.Select(CompiledProject.AssemblyOf)),
            Is.SubsetOf(users.Select(CompiledProject.AssemblyOf)));
    }
}
