using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Design;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Studies.Campaigns.Storage;

/// <summary>
/// A campaign that another build of fgsim began. That build spelt the scenario with other keys, so the scenario is
/// loaded anew before it is compared with a command's.
/// </summary>
internal sealed class OtherBuildCampaign
{
    private readonly string _folder;
    private readonly Scenario _scenario;

    private OtherBuildCampaign(string folder, CampaignHeader header)
    {
        (_folder, Header) = (folder, header);
        try
        {
            _scenario = ScenarioLoader.Parse(header.ScenarioJson);
        }
        catch (BadInputException problem)
        {
            throw Refusal($"this fgsim cannot load its scenario ({problem.Message})");
        }
    }

    public CampaignHeader Header { get; }

    /// <summary>Null if the folder holds no campaign, or one of this build.</summary>
    public static OtherBuildCampaign? In(string folder) =>
        Journal.HeaderIn(folder) is { IsOfAnotherBuild: true } header ? new(folder, header) : null;

    /// <summary>Takes each "shortest" duration as that build found it, since this one's search may end elsewhere.</summary>
    public Scenario WithItsShortestDurations(Scenario asked)
    {
        double[] durationsS =
            [.. asked.Commands.Zip(_scenario.Commands, (given, flown) => given.DurationS ?? flown.DurationS).OfType<double>()];
        return durationsS.Length == asked.Commands.Length ? asked.WithCommandDurations(durationsS) : asked;
    }

    /// <exception cref="BadInputException">The command asks for another campaign than this.</exception>
    public void CheckIs(Campaign asked, Shard shard)
    {
        CampaignHeader expected = CampaignHeader.Of(asked, shard) with { Fingerprint = null };
        CampaignHeader restated = Header with
        {
            Program = expected.Program,
            Fingerprint = null,
            ScenarioJson = Header.Kind == CampaignKind.Trade
                ? Header.ScenarioJson
                : ScenarioWriter.ToJson(_scenario with { FormatVersion = asked.Scenario.FormatVersion }),
        };
        if (restated.DifferenceOrShardFrom(expected) is { } difference)
        {
            throw Refusal(difference);
        }
    }

    private BadInputException Refusal(string difference) => new(
        $"{_folder} holds another campaign: {difference}. Choose another --out, or add --force to replace it.\n"
        + $"It was flown by fgsim {Header.Program}. To read it as it is: fgsim merge {ShellWords.Quote(_folder)} --out FOLDER");
}
