using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Studies.Campaigns.Storage;

/// <summary>
/// Folders that together hold every run of one campaign, each exactly once. They are locked until this is disposed of. The shards
/// of another build may lack runs, since this build cannot add them.
/// </summary>
internal sealed class ShardSet : IDisposable
{
    private const int MostNamed = 20;

    private readonly List<Journal> _shards = [];

    /// <exception cref="BadInputException">
    /// Names every shard that is unreadable, foreign or doubled and, if they are this build's, unfinished or missing.
    /// </exception>
    public ShardSet(IEnumerable<string> folders)
    {
        List<string> problems = [];
        foreach (string folder in folders)
        {
            try
            {
                _shards.Add(Journal.Read(folder));
            }
            catch (Exception problem) when (problem is BadInputException or IOException or UnauthorizedAccessException)
            {
                problems.Add(problem.Message);
            }
        }

        // The campaign that most folders share is taken as the one meant, so a stray folder is named even if it is given first.
        CampaignHeader? common = _shards.Select(shard => shard.Header)
            .MaxBy(header => _shards.Count(shard => MismatchWith(shard.Header, header) is null));
        if (common is not null)
        {
            Journal[] own = [.. _shards.Where(shard => MismatchWith(shard.Header, common) is null)];
            Gaps = [.. Unfinished(own), .. Missing(own, common.Shard)];
            problems.AddRange(
                _shards.Except(own).Select(shard => $"{shard.Folder} is foreign: {MismatchWith(shard.Header, common)}."));
            problems.AddRange(Duplicates(own));
            problems.AddRange(common.IsOfAnotherBuild && problems.Count == 0 ? [] : Gaps);
        }

        if (common is null || problems.Count > 0)
        {
            Dispose();
            throw new BadInputException(string.Join('\n', problems.Prepend("These shards cannot be merged:")));
        }

        Header = common with { Shard = Shard.Whole };
    }

    /// <summary>The whole campaign.</summary>
    public CampaignHeader Header { get; }

    /// <summary>A sentence for each shard that is unfinished or missing.</summary>
    public IReadOnlyList<string> Gaps { get; } = [];

    public void CopyTo(Journal whole)
    {
        foreach (RunRow row in _shards.SelectMany(shard => shard.Rows))
        {
            whole.Add(row);
        }
    }

    public void Dispose() => _shards.ForEach(shard => shard.Dispose());

    private static string? MismatchWith(CampaignHeader header, CampaignHeader common) =>
        header.DifferenceFrom(common)
        ?? (header.Shard.Count == common.Shard.Count ? null : $"it is shard {header.Shard}, not one of {common.Shard.Count}");

    private static IEnumerable<string> Unfinished(Journal[] shards) =>
        shards.Where(shard => !shard.IsComplete).Select(shard =>
            $"Shard {shard.Header.Shard} in {shard.Folder} is unfinished, with {shard.Recorded} of its "
            + $"{shard.Header.RunsInShard} runs.{(shard.Header.IsOfAnotherBuild ? "" : " Repeat its command to resume it.")}");

    private static IEnumerable<string> Duplicates(Journal[] shards) =>
        shards.GroupBy(shard => shard.Header.Shard, shard => shard.Folder)
            .Where(copies => copies.Count() > 1)
            .Select(copies => $"Shard {copies.Key} is doubled: {string.Join(" and ", copies)}.");

    private static IEnumerable<string> Missing(Journal[] shards, Shard any)
    {
        HashSet<int> present = [.. shards.Select(shard => shard.Header.Shard.Index)];
        foreach (int index in Enumerable.Range(0, any.Count).Where(index => !present.Contains(index)).Take(MostNamed))
        {
            yield return $"Shard {any with { Index = index }} is missing.";
        }

        if (any.Count - present.Count - MostNamed is > 0 and int more)
        {
            yield return $"{more} more shards are missing.";
        }
    }
}
