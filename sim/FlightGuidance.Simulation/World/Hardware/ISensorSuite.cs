using FlightGuidance.Onboard;
using FlightGuidance.Simulation.World.Faults;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>The navigation sensors of all the satellites.</summary>
internal interface ISensorSuite
{
    /// <summary>Measures the truth, and gives what arrives at this tick. Called once for every tick, in order.</summary>
    void Read(long tick, FormationTruth truth, FaultSchedule faults, Span<SatelliteReading> readings);

    /// <summary>Gives the baselines that came with the latest readings, and returns how many.</summary>
    int ReadBaselines(Span<Baseline> baselines);
}
