namespace FlightGuidance.Simulation.Avionics.Outside;

/// <summary>
/// Finds the file that a shell would start for a word. .NET's own search is not used, because it looks beside fgsim first and
/// then in the working folder, even for a word such as ./law.
/// </summary>
internal static class ProgramLocator
{
    private const UnixFileMode AnyExecute = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    /// <summary>The full path, or null for a bare name that is not on the PATH.</summary>
    public static string? Find(string word) => Find(word, Environment.GetEnvironmentVariable("PATH") ?? "");

    public static string? Find(string word, string searchPath)
    {
        if (string.IsNullOrWhiteSpace(word) || word.Contains('\0'))
        {
            return null;
        }

        if (Path.GetFileName(word) != word)
        {
            // A file that cannot be started is still the one meant, and starting it gives the system's reason.
            return FullPath(Spellings(word).FirstOrDefault(File.Exists) ?? word);
        }

        // An empty entry of the PATH is the working folder.
        return searchPath.Split(Path.PathSeparator)
            .SelectMany(folder => Spellings(FullPath(Path.Combine(folder, word))))
            .FirstOrDefault(IsExecutable);
    }

    // Path.GetFullPath would take "link/.." out by its spelling, where the system follows the link.
    private static string FullPath(string path) =>
        OperatingSystem.IsWindows() ? Path.GetFullPath(path) : Path.Combine(Environment.CurrentDirectory, path);

    private static IEnumerable<string> Spellings(string path) => OperatingSystem.IsWindows()
        ? (Environment.GetEnvironmentVariable("PATHEXT") ?? ".COM;.EXE")
            .Split(';', StringSplitOptions.RemoveEmptyEntries)
            .Select(extension => path + extension)
            .Concat(Path.HasExtension(path) ? [path] : [])
        : [path];

    private static bool IsExecutable(string path)
    {
        try
        {
            return File.Exists(path) && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & AnyExecute) != 0);
        }
        catch (IOException)
        {
            // A link that leads nowhere.
            return false;
        }
    }
}
