using FlightGuidance.Protocol.Frames;
using FlightGuidance.Protocol.Json;

namespace FlightGuidance.Protocol.Wire;

/// <summary>Warns once of each member that a simulator sends and the protocol does not have, since it may be misspelt.</summary>
/// <param name="warn">Given each warning.</param>
/// <param name="suggest">Words the choice of names for a misspelt one. With null, they are all listed.</param>
internal sealed class UnknownMemberWarnings(
    Action<string> warn, Func<string, IReadOnlyCollection<string>, string>? suggest = null)
{
    // A simulator that makes up a new name in every line must fill neither the memory nor the terminal.
    private const int MostWarnings = 20;

    private readonly HashSet<string> _warnedOf = [];

    public void Check(WireValue line, long tick)
    {
        foreach (UnknownMember member in SensorLine.UnknownMembers(line).TakeWhile(_ => _warnedOf.Count < MostWarnings))
        {
            string path = member.Within + Quoting.Printable(member.Name);
            if (_warnedOf.Add(path))
            {
                warn(FormattableString.Invariant($"The line of tick {tick} has the unknown member {path}, which is ignored. ")
                    + (suggest?.Invoke(member.Name, member.Allowed) ?? $"Allowed: {string.Join(", ", member.Allowed)}."));
            }
        }
    }
}
