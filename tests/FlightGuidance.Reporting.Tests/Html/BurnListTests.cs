using FlightGuidance.Reporting.Html;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Reporting.Tests.Html;

internal sealed class BurnListTests
{
    private static readonly Scenario Scenario = ScenarioLoader.Load("epm-hold");

    [Test]
    public void PulsesAreOneBurnUntilALongPauseOrAReversal()
    {
        BurnList list = new();
        foreach ((int satellite, int startS, int impulseNs) in new[] { (0, 0, 1), (1, 0, 1), (0, 3, 1), (0, 20, 1), (0, 22, -1) })
        {
            list.Add(new(satellite, new(1, startS, startS + 1, impulseNs, 0.01, 0.001)));
        }

        Assert.That(
            list.Section(Scenario, new(100, "cm/s"))
                .Tables[0].Rows.Select(row => string.Join(", ", [.. row[..3], row[5], row[7]])),
            Is.EqualTo(
            [
                "A, 0 s, 4 s, 2, 2.000 cm/s",
                "B, 0 s, 1 s, 1, 1.000 cm/s",
                "A, 20 s, 1 s, 1, 1.000 cm/s",
                "A, 22 s, 1 s, 1, 1.000 cm/s",
            ]));
    }

    [Test]
    public void OfManyBurnsTheLargestAreListed()
    {
        BurnList list = new();
        for (int index = 0; index < 400; index++)
        {
            list.Add(new(0, new(1, 100 * index, (100 * index) + 1, 1, index % 2 == 0 ? 0.01 : 0.03, 0.001)));
        }

        Section section = list.Section(Scenario, new(100, "cm/s"));
        Assert.That(section.Tables[0].Rows.Select(row => row[7]), Has.Exactly(200).Items.And.All.EqualTo("3.000 cm/s"));
        Assert.That(section.Note, Does.EndWith("the 200 largest of 400 burns, with 75% of the delta-v."));
    }
}
