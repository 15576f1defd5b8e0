using FlightGuidance.Onboard.Model;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Planning;

internal static class PassiveSafetyCheck
{
    /// <summary>Refuses a passive time that the end formations of a stored command cannot give.</summary>
    /// <exception cref="InfeasibleRequestException">With the longest time that they can.</exception>
    public static void ThrowIfImpossible(Scenario scenario)
    {
        bool isRequired = scenario.Guidance is { PassiveSafeS: > 0, Enabled: true };
        for (int index = 0; index < scenario.Commands.Length && isRequired; index++)
        {
            if (scenario.Commands[index].UplinkAtS is null
                && new ManoeuvrePlanner(scenario.ToFlightConfiguration().Anchored(), index).DiagnoseEnds() is
                { Limit: BindingLimit.StartNotPassivelySafe or BindingLimit.TargetNotPassivelySafe } diagnosis)
            {
                throw new InfeasibleRequestException(DiagnosisWording.Of(scenario, index, diagnosis, shortestS: null));
            }
        }
    }
}
