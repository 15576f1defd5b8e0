using FlightGuidance.Reporting.Html;
using FlightGuidance.Reporting.Html.Figures;
using FlightGuidance.Simulation.Studies.Campaigns.Results;

namespace FlightGuidance.Reporting.Tests.Html;

internal sealed class DistanceEnvelopeTests
{
    [Test]
    public void RunsOfDifferentLengthsShareTheLongerStretches()
    {
        DistanceProfile[] runs = [new(8, [12, 11, 14, 15]), new(16, [13, 10, 9]), new(16, [20, 12, null])];
        var envelope = new DistanceEnvelope();
        Array.ForEach(runs, envelope.Add);

        Line[] lines = ((LineFigure)envelope.Figures(runs, 10).Single()).Lines;
        Assert.That(
            lines.Select(line => $"{line.Name}: {string.Join(' ', line.Y)}"),
            Is.EqualTo("worst run: 11 10 9;best run: 20 14 9;median: 13 12 9".Split(';')));
        Assert.That(string.Join(' ', lines[0].X), Is.EqualTo("8 24 40"));
    }
}
