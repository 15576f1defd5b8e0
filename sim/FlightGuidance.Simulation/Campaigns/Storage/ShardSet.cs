using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Campaigns;

/// <summary>
/// Folders that together hold every run of one campaign, each exactly once. None can change until this is disposed of.
/// </summary>
internal sealed class ShardSet : IDisposable
{
    private const int MostNamed = 20;

    private readonly List<Journal> _shards = [];

    /// <exception cref="BadInputException">
    /// Names every shard that is unreadable, foreign, doubled, unfinished or missing.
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

        // The campaign that most folders share is the one meant, so that the odd one is named wherever it stands.
        CampaignHeader? common = _shards.Select(shard => shard.Header)
            .MaxBy(header => _shards.Count(shard => Foreignness(shard.Header, header) is null));
        problems.AddRange(common is null ? [] : Problems(common));
        if (common is null || problems.Count > 0)
        {
            Dispose();
            throw new BadInputException(string.Join('\n', problems.Prepend("These shards cannot be merged:")));
        }

        Header = common with { Shard = Shard.Whole };
    }

    /// <summary>The whole campaign.</summary>
    public CampaignHeader Header { get; }

    public void CopyTo(Journal whole)
    {
        foreach (RunRow row in _shards.SelectMany(shard => shard.Rows))
        {
            whole.Add(row);
        }
    }

    public void Dispose() => _shards.ForEach(shard => shard.Dispose());

    private static string? Foreignness(CampaignHeader header, CampaignHeader common) =>
        header.DifferenceFrom(common)
        ?? (header.Shard.Count == common.Shard.Count ? null : $"it is shard {header.Shard}, not one of {common.Shard.Count}");

    private IEnumerable<string> Problems(CampaignHeader common)
    {
        List<Journal> own = [];
        foreach (Journal shard in _shards)
        {
            if (Foreignness(shard.Header, common) is { } difference)
            {
                yield return $"{shard.Folder} is foreign: {difference}.";
                continue;
            }

            own.Add(shard);
            if (shard.Recorded < shard.Header.RunsInShard)
            {
                yield return $"Shard {shard.Header.Shard} in {shard.Folder} is unfinished, with {shard.Recorded} of its "
                    + $"{shard.Header.RunsInShard} runs. Repeat its command to resume it.";
            }
        }

        ILookup<int, string> folders = own.ToLookup(shard => shard.Header.Shard.Index, shard => shard.Folder);
        foreach (IGrouping<int, string> doubled in folders.Where(copies => copies.Count() > 1))
        {
            yield return $"Shard {common.Shard with { Index = doubled.Key }} is doubled: {string.Join(" and ", doubled)}.";
        }

        foreach (int index in Enumerable.Range(0, common.Shard.Count).Where(index => !folders.Contains(index)).Take(MostNamed))
        {
            yield return $"Shard {common.Shard with { Index = index }} is missing.";
        }

        if (common.Shard.Count - folders.Count - MostNamed is > 0 and int more)
        {
            yield return $"{more} more shards are missing.";
        }
    }
}
