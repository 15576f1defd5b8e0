using FlightGuidance.Reporting.Html.Figures;
using FlightGuidance.Reporting.Text;

namespace FlightGuidance.Reporting.Html;

/// <summary>What a report says. Every string in it is plain text. A comparison has neither passed nor failed.</summary>
internal sealed record Page(
    string Title, string Subtitle, bool? Passed, KeyFigure[] KeyFigures, Section[] Sections, TimeAxis Time)
{
    /// <summary>True if something that a pass should cover was not checked.</summary>
    public bool IsIncomplete { get; init; }

    public string? Description { get; init; }

    public IReadOnlyList<string> Reasons { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What the top bar names, and the colours stand for: satellites or, in a comparison, runs.</summary>
    public string[] Satellites { get; init; } = [];
}

/// <summary>A part of the page, whose figures stand in up to <paramref name="Columns"/> columns above its tables.</summary>
internal sealed record Section(string Title, string Note, int Columns, Figure[] Figures, params TextTable[] Tables)
{
    public bool IsEmpty => Figures.Length == 0 && Tables.All(table => table.Rows.Count == 0);
}

/// <summary>The axis that all charts against time share, with the manoeuvres and faults that each of them marks.</summary>
internal sealed record TimeAxis(string Title, double StartS, double EndS)
{
    public double[][] ManoeuvresS { get; init; } = [];

    public double[] FaultsS { get; init; } = [];
}
