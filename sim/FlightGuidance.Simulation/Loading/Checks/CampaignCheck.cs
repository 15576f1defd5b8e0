using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>
/// Checks the form of the keys that only a campaign reads. What their paths and figures name is checked by the campaign.
/// </summary>
internal static class CampaignCheck
{
    public static void Check(Scenario scenario, LoadDiagnostics diagnostics)
    {
        foreach ((int index, ValueDispersionSpec value) in scenario.Dispersions.Values.Index())
        {
            string path = $"dispersions.values[{index}]";
            if (diagnostics.AreValid(path)
                && new object?[] { value.Factor, value.Range, value.Sigma }.Count(each => each is not null) != 1)
            {
                diagnostics.AddError(path, "give exactly one of factor, range and sigma.");
            }
        }

        HashSet<string> ids = new(StringComparer.OrdinalIgnoreCase);
        foreach ((int index, VerificationSpec entry) in scenario.Verification.Index())
        {
            string path = $"verification[{index}]";
            string? problem = !diagnostics.AreValid(path) ? null
                : !ids.Add(entry.Id) ? $"the id {UserText.Quote(entry.Id)} is given twice."
                : entry is { AtMost: null, AtLeast: null } ? "give a limit: atMost, atLeast or both."
                : entry.AtLeast > entry.AtMost ? "atLeast is above atMost, so no run could meet it."
                : null;
            if (problem is not null)
            {
                diagnostics.AddError(path, problem);
            }
        }
    }
}
