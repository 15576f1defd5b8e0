using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Source;

/// <summary>
/// Collects the errors of one scenario by path (<c>satellites[0].massKg</c>), so that they are all reported together. It also
/// remembers where each value was written, and which values later checks can rely on.
/// </summary>
/// <param name="origin">The file or bundled name that starts each message.</param>
internal sealed class LoadDiagnostics(string origin)
{
    private const int MaxErrors = 100;

    private readonly Dictionary<string, SourceValue> _sources = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _invalidPaths = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _pathsContainingErrors = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(int Line, string Message)> _messages = [];

    /// <summary>True once no further error would be shown, so that checks may stop.</summary>
    public bool HasReachedLimit => _messages.Count >= MaxErrors;

    public static string JoinPath(string path, string key) => path.Length == 0 ? key : $"{path}.{key}";

    public void RecordSource(string path, SourceValue value) => _sources[path] = value;

    /// <summary>What the user wrote at a path, if anything.</summary>
    public SourceValue? SourceAt(string path) => _sources.GetValueOrDefault(path);

    public void AddError(string path, string message, SourceValue? at = null)
    {
        MarkInvalid(path);
        if (HasReachedLimit)
        {
            return;
        }

        at ??= SelfAndAncestors(path).Select(SourceAt).FirstOrDefault(value => value is not null);
        string place = at is null ? "" : at.IsOverride ? "--set " : $"line {at.Line}: ";
        string key = string.Concat(path.Take(200).Select(letter => char.IsControl(letter) ? '?' : letter));
        _messages.Add((at?.Line ?? 0, $"{origin}: {place}{key}{(path.Length == 0 ? "" : ": ")}{message}"));
    }

    /// <summary>Marks a value as unreliable without a message, because its error is reported under another path.</summary>
    public void MarkInvalid(string path)
    {
        _invalidPaths.Add(path);
        _pathsContainingErrors.UnionWith(SelfAndAncestors(path));
    }

    /// <summary>True if there is no error at any of these paths, below them, or at one of their ancestors.</summary>
    public bool AreValid(params string[] paths) =>
        paths.All(path => !_pathsContainingErrors.Contains(path) && !SelfAndAncestors(path).Any(_invalidPaths.Contains));

    public void ThrowIfAny()
    {
        if (_messages.Count > 0)
        {
            IEnumerable<string> lines = _messages.OrderBy(problem => problem.Line).Select(problem => problem.Message);
            throw new BadInputException(
                string.Join('\n', HasReachedLimit ? lines.Append($"{origin}: stopped after {MaxErrors} errors.") : lines));
        }
    }

    private static IEnumerable<string> SelfAndAncestors(string path)
    {
        for (int length = path.Length; length > 0; length = path.LastIndexOfAny(['.', '['], length - 1))
        {
            yield return path[..length];
        }

        yield return "";
    }
}
