using System.Collections.Immutable;
using System.Globalization;
using System.Text.Json;
using FlightGuidance.Simulation.Loading.Checks;
using FlightGuidance.Simulation.Loading.Format;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading;

/// <summary>Turns a file or a bundled name into a checked and complete <see cref="Scenario"/>.</summary>
internal static class ScenarioLoader
{
    /// <summary>Loads the file of that name if there is one, else the bundled scenario.</summary>
    /// <param name="fileOrBundledName">What the user named.</param>
    /// <param name="overrides">Assignments of the form path=value, applied in order.</param>
    /// <param name="seed">Replaces the scenario's seed.</param>
    /// <exception cref="BadInputException">With every problem found, one on each line.</exception>
    public static Scenario Load(string fileOrBundledName, IEnumerable<string>? overrides = null, long? seed = null) =>
        Load(ScenarioText.Open(fileOrBundledName), overrides ?? [], seed);

    public static Scenario Load(ScenarioText source, IEnumerable<string> overrides, long? seed = null)
    {
        Scenario scenario = Read(source.Text, source.Origin, source.Folder, overrides);
        if (source.IsEncodingGuessed && SourceParser.Parse(source.Text, source.Origin).FirstNonAsciiValue() is { } value)
        {
            string warning = $"{source.Origin} is not Unicode, so it was read as Windows-1252. "
                + $"If line {value.Line} does not say {UserText.Quote(value.Text)}, save the file as UTF-8.";
            scenario = scenario with { LoadWarnings = scenario.LoadWarnings.Add(warning) };
        }

        return scenario with { Seed = seed ?? scenario.Seed };
    }

    /// <summary>Loads a scenario from its text. Files that it names are relative to the working folder.</summary>
    public static Scenario Parse(string json, params string[] overrides) => Read(json, "scenario", "", overrides);

    private static Scenario Read(string text, string origin, string folder, IEnumerable<string> overrides)
    {
        SourceValue root = SourceParser.Parse(text, origin);
        if (root.Kind != JsonValueKind.Object)
        {
            throw new BadInputException($"{origin}: line {root.Line}: a scenario is an object in braces, but this is {root}.");
        }

        root.Children.RemoveAll(member => member.IsNamed(ScenarioWriter.SchemaKey));
        foreach (string assignment in overrides)
        {
            Overrides.Apply(root, assignment);
        }

        RefuseNewerFormat(root, origin);
        var diagnostics = new LoadDiagnostics(origin);
        SourceValue? onboard = OnboardCheck.TakeBlock(root);
        var scenario = (Scenario)RecordFormat.OfScenario.Read(root, "", diagnostics)!;

        // Each step checks one subject and fills it in. Later ones skip what depends on a value that was refused.
        var files = new OrbitFileLoader(folder, diagnostics);
        scenario = NodeLocalTimeCheck.Complete(scenario, diagnostics);
        scenario = OrbitCheck.Complete(scenario, files, diagnostics);
        scenario = GuidanceStepCheck.Complete(scenario, diagnostics);
        scenario = BodyCheck.Complete(scenario, diagnostics);
        ImmutableArray<SatelliteSpec> declared = scenario.Satellites;
        scenario = SatelliteCheck.Complete(scenario, diagnostics);
        scenario = NameCheck.Complete(scenario, diagnostics);
        scenario = BodyUseCheck.Complete(scenario, declared, diagnostics);
        scenario = FormationCheck.Complete(scenario, files, diagnostics);
        scenario = AnchorCheck.Complete(scenario, diagnostics);
        scenario = TimelineCheck.Complete(scenario, diagnostics);
        NodeLocalTimeCheck.CheckEpoch(scenario, files.Epoch, diagnostics);
        scenario = scenario with { Epoch = files.Epoch ?? scenario.Epoch };
        scenario = SpaceWeatherCheck.Complete(scenario, folder, diagnostics);
        EnvironmentCheck.CheckEpoch(scenario, diagnostics);
        CampaignCheck.Check(scenario, diagnostics);
        diagnostics.ThrowIfAny();
        scenario = onboard is null ? scenario : OnboardCheck.Complete(scenario, onboard, diagnostics);
        diagnostics.ThrowIfAny();
        scenario = ReserveCheck.Complete(scenario, reserve => Parse(ScenarioWriter.ToJson(reserve)), diagnostics);
        diagnostics.ThrowIfAny();
        return scenario with
        {
            LoadWarnings =
            [
                .. scenario.LoadWarnings,
                .. IneffectiveKeyWarnings.Of(scenario),
                .. EnvironmentCheck.Warnings(scenario),
                .. AscendingNodeCheck.Warnings(scenario),
                .. AnchorCheck.Warnings(scenario),
                .. BodyUseCheck.Warnings(scenario),
            ],
            Requirements = scenario.Requirements with { MinDistanceM = scenario.RequiredDistanceM },
        };
    }

    /// <summary>Throws before any other check, since a newer format's keys would otherwise be reported as unknown keys.</summary>
    private static void RefuseNewerFormat(SourceValue root, string origin)
    {
        if (root.Member("formatVersion") is { Kind: JsonValueKind.Number } version
            && double.Parse(version.Text, CultureInfo.InvariantCulture) > ScenarioLimits.FormatVersion)
        {
            var diagnostics = new LoadDiagnostics(origin);
            diagnostics.AddError(
                "formatVersion",
                $"version {version} is newer than this program, which reads version {ScenarioLimits.FormatVersion}.",
                version);
            diagnostics.ThrowIfAny();
        }
    }
}
