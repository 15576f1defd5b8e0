using FlightGuidance.OwnLaw;
using FlightGuidance.Simulation;

// A guidance law of your own against the product's, in the same truth and with the same seeds.
Mission ours = Mission.Load(Path.Combine(AppContext.BaseDirectory, "approach.json")).With("commands.0.durationS", 2700);
Mission yours = ours.FlownBy(configuration => new StraightLineLaw(configuration));

bool allPassed = true;
foreach ((string name, Mission mission) in new[] { ("FlightGuidance", ours), ("Straight line", yours) })
{
    IReadOnlyList<FlightResult> runs = mission.RunCampaign(10);
    Console.WriteLine($"{name}: {runs.Count(run => run.Passed)} of {runs.Count} runs pass, within "
        + $"{100 * runs.Max(run => run.PositionErrorM):F1} cm, for {100 * runs.Average(run => run.DeltaVMps):F2} cm/s");
    allPassed &= runs.All(run => run.Passed);
}

TrajectoryPoint last = yours.Run().Satellites[0].Trajectory[^1];
Console.WriteLine($"At {last.TimeS} s the first satellite is {last.Relative.PositionM.Y:F2} m ahead.");
return allPassed ? 0 : 1;
