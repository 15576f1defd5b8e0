using System.Text.Json.Serialization;
using FlightGuidance.Reporting.Html.Thinning;

namespace FlightGuidance.Reporting.Html.Figures;

/// <summary>The data of one chart. The page's script has a function for each kind, which draws it.</summary>
/// <remarks>Values are floats, to keep the page small, and NaN is a gap. Times stay doubles.</remarks>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(LineFigure), "lines")]
[JsonDerivedType(typeof(TrajectoryFigure), "trajectory")]
[JsonDerivedType(typeof(TimelineFigure), "timeline")]
[JsonDerivedType(typeof(HistogramFigure), "histogram")]
[JsonDerivedType(typeof(ScatterFigure), "scatter")]
[JsonDerivedType(typeof(CurvesFigure), "curves")]
[JsonDerivedType(typeof(HeatMapFigure), "heatMap")]
[JsonDerivedType(typeof(BarsFigure), "bars")]
internal abstract record Figure(string Title);

/// <summary>Quantities against time.</summary>
internal sealed record LineFigure(string Title, string YTitle, Line[] Lines) : Figure(Title)
{
    public Limit[] Limits { get; init; } = [];

    public Callout[] Callouts { get; init; } = [];

    /// <summary>The view opens on no more than this, so that a few great peaks do not flatten the rest.</summary>
    public double? Ceiling { get; init; }

    /// <summary>True if the lines are told apart by a legend, and not by the colours of the top bar.</summary>
    public bool HasLegend { get; init; }

    /// <summary>False if no line ever leaves zero. A line of one point draws nothing, unless its points are marked.</summary>
    public bool ShowsAnything() => Lines.Any(line =>
        (line.X.Length > 1 || line.Style == LineStyle.Points) && Array.Exists(line.Y, value => Math.Abs(value) > 1e-6));
}

internal enum LineStyle
{
    Solid,

    /// <summary>Each value lasts until the next.</summary>
    Steps,
    Planned,
    Bound,

    /// <summary>Separate runs, joined by a line.</summary>
    Runs,
    FailedRuns,

    /// <summary>Values that stand alone.</summary>
    Points,

    /// <summary>Filled down, or up, to the line before it.</summary>
    Band,
    Start,
    Slot,
    Best,
}

/// <param name="Name">What the line shows.</param>
/// <param name="Satellites">The satellites that it concerns. The line of one has that satellite's colour.</param>
/// <param name="Style">How it is drawn.</param>
/// <param name="X">Times in seconds.</param>
/// <param name="Y">Values in the unit of the axis.</param>
internal sealed record Line(string Name, int[] Satellites, LineStyle Style, double[] X, float[] Y)
{
    public bool HasValues() => Array.Exists(Y, float.IsFinite);

    public static Line Of(
        string name, int[] satellites, ThinnedSeries series, double scale = 1, LineStyle style = LineStyle.Solid)
    {
        ThinnedSeries.Point[] points = series.Points(keepRepeats: style == LineStyle.Runs);
        double[] times = Array.ConvertAll(points, point => Math.Round(point.X, 3));
        return new(name, satellites, style, times, Array.ConvertAll(points, point => (float)(scale * point.Y)));
    }
}

/// <summary>A value that must not be passed. Its label stands on the forbidden side, clear of the lines.</summary>
internal sealed record Limit(double Value, string Label, bool IsUpper = false);

internal sealed record Callout(double X, double Y, string Label);

/// <summary>Every satellite's RTN position at each of the times, in 3-D and on the three planes.</summary>
/// <param name="Title">The caption.</param>
/// <param name="TimesS">The times.</param>
/// <param name="FlownM">By satellite, axis and time.</param>
/// <param name="PlannedM">The same for the plan or slot, with gaps where there is none.</param>
/// <param name="Joined">False if the times are too far apart for a line between two positions to be the path.</param>
/// <param name="KeepOutM">The least distance allowed.</param>
/// <param name="ShownS">Where the slider starts.</param>
internal sealed record TrajectoryFigure(
    string Title, double[] TimesS, float[][][] FlownM, float[][][] PlannedM, bool Joined, double KeepOutM, double ShownS)
    : Figure(Title)
{
    /// <summary>The thrust acceleration, by satellite, axis and time, as a share of the greatest.</summary>
    public float[][][] Thrust { get; init; } = [];

    /// <summary>In time order.</summary>
    public SlotSet[] Slots { get; init; } = [];

    /// <summary>Null if no body was flown.</summary>
    public BodyScene? Scene { get; init; }
}

/// <summary>The slots that are aimed at from a time on, by axis and satellite.</summary>
internal sealed record SlotSet(string Formation, double FromS, float[][] PositionsM);

internal sealed record TimelineFigure(string Title, TimelineBar[] Bars, TimelineMark[] Marks) : Figure(Title);

/// <summary>A mode, or with a <paramref name="Satellite"/> a fault.</summary>
internal sealed record TimelineBar(int? Satellite, string Label, double StartS, double EndS);

internal sealed record TimelineMark(int? Satellite, string Label, double TimeS, bool IsDetection);

/// <summary>Counts of runs in bins of equal width.</summary>
internal sealed record HistogramFigure(
    string Title, string XTitle, double Start, double BinWidth, int[] Passed, int[] Failed, Limit[] Limits)
    : Figure(Title);

/// <summary>Runs as points, with a choice of column for each axis.</summary>
internal sealed record ScatterFigure(string Title, int[] Runs, bool[] Failed, ScatterColumn[] Inputs, ScatterColumn[] Results)
    : Figure(Title);

/// <summary>One value for each run. With <paramref name="Categories"/>, the values are indices into them.</summary>
internal sealed record ScatterColumn(string Title, float[] Values, Limit[] Limits, string[]? Categories = null);
