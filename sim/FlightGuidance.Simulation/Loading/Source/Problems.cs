using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Source;

/// <summary>
/// Collects all that is wrong with one scenario, by path (<c>satellites[0].massKg</c>), so that it is told at
/// once.
/// </summary>
/// <param name="origin">The file or bundled name that starts each message.</param>
internal sealed class Problems(string origin)
{
    private const int MostShown = 100;

    private readonly Dictionary<string, SourceValue> _given = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _failed = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _holdingFailure = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(int Line, string Message)> _messages = [];

    /// <summary>True once there is more to tell than anyone would read, so that checks may stop.</summary>
    public bool IsFull => _messages.Count >= MostShown;

    public static string Join(string path, string key) => path.Length == 0 ? key : $"{path}.{key}";

    public void NoteGiven(string path, SourceValue value) => _given[path] = value;

    /// <summary>What the user wrote at a path, if anything.</summary>
    public SourceValue? Given(string path) => _given.GetValueOrDefault(path);

    public void Add(string path, string message, SourceValue? at = null)
    {
        MarkFailed(path);
        if (IsFull)
        {
            return;
        }

        at ??= SelfAndAncestors(path).Select(Given).FirstOrDefault(value => value is not null);
        string place = at is null ? "" : at.IsOverride ? "--set " : $"line {at.Line}: ";
        string key = string.Concat(path.Take(200).Select(letter => char.IsControl(letter) ? '?' : letter));
        _messages.Add((at?.Line ?? 0, $"{origin}: {place}{key}{(path.Length == 0 ? "" : ": ")}{message}"));
    }

    /// <summary>The value at a path is not the user's, for a reason that is told elsewhere.</summary>
    public void MarkFailed(string path)
    {
        _failed.Add(path);
        _holdingFailure.UnionWith(SelfAndAncestors(path));
    }

    /// <summary>Whether checks may rely on these values: nothing is wrong with them, in them or with what holds them.</summary>
    public bool AreSound(params string[] paths) =>
        paths.All(path => !_holdingFailure.Contains(path) && !SelfAndAncestors(path).Any(_failed.Contains));

    public void ThrowIfAny()
    {
        if (_messages.Count > 0)
        {
            IEnumerable<string> lines = _messages.OrderBy(problem => problem.Line).Select(problem => problem.Message);
            throw new BadInputException(
                string.Join('\n', IsFull ? lines.Append($"{origin}: stopped after {MostShown} errors.") : lines));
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
