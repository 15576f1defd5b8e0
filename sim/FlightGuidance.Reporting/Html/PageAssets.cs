using System.Reflection;

namespace FlightGuidance.Reporting.Html;

/// <summary>The style and scripts that every page carries inside it.</summary>
internal static class PageAssets
{
    private static readonly Assembly Own = typeof(PageAssets).Assembly;
    private static readonly string[] Scripts =
        ["common.js", "history.js", "scenery.js", "bodies.js", "trajectory.js", "campaign.js", "planes.js", "page.js"];

    public static string Style => Read(Own, "page.css");

    public static string Script => string.Join('\n', Scripts.Select(name => Read(Own, name)));

    /// <summary>The notices and licence texts that must go with every copy of <see cref="ChartLibrary"/>.</summary>
    public static string ChartLicences => Read(Own, "plotly.js.txt");

    /// <summary>
    /// plotly.js and its licence comments, as Plotly.NET ships them. Plotly.NET's own HTML is not used: it gives each chart a
    /// random id and its own copy of the layout, and cannot link charts.
    /// </summary>
    public static string ChartLibrary
    {
        get
        {
            Assembly plotly = Assembly.Load("Plotly.NET");
            string script = plotly.GetManifestResourceNames().Single(name => name.EndsWith(".min.js", StringComparison.Ordinal));
            return $"{Read(plotly, $"{script}.LICENSE.txt")}\n{Read(plotly, script)}";
        }
    }

    private static string Read(Assembly assembly, string name)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
