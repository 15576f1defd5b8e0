using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Reporting.Files;

/// <summary>The list of the files that fgsim put in a folder. It tells an earlier result from the user's own files.</summary>
internal static class ResultManifest
{
    public const string FileName = ".fgsim-files";

    private const string Heading = "fgsim result, formatVersion 1";

    public static void Write(string folder)
    {
        string[] names = [Heading, .. Entries(folder).Where(name => name != FileName)];
        TextFile.WriteWhole(Path.Combine(folder, FileName), writer => Array.ForEach(names, writer.WriteLine));
    }

    /// <summary>Something in the folder that fgsim did not put there, or null.</summary>
    public static string? FirstForeignEntry(string folder)
    {
        string path = Path.Combine(folder, FileName);
        string[] lines = File.Exists(path) ? File.ReadAllLines(path) : [Heading];
        if (lines is not [Heading, .. string[] written])
        {
            throw new BadInputException(
                $"{path} does not start with '{Heading}', so a newer fgsim wrote it. Choose another --out.");
        }

        return Entries(folder).Except([FileName, .. written]).FirstOrDefault();
    }

    private static IEnumerable<string> Entries(string folder) =>
        Directory.EnumerateFileSystemEntries(folder, "*", SearchOption.AllDirectories)
            .Select(entry => Path.GetRelativePath(folder, entry).Replace(Path.DirectorySeparatorChar, '/'))
            .Where(name => !OutputFolder.IsStaging(name))
            .Order(StringComparer.Ordinal);
}
