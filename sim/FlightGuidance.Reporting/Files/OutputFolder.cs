using FlightGuidance.Simulation.Studies.Campaigns.Storage;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Reporting.Files;

/// <summary>
/// A result that is written aside and moved into place once it is whole. Disposing of it before then leaves nothing
/// behind, and an earlier result as it was.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string DefaultParent = "out";
    private const string StagingPrefix = ".fgsim-partial-";

    private readonly string _shownPath;
    private readonly string _target;
    private readonly Occupied _whenOccupied;
    private readonly string[] _createdParents;
    private bool _kept;

    private OutputFolder(string path, Occupied whenOccupied)
    {
        _shownPath = Path.TrimEndingDirectorySeparator(path);
        _target = Resolve(_shownPath);
        _whenOccupied = whenOccupied;
        bool empty = whenOccupied != Occupied.TakeNextName && IsEmptyFolder(_target);
        if (whenOccupied != Occupied.TakeNextName && !empty)
        {
            CheckReplaceable();
        }

        // An empty folder may be a mount point or a shell's working directory, so it is filled and not replaced.
        string parent = empty ? _target : Path.GetDirectoryName(_target)!;
        _createdParents = [.. Ancestry(parent).TakeWhile(folder => !Path.Exists(folder))];
        StagingPath = Directory.CreateDirectory(Path.Combine(parent, StagingPrefix + Path.GetRandomFileName())).FullName;
    }

    private enum Occupied
    {
        Refuse,
        Replace,
        TakeNextName,
    }

    /// <summary>Where the files are to be written.</summary>
    public string StagingPath { get; }

    /// <summary>The folder that the user named: new, empty or, with <paramref name="replace"/>, an earlier result.</summary>
    public static OutputFolder At(string path, bool replace) =>
        string.IsNullOrWhiteSpace(path)
            ? throw new BadInputException("--out needs the name of a folder.")
            : new(path, replace ? Occupied.Replace : Occupied.Refuse);

    /// <summary>A new folder under out/, numbered if the name is taken.</summary>
    public static OutputFolder Fresh(string name) => new(DefaultPath(name), Occupied.TakeNextName);

    public static string DefaultPath(string name) => Path.Combine(DefaultParent, SafeNames.Of(name));

    public static bool IsStaging(string name) => name.StartsWith(StagingPrefix, StringComparison.Ordinal);

    /// <summary>
    /// True if committing would replace <paramref name="other"/>. Links can give a folder several names, so a marker is created
    /// in this folder for a moment and looked for in the other.
    /// </summary>
    public bool WouldReplace(string other)
    {
        if (_whenOccupied != Occupied.Replace || !Directory.Exists(_target))
        {
            return false;
        }

        DirectoryInfo mark = Directory.CreateDirectory(Path.Combine(_target, StagingPrefix + Path.GetRandomFileName()));
        bool isSame = Directory.Exists(Path.Combine(other, mark.Name));
        mark.Delete();
        return isSame;
    }

    public string PathOf(string fileName) => Path.Combine(StagingPath, fileName);

    /// <summary>Where to write a file that the user named. One inside this folder moves into place with the rest.</summary>
    public string Staged(string path)
    {
        string inside = Path.GetRelativePath(_shownPath, path);
        return Path.IsPathRooted(inside) || inside.Split(Path.DirectorySeparatorChar)[0] == ".." ? path : PathOf(inside);
    }

    public StreamWriter CreateText(string fileName) => TextFile.Create(PathOf(fileName));

    public void Write(string fileName, Action<TextWriter> write)
    {
        using StreamWriter writer = CreateText(fileName);
        write(writer);
    }

    /// <summary>
    /// Moves the result into place and returns its path. An interrupted result never replaces an earlier result.
    /// </summary>
    public string Commit(bool complete = true)
    {
        ResultManifest.Write(StagingPath);
        _kept = true;
        if (_whenOccupied == Occupied.TakeNextName)
        {
            return MoveToFreeName(_shownPath);
        }

        try
        {
            return MoveIntoPlace(complete);
        }
        catch (Exception failure) when (failure is BadInputException or IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{failure.Message} The new result is in {StagingPath}.", failure);
        }
    }

    public void Dispose()
    {
        if (_kept)
        {
            return;
        }

        Directory.Delete(StagingPath, recursive: true);
        foreach (string parent in _createdParents.TakeWhile(folder => !Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            Directory.Delete(parent);
        }
    }

    private static string Resolve(string path)
    {
        var folder = new DirectoryInfo(path);
        FileSystemInfo? linked = folder.LinkTarget is null ? null : folder.ResolveLinkTarget(returnFinalTarget: true);
        return Path.TrimEndingDirectorySeparator((linked ?? folder).FullName);
    }

    private static IEnumerable<string> Ancestry(string path)
    {
        for (string? folder = path; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return folder;
        }
    }

    /// <summary>Staging folders that a killed run left behind do not count as contents.</summary>
    private static bool IsEmptyFolder(string path) =>
        Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).All(entry => IsStaging(Path.GetFileName(entry)));

    private void CheckReplaceable()
    {
        if (Ancestry(_target).FirstOrDefault(File.Exists) is { } file)
        {
            throw new BadInputException($"--out {_shownPath}: {file} is a file, not a folder.");
        }

        if (!Directory.Exists(_target))
        {
            return;
        }

        if (File.Exists(Journal.PathIn(_target)))
        {
            throw new BadInputException(
                $"{_shownPath} holds a campaign or a sweep or a trade, which only another one can replace. "
                + "Choose a new or empty --out.");
        }

        if (ResultManifest.FirstForeignEntry(_target) is { } foreign)
        {
            throw new BadInputException(
                $"{_shownPath} holds '{foreign}', which is not part of a result, so not even --force replaces it. "
                + "Choose a new or empty --out.");
        }

        if (_whenOccupied != Occupied.Replace)
        {
            throw new BadInputException(
                $"{_shownPath} holds an earlier result. Add --force to replace it, or choose another --out.");
        }
    }

    private string MoveIntoPlace(bool complete)
    {
        if (IsEmptyFolder(_target))
        {
            foreach (string entry in Directory.GetFileSystemEntries(StagingPath))
            {
                Directory.Move(entry, Path.Combine(_target, Path.GetFileName(entry)));
            }

            Directory.Delete(StagingPath);
        }
        else if (!Path.Exists(_target))
        {
            Directory.Move(StagingPath, _target);
        }
        else if (complete)
        {
            // The folder may have changed while the run went on.
            CheckReplaceable();
            Replace();
        }
        else
        {
            return MoveToFreeName($"{_target}-interrupted");
        }

        return _shownPath;
    }

    private void Replace()
    {
        string earlier = $"{_target}.replaced-{Path.GetRandomFileName()}";
        Directory.Move(_target, earlier);
        try
        {
            Directory.Move(StagingPath, _target);
        }
        catch (IOException)
        {
            Directory.Move(earlier, _target);
            throw;
        }

        Directory.Delete(earlier, recursive: true);
    }

    private string MoveToFreeName(string wanted)
    {
        string path = SafeNames.Numbered(wanted).First(candidate => !Path.Exists(candidate));
        try
        {
            Directory.Move(StagingPath, path);
            return path;
        }
        catch (IOException) when (Path.Exists(path))
        {
            // Another run took the name first.
            return MoveToFreeName(wanted);
        }
    }
}
