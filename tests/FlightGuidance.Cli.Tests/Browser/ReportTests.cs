namespace FlightGuidance.Cli.Tests.Browser;

[Category("Browser"), FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class ReportTests : IDisposable
{
    private const string HasMarks =
        "each.querySelector('.scatterlayer path[d], .barlayer path[d], .gl-container canvas') !== null";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestCase("run epm-to-cspm-10m", 23)]
    [TestCase("run loss-of-a", 23)]
    [TestCase("plan swarm-12", 17)]
    [TestCase("trade epm-hold --set durationS=200 --vary guidance.keepOutM=8,20 --vary errors=none,harsh", 7)]
    [TestCase("sweep epm-to-cspm-10m --fail A --every 1500", 2)]
    [TestCase("campaign epm-to-cspm-10m --runs 4", 5)]
    public async Task EveryChartIsDrawnWithNoErrorAndNoRequest(string arguments, int leastCharts)
    {
        await using ReportBrowser report = await OpenAsync(arguments.Split(' '));

        Assert.That(report.Problems, Is.Empty);
        Assert.That(await report.EachAsync<bool>("figure", "each.querySelector('.chart') !== null"), Is.All.True);
        Assert.That(await report.EachAsync<bool>(".chart", HasMarks), Has.Length.AtLeast(leastCharts).And.All.True);
        Assert.That((await report.EachAsync<string>(".verdict", "each.textContent")).Single(), Is.AnyOf("PASS", "FAIL"));
    }

    [Test]
    public async Task TheSliderMovesTheSatellitesAndTheChartsZoomTogether([Values] bool webGl)
    {
        await using ReportBrowser report = await OpenAsync(["run", SampleScenario.Save(_folder, "A", "B")], webGl);
        const string FirstSatelliteT = "document.querySelectorAll('.views .chart')[1].data.at(-1).x[0]";

        Assert.That(
            await report.EachAsync<string>(".views .chart:first-child", "each.data[0].type ?? 'flat'"),
            Is.EqualTo([webGl ? "scatter3d" : "flat"]));
        foreach ((string end, double expectedM) in new[] { ("max", -0.1), ("min", 0) })
        {
            await report.EachAsync<bool>(
                "input[type=range]", $"(each.value = each.{end}, each.dispatchEvent(new Event('input')))");
            Assert.That(await report.Page.EvaluateExpressionAsync<double>(FirstSatelliteT), Is.EqualTo(expectedM).Within(0.005));
        }

        await report.Page.EvaluateExpressionAsync(
            "Plotly.relayout(timeCharts[0], { 'xaxis.range': [100, 200] }).then(() => true)");
        Assert.That(
            await report.EachAsync<string>("figure > .chart", "String(each.layout.xaxis.range)"),
            Is.Not.Empty.And.All.EqualTo("100,200"));
        Assert.That(report.Problems, Is.Empty);
    }

    [Test]
    public async Task AwkwardNamesStayText()
    {
        string[] names = SampleScenario.AwkwardNames;
        await using ReportBrowser report = await OpenAsync(["run", SampleScenario.Save(_folder, names)], webGl: false);
        await report.Page.ClickAsync(".legend button");

        Assert.That(report.Problems, Is.Empty);
        Assert.That(await report.EachAsync<string>("h1", "each.textContent"), Is.EqualTo(names[..1]));
        Assert.That(await report.EachAsync<string>(".legend button", "each.textContent"), Is.EqualTo(names));
        Assert.That(await report.EachAsync<string>(".views .textpoint text", "each.textContent"), Is.SupersetOf(names[1..]));
        Assert.That(await report.EachAsync<string>("#injected", "each.outerHTML"), Is.Empty);
    }

    [Test]
    public async Task AChartIsSavedAsSvgWithItsTitleAndNames()
    {
        await using ReportBrowser report = await OpenAsync(["run", SampleScenario.Save(_folder, "Ann", "Bob")], webGl: false);

        string svg = await report.Page.EvaluateExpressionAsync<string>(
            """
            new Promise((saved) => {
              Plotly.downloadImage = (chart, options) => Plotly.toImage(chart, { ...options, imageDataOnly: true }).then(saved);
              document.querySelector(".views .chart:nth-child(2) [data-title='Save as SVG']").click();
            })
            """);
        Assert.That(svg, Does.StartWith("<svg").And.Contain("Trajectory: Paths").And.Contain(">Ann<").And.Contain(">Bob<"));
    }

    [Test]
    public async Task LongTickLabelsClearTheirTitleAndANarrowTableKeepsItsRowsLow()
    {
        await using ReportBrowser report = await OpenAsync(["run", "atv-rendezvous"], webGl: false);
        const string GapBelowTicks = """
            each.querySelector('.xtitle').getBoundingClientRect().top
              - Math.max(...[...each.querySelectorAll('.xtick text')].map(tick => tick.getBoundingClientRect().bottom))
            """;

        Assert.That(await report.EachAsync<double>(".chart:has(.xtitle)", GapBelowTicks), Is.Not.Empty.And.All.AtLeast(0));
        await report.Page.SetViewportAsync(new() { Width = 390, Height = 800 });
        Assert.That(await report.EachAsync<double>("tr", "each.offsetHeight"), Is.Not.Empty.And.All.LessThan(70));
    }

    [Test]
    public async Task TheSliderOpensAtTheLeastDistanceAndOnlyWhatFailedIsMarked()
    {
        await using ReportBrowser report = await OpenAsync(
            ["run", "epm-to-cspm-10m", "--set", "outputStepS=600", "--set", "requirements.maxDeltaVMps=0.05"], webGl: false);
        double leastM = (double)Results.Summary(_folder["out"])["minDistanceM"]!;

        Assert.That(await report.EachAsync<string>("output", "each.textContent"), Has.One.Contains($"closest {leastM:0.000} m"));
        Assert.That(
            await report.EachAsync<string>(".tiles :is(.alarming, .caution) dt", "each.textContent"), Is.EqualTo(["Delta-v"]));
        Assert.That(
            await report.EachAsync<string>("#section-0 td:first-child", "each.textContent"),
            Has.Member("Velocity error at arrival").And.All.Contains(" "));
        Assert.That(await report.EachAsync<string>(".reasons li", "each.textContent"), Has.One.Contains("at most 5 cm/s"));
    }

    [Test]
    public async Task AnEscapeIsLabelledAndBelongsToTheOthers()
    {
        await using ReportBrowser report = await OpenAsync(["run", "loss-of-a", "--no-replay"], webGl: false);

        Assert.That(await report.EachAsync<string>(".annotation-text", "each.textContent"), Has.Member("escape"));
        Assert.That(await report.EachAsync<string>("tr", "each.innerText"), Has.One.Contains("all but A\tescape"));
    }

    [Test]
    public async Task OnPaperEveryChartFitsAndNothingIsHidden()
    {
        string[] failing = ["--set", "requirements.maxSatelliteDeltaVMps=0", "--set", "errors=nominal"];
        string[] names = [.. Enumerable.Range(1, 12).Select(number => $"S{number}")];
        await using ReportBrowser report = await OpenAsync(["run", SampleScenario.Save(_folder, names), .. failing]);
        const string Widths = "each.querySelector('.main-svg').getBoundingClientRect().width";
        double[] onScreen = await report.EachAsync<double>(".chart", Widths);

        await report.Page.EvaluateExpressionAsync("dispatchEvent(new Event('beforeprint'))");
        Assert.That(await report.EachAsync<double>(".chart:not(.solid)", Widths), Is.All.InRange(300, 700));
        Assert.That(await report.EachAsync<bool>(".views .chart:not(.solid)", HasMarks), Has.Length.EqualTo(4).And.All.True);
        await report.Page.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Print);
        Assert.That(await report.EachAsync<bool>(".reasons", "each.scrollHeight > each.clientHeight"), Is.EqualTo([false]));
        Assert.That(await report.EachAsync<string>(
            "#section-1 .key span", "each.checkVisibility() && each.innerText"), Is.EqualTo(names));
        await report.Page.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Screen);

        await report.Page.EvaluateExpressionAsync("dispatchEvent(new Event('afterprint'))");
        Assert.That(await report.EachAsync<double>(".chart", Widths), Is.EqualTo(onScreen).Within(1));
        Assert.That(report.Problems, Is.Empty);
    }

    [Test]
    public async Task OnAPhonePlayIsBesideTheViewAndASwipeScrolls()
    {
        await using ReportBrowser report =
            await OpenAsync(["run", SampleScenario.Save(_folder, "A", "B")], isPhone: true);
        const string Top = "document.querySelector('.views').getBoundingClientRect().top";

        Assert.That(await report.EachAsync<double>(
            ".controls button", $"{Top} - each.getBoundingClientRect().top"), Is.All.InRange(0, 150));
        Assert.That(await report.EachAsync<bool>("html", "each.scrollWidth > each.clientWidth"), Is.EqualTo([false]));
        Assert.That(await report.ScrollBySwipeAsync(".views .solid"), Is.GreaterThan(50));
        Assert.That(await report.ScrollBySwipeAsync("figure > .chart"), Is.GreaterThan(50));
    }

    [Test]
    public async Task AComparisonDrawsEachRunInEveryChart()
    {
        string scenario = SampleScenario.Save(_folder, "A", "B");
        Fgsim.Run("run", scenario, "--out", _folder["flown"]);
        Fgsim.Run("plan", scenario, "--out", _folder["planned"]);
        await using ReportBrowser report = await OpenAsync(["compare", _folder["flown"], _folder["planned"]]);

        Assert.That(report.Problems, Is.Empty);
        Assert.That(
            await report.EachAsync<int>(".chart", "new Set(each.data.map(trace => trace.meta[0])).size"),
            Has.Length.AtLeast(6).And.All.EqualTo(2));
    }

    [Test]
    public async Task TheBrowserNoticesAnErrorAndARequest()
    {
        await File.WriteAllTextAsync(
            _folder["bad.html"], "<body data-drawn><img src='missing.png'><script>throw new Error('broken')</script>");
        await using ReportBrowser report = await ReportBrowser.OpenAsync(_folder["bad.html"]);
        Assert.That(report.Problems, Has.Some.Contains("broken").And.Some.EndsWith("missing.png"));
    }

    private Task<ReportBrowser> OpenAsync(string[] arguments, bool webGl = true, bool isPhone = false)
    {
        Fgsim result = Fgsim.Run([.. arguments, "--out", _folder["out"]]);
        Assert.That(result.Status, Is.AnyOf(0, 1), result.Error);
        return ReportBrowser.OpenAsync(_folder["out/report.html"], webGl, isPhone);
    }
}
