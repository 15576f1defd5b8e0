using FlightGuidance.Simulation.Protocol.Frames;
using FlightGuidance.Simulation.Protocol.Json;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Protocol.Wire;

/// <summary>Warns once of each member that a simulator sends and the protocol does not have, since it may be misspelt.</summary>
internal sealed class UnknownMemberWarnings(Action<string> warn)
{
    // A simulator that makes up a new name in every line must fill neither the memory nor the terminal.
    private const int MostWarnings = 20;

    private readonly HashSet<string> _warnedOf = [];

    public void Check(WireValue line, long tick)
    {
        foreach (UnknownMember member in SensorLine.UnknownMembers(line).TakeWhile(_ => _warnedOf.Count < MostWarnings))
        {
            string path = member.Within + UserText.Printable(member.Name);
            if (_warnedOf.Add(path))
            {
                warn(FormattableString.Invariant($"The line of tick {tick} has the unknown member {path}, which is ignored. ")
                    + UserText.SuggestAlternatives(member.Name, member.Allowed));
            }
        }
    }
}
