namespace FlightGuidance.Onboard.Tests.Layers;

/// <summary>
/// The layers of each project from the bottom up, as docs/develop/architecture.md states them, and the breaches of them.
/// </summary>
internal static class LayerOrder
{
    /// <summary>The files that lie in a project's own folder join the layers, so they come last.</summary>
    public static readonly Dictionary<string, string[]> Of = new()
    {
        ["Onboard"] = ["Model", "Navigation", "Bodies", "Health", "Actuation", "Guidance", "Executive", "Succession", ""],
        ["Protocol"] = ["Words", "Json", "Frames", "Definition", "Wire", "Serving", "Standby", "Fmi"],
        ["Environment"] = ["Base", "Time", "Earth", "Weather", "Forces", "OrbitFiles"],
        ["Simulation"] =
        [
            "Common", "Scenarios", "Loading", "World", "Protocol", "Avionics", "Loop", "Planning", "Assessment", "Studies",
            "Library",
        ],
        ["Reporting"] =
            ["Text", "Files", "Exports", "Burns", "Overviews", "Html", "Runs", "Campaigns", "Comparisons", "Budgets"],
        ["Cli"] = ["Shell", "Commands", ""],
    };

    public static string LayerOf(string folder) => folder.Split('/')[0];

    public static IEnumerable<string> UsesOfALaterLayer(string project, FolderUse[] uses) =>
        from use in uses
        where Array.IndexOf(Of[project], LayerOf(use.To)) > Array.IndexOf(Of[project], LayerOf(use.From))
        select use.Example;

    /// <summary>The uses that lie on a cycle of folders, be they layers or the folders within one.</summary>
    public static IEnumerable<string> UsesOnACycle(FolderUse[] uses)
    {
        ILookup<string, string> used = uses.DistinctBy(use => (use.From, use.To)).ToLookup(use => use.From, use => use.To);
        bool Reaches(string from, string to, HashSet<string> seen) =>
            from == to || (seen.Add(from) && used[from].Any(next => Reaches(next, to, seen)));
        return uses.GroupBy(use => (use.From, use.To))
            .Where(group => Reaches(group.Key.To, group.Key.From, []))
            .SelectMany(group => group.Select(use => use.Example).Distinct());
    }
}
