using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Studies;

internal static class ProgramStartCheck
{
    /// <summary>Starts the program and reads its first line, so that a mistyped name does not fail a thousand runs.</summary>
    /// <exception cref="BadInputException">The program cannot fly this scenario.</exception>
    public static void CheckStarts(this OutsideProgram program, Scenario scenario, CancellationToken cancel)
    {
        OutsideFlight.CheckCanFly(scenario);
        try
        {
            using ProgramSession session = new(program, ShortestDurations.Resolve(scenario, cancel: cancel), cancel);
            session.Greet();
            session.End();
        }
        catch (InfeasibleRequestException)
        {
            // Such a point of a trade is never flown, and its row says why.
        }
        catch (NoAnswerException failure)
        {
            throw new BadInputException($"At its start, the flight code {program.Name} {failure.Message}", failure);
        }
    }
}
