using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Ccsds;

namespace FlightGuidance.Simulation.Scenarios;

/// <summary>Reads the CCSDS files that a scenario names, all at one epoch.</summary>
/// <param name="folder">The folder of the scenario's file.</param>
/// <param name="problems">Where a refusal goes.</param>
internal sealed class StateFiles(string folder, Problems problems)
{
    /// <summary>The scenario's own, or else that of the first file read.</summary>
    public DateTimeOffset? Epoch { get; set; }

    /// <summary>The state at the epoch, or null after adding a problem.</summary>
    /// <param name="file">The file's name, as the scenario gives it.</param>
    /// <param name="path">The key that names it.</param>
    /// <param name="gravity">For states between those of an ephemeris.</param>
    /// <param name="mayMoveEpoch">If the file does not cover the epoch, its start becomes the epoch.</param>
    public InertialState? Read(string file, string path, GravitySpec gravity, bool mayMoveEpoch)
    {
        string location = problems.Given(path)?.IsOverride == true ? file : Path.Combine(folder, file);
        OrbitMessage message;
        try
        {
            message = OrbitMessageReader.Read(location);
        }
        catch (BadInputException error)
        {
            problems.Add(path, error.Message);
            return null;
        }

        if (Epoch is null || (mayMoveEpoch && !message.Covers(Epoch.Value)))
        {
            Epoch = message.Start;
        }

        InertialState? state = message.StateAt(Epoch.Value, gravity.Field);
        string? problem = state is { } found
            ? OrbitCheck.AltitudeProblem(found, gravity)
            : $"there is no state at the scenario's epoch, {EpochFormat.ToText(Epoch.Value)}. "
                + $"The file runs from {EpochFormat.ToText(message.Start)} to {EpochFormat.ToText(message.End)}.";
        if (problem is not null)
        {
            problems.Add(path, $"{location}: {problem}");
            return null;
        }

        return state;
    }
}
