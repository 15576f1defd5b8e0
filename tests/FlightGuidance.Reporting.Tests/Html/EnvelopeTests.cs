using FlightGuidance.Reporting.Html;
using FlightGuidance.Reporting.Html.Figures;

namespace FlightGuidance.Reporting.Tests.Html;

internal sealed class EnvelopeTests
{
    private static readonly (double StepS, float?[] ValuesM)[] Runs =
        [(8, [12, 11, 14, 15]), (16, [13, 10, 9]), (16, [20, 12, null])];

    [TestCase(0, "worst run: 11 10 9;best run: 20 14 9;median: 13 12 9")]
    [TestCase(1, "worst run: 20 15 9;best run: 12 10 9;median: 13 12 9")]
    public void RunsOfDifferentLengthsShareTheLongerIntervals(int quantity, string expected)
    {
        Envelope envelope = Envelope.OfEachQuantity()[quantity];
        foreach ((double stepS, float?[] valuesM) in Runs)
        {
            envelope.Add(new(0, 0, []) { Profile = new(stepS, valuesM), TrackingProfile = new(stepS, valuesM) });
        }

        Line[] lines = envelope.Figure(10).Lines;
        Assert.That(lines.Select(line => $"{line.Name}: {string.Join(' ', line.Y)}"), Is.EqualTo(expected.Split(';')));
        Assert.That(string.Join(' ', lines[0].X), Is.EqualTo("8 24 40"));
    }
}
