namespace FlightGuidance.Reporting.Html;

/// <summary>The style and scripts that every page carries inside it.</summary>
internal static class PageAssets
{
    private static readonly string[] Scripts =
    [
        "common.js", "history.js", "scenery.js", "bodies.js", "trajectory.js", "campaign.js", "planes.js", "print.js", "page.js",
    ];

    public static string Style => Read("page.css");

    public static string Script => string.Join('\n', Scripts.Select(Read));

    /// <summary>The notices and licence texts that must go with every copy of <see cref="ChartLibrary"/>.</summary>
    public static string ChartLicences => Read("plotly.js.txt");

    /// <summary>The script that unpacks the data and the chart library, and then runs <see cref="Script"/>.</summary>
    public static string Unpacker => Read("unpack.js");

    /// <summary>The licence comments of <see cref="ChartLibrary"/>, which stay readable in the page.</summary>
    public static string ChartLibraryComments => Read("plotly.comments.js");

    /// <summary>plotly.js, compressed with gzip by ChartLibrary.targets.</summary>
    public static byte[] ChartLibrary
    {
        get
        {
            using Stream packed = Open("plotly.js.gz");
            byte[] bytes = new byte[packed.Length];
            packed.ReadExactly(bytes);
            return bytes;
        }
    }

    private static Stream Open(string name) => typeof(PageAssets).Assembly.GetManifestResourceStream(name)!;

    private static string Read(string name)
    {
        using var reader = new StreamReader(Open(name));
        return reader.ReadToEnd();
    }
}
