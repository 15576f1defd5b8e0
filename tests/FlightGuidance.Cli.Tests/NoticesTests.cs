using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FlightGuidance.Cli.Tests;

/// <summary>These fail when a library is added, or plotly.js changes, until its notices are brought up to date.</summary>
internal sealed partial class NoticesTests
{
    [Test]
    public void EveryLibraryOfTheToolHasANotice()
    {
        JsonNode dependencies = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "fgsim.deps.json")))!;
        string[] packages =
        [
            .. from library in dependencies["libraries"]!.AsObject()
               where (string?)library.Value!["type"] == "package"
               let name = library.Key.Split('/')[0]
               select name.StartsWith("Microsoft.Extensions.", StringComparison.Ordinal) ? "Microsoft.Extensions.*" : name,
        ];

        Assert.That(packages, Has.Member("Spectre.Console"));
        Assert.That(packages.Except(Notices("fgsim.txt").Split([' ', ',', ':', '\n'])), Is.Empty);
    }

    [Test]
    public void AReportCarriesTheLicencesOfTheChartLibraryThatItHolds()
    {
        using var folder = new TemporaryFolder();
        Fgsim.Run("run", "epm-hold", "--set", "durationS=10", "--set", "passiveSafety.durationS=0", "--out", folder.Root);

        string[] halves = File.ReadAllText(folder["report.html"]).Split("</footer>");

        Assert.That(WebUtility.HtmlDecode(halves[0]), Does.Contain(Notices("plotly.js.txt")));
        Assert.That(Notices("plotly.js.txt"), Does.StartWith($"{ChartVersion().Match(halves[1]).Value},"));
    }

    private static string Notices(string name) => File.ReadAllText(Path.Combine(Checkout.Root, "notices", name));

    [GeneratedRegex(@"plotly\.js v[0-9.]+")]
    private static partial Regex ChartVersion();
}
