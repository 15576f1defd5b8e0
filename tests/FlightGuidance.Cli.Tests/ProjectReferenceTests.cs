using System.Xml.Linq;

namespace FlightGuidance.Cli.Tests;

/// <summary>Flight code must not reach the truth, a library that allocates, or the solver that checks it.</summary>
internal sealed class ProjectReferenceTests
{
    private static readonly string[] FlightCode = ["Astrodynamics", "Optimization", "Onboard"];

    /// <summary>The product's projects from the bottom up. Each may refer only to those before it.</summary>
    private static readonly string[] Layers =
        [.. FlightCode, "Hosting", "Protocol", "Native", "Environment", "Simulation", "Reporting", "Cli"];

    private static readonly Dictionary<string, XDocument> Projects = new[] { "src", "sim" }
        .SelectMany(folder => Directory.GetFiles(Path.Combine(Checkout.Root, folder), "*.csproj", SearchOption.AllDirectories))
        .ToDictionary(ShortName, XDocument.Load);

    [Test]
    public void EveryProjectHasALayer() => Assert.That(Projects.Keys, Is.EquivalentTo(Layers));

    [TestCaseSource(nameof(Layers))]
    public void AProjectRefersOnlyToLayersBelowIt(string project) =>
        Assert.That(
            Includes(project, "ProjectReference").Select(ShortName), Is.SubsetOf(Layers.TakeWhile(layer => layer != project)));

    [TestCaseSource(nameof(Layers))]
    public void AProjectCompilesNoSourceOfAnother(string project) => Assert.That(Includes(project, "Compile"), Is.Empty);

    [TestCaseSource(nameof(Layers))]
    public void TheIndependentSolverStaysOutOfTheProduct(string project) =>
        Assert.That(Includes(project, "PackageReference"), Has.None.StartsWith("Google.OrTools"));

    [TestCaseSource(nameof(FlightCode))]
    public void FlightCodeHasNoPackagesAndKeepsTheBannedApiList(string project)
    {
        Assert.That(Includes(project, "PackageReference"), Is.Empty);
        Assert.That(
            Projects[project].Descendants("Import").Select(import => (string?)import.Attribute("Project")),
            Has.Member("../FlightCode.props"));
    }

    private static IEnumerable<string> Includes(string project, string item) =>
        Projects[project].Descendants(item).Attributes("Include").Select(include => include.Value);

    private static string ShortName(string projectPath) => Path.GetFileNameWithoutExtension(projectPath).Split('.')[^1];
}
