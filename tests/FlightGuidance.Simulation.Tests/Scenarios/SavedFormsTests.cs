using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Tests.Scenarios;

/// <summary>Scenarios as people and their editors really save them, and as nobody should.</summary>
public partial class SavedFormsTests
{
    private static readonly string Clean = Samples.Minimal.Replace("\"guidance\"", "\"name\": \"Café – 5 €\", \"guidance\"");
    private static readonly string Expected = ScenarioWriter.ToJson(ScenarioLoader.Parse(Clean));

    private static Encoding[] Encodings =>
    [
        Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32,
        CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
    ];

    [Test]
    public void AnyEncodingAndLineEndGivesTheSameScenario(
        [ValueSource(nameof(Encodings))] Encoding encoding, [Values] bool marked, [Values("\r\n", "\r")] string lineEnd)
    {
        using var folder = new SampleFolder();
        byte[] content =
            [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes($"// é\n{Clean}".ReplaceLineEndings(lineEnd))];

        Scenario scenario = ScenarioLoader.Load(folder.Write("saved.json", content));

        Assert.That(ScenarioWriter.ToJson(scenario), Is.EqualTo(Expected));
        Assert.That(scenario.LoadWarnings, Has.Exactly(encoding.IsSingleByte ? 1 : 0).Contains("line 13 does not say \"Café"));
    }

    [Test]
    public void CommentsTrailingCommasLetterCaseAndCultureChangeNothing(
        [Values("tr-TR", "de-DE", "sv-SE", "th-TH")] string culture)
    {
        string text = KeyOrWord().Replace(Clean, match => match.Value.ToUpperInvariant())
            .Replace("5.6]", "5.6, /* normal */ ]").Replace("10 }", "10, // metres\n}, ").Replace("\"TN\"", "\"nt\"") + " // end";
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new(culture);
        try
        {
            Scenario scenario = ScenarioLoader.Parse(text, "formations.far.afterArrival=HOLDIFPOSSIBLE");

            // Nothing refers to this formation, so its key is its only spelling.
            Assert.That(ScenarioWriter.ToJson(scenario).Replace("\"FAR\"", "\"far\""), Is.EqualTo(Expected));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Test]
    public void ADamagedScenarioIsRefusedOrReadsBack([Values] bool elaborate)
    {
        string text = elaborate ? ScenarioWriter.ToJson(Samples.With(Samples.Elaborate)) : Samples.Minimal;
        int accepted = 0;
        foreach (string damaged in Mutations.Of(text, 3000, seed: 1))
        {
            Assert.DoesNotThrow(() => accepted += IsAccepted(() => ScenarioLoader.Parse(damaged)) ? 1 : 0, damaged);
        }

        Assert.That(accepted, Is.InRange(10, 1500));
    }

    [Test]
    public void ADamagedOverrideIsRefusedOrReadsBack()
    {
        foreach ((int index, string assignment) in Samples.Elaborate.Index())
        {
            foreach (string damaged in Mutations.Of(assignment, 200, seed: index))
            {
                Assert.DoesNotThrow(() => IsAccepted(() => Samples.With([.. Samples.Elaborate, damaged])), damaged);
            }
        }
    }

    private static bool IsAccepted(Func<Scenario> load)
    {
        Scenario scenario;
        try
        {
            scenario = load();
        }
        catch (BadInputException)
        {
            return false;
        }

        string written = ScenarioWriter.ToJson(scenario);
        Assert.That(ScenarioWriter.ToJson(ScenarioLoader.Parse(written)), Is.EqualTo(written));
        Assert.That(scenario.InitialStates().All(state => state.PositionM.IsFinite && state.VelocityMps.IsFinite));
        return true;
    }

    [GeneratedRegex("\"\\w+\":|\"mean\"|\"line\"")]
    private static partial Regex KeyOrWord();
}
