namespace FlightGuidance.Onboard.Model;

/// <summary>A <see cref="ManoeuvreCommand"/> as a value, which can be made in flight without allocating.</summary>
internal readonly record struct Manoeuvre(double AtS, int Formation, double DurationS, double TurnStartS, double TurnDurationS)
{
    public Corridor? Corridor { get; init; }

    public SlotAssignment Assignment { get; init; }

    public double EndS => AtS + DurationS;

    /// <summary>It is flown over the whole seconds within it.</summary>
    public long StartTick => (long)Math.Ceiling(AtS - ManoeuvreCommand.RoundingS);

    public long EndTick => Math.Max(StartTick + 1, (long)Math.Floor(EndS + ManoeuvreCommand.RoundingS));

    public static Manoeuvre Of(ManoeuvreCommand command) =>
        new(command.AtS, command.Formation, command.DurationS, command.SlewStartS, command.SlewDurationS)
        {
            Corridor = command.Corridor,
            Assignment = command.Assignment,
        };

    public bool Overlaps(in Manoeuvre other) =>
        AtS < other.EndS - ManoeuvreCommand.RoundingS && other.AtS < EndS - ManoeuvreCommand.RoundingS;
}
