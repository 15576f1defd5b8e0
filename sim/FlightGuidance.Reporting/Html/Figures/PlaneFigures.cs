namespace FlightGuidance.Reporting.Html.Figures;

/// <summary>One quantity against another that is not time.</summary>
internal sealed record CurvesFigure(string Title, string XTitle, string YTitle, Curve[] Curves) : Figure(Title)
{
    public Limit[] Limits { get; init; } = [];

    /// <summary>If given, the x values are indices into these.</summary>
    public string[]? Categories { get; init; }

    /// <summary>True for a plane in which a circle must be round.</summary>
    public bool IsToScale { get; init; }

    /// <summary>If given, the curves are told apart by a legend with this title.</summary>
    public string? LegendTitle { get; init; }
}

/// <summary>As a <see cref="Line"/>, but along any path.</summary>
internal sealed record Curve(string Name, int[] Satellites, LineStyle Style, float[] X, float[] Y);

/// <summary>A quantity over a grid. The arrays are by row and column.</summary>
internal sealed record HeatMapFigure(
    string Title, string XTitle, string YTitle, string[] Columns, string[] Rows, float[][] Values, bool[][] Failed)
    : Figure(Title)
{
    public bool LowIsWorse { get; init; }

    /// <summary>The column and the row of the best point, if there is one.</summary>
    public int[]? Best { get; init; }
}

/// <summary>Named percentages, from the top down.</summary>
internal sealed record BarsFigure(string Title, string XTitle, Bar[] Bars) : Figure(Title);

internal sealed record Bar(string Name, float Percent, bool IsFaint);
