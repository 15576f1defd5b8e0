using System.Text.Json;
using System.Text.RegularExpressions;
using FlightGuidance.Onboard.Executive;

namespace FlightGuidance.Onboard.Tests.Executive;

internal sealed partial class ModeTableTests
{
    private const string UpdateVariable = "FGSIM_UPDATE_MODES";

    // A cell is the mode entered, or a dot; then ! if all is given up for a guard leg; then > and the transfer that is wanted.
    private const string Expected = """
        Trigger             Hold            Drift           Manoeuvre       Escape          Safe            Backup
        SlotsReached        .               Hold            Hold            .               .               .
        DriftReached        .               Drift           Drift           .               .               .
        ManoeuvreBegun      Manoeuvre       Manoeuvre       Manoeuvre       Manoeuvre       Manoeuvre       Manoeuvre
        BackupBegun         .               .               .               .               Backup          Backup
        Failure             Escape!>Safety  Escape!>Safety  Escape!>Safety  Escape!>Safety  Escape!>Safety  Escape!>Safety
        Abort               Escape!>Safety  Escape!>Safety  Escape!>Safety  Escape!>Safety  Escape!>Safety  Escape!>Safety
        Recovery            .!>Slots        .!>Slots        .!>Slots        .!>Slots        .!>Slots        .!>Slots
        RecoveryWithNoHome  Drift!          Drift!          Drift!          Drift!          Drift!          Drift!
        Clear               .               .               .               Safe            .               .
        ClearInService      .               .               .               .               .               .
        BackupImpossible    .               .               .               .               .               .
        BlackoutAhead       .!>Slots        .!>Slots        .!>Slots        .!>Safety       .!>Safety       .!>Backup
        RecoveryTimedOut    .               .               .               .               .>Backup        .
        HoldDisturbed       .!>Slots        .!>Slots        .!>Slots        .!>Safety       .!>Safety       .!>Backup
        StationsUnsafe      Drift!          Drift!          Manoeuvre!      Escape!         Safe!           Backup!>Backup
        NoReturnFound       Drift           .               .               .               .               .
        Cancel              .               .               Drift!>Slots    .               .               .
        """;

    private static readonly FlightMode[] Modes = Enum.GetValues<FlightMode>();

    private static readonly (FlightMode Mode, Trigger Trigger, Transition Result)[] Cells = CellsWith(Latches.None);

    [Test]
    public void EveryCellIsAsExpected()
    {
        string[][] rows = [.. Expected.Split('\n').Select(row => row.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        IEnumerable<string> expected =
            rows.Skip(1).SelectMany(row => row.Zip(rows[0], (cell, mode) => $"{mode} on {row[0]}: {cell}").Skip(1));

        Assert.That(Cells.Select(cell => $"{cell.Mode} on {cell.Trigger}: {Spell(cell.Result)}"), Is.EquivalentTo(expected));
    }

    [Test]
    public void AfterAnAbortWhatWouldLeadBackToTheSlotsLeadsToSafety() => Assert.Multiple(() =>
    {
        Assert.That(
            CellsWith(Latches.Aborted).Except(Cells).Select(cell => $"{cell.Trigger}: {Spell(cell.Result)}").Distinct(),
            Is.EquivalentTo(new[]
            {
                "Recovery: Escape!>Safety", "RecoveryWithNoHome: Escape!>Safety", "Cancel: Escape!>Safety",
                "ClearInService: Safe",
            }));
        Assert.That(
            CellsWith(Latches.Aborted).Where(cell => IsContingency(cell.Mode)).Select(cell => cell.Result.Intent.Wants),
            Has.None.EqualTo(Goal.Slots));
    });

    [Test]
    public void ABackupThatIsRuledOutIsNotWantedAgain() => Assert.That(
        CellsWith(Latches.BackupRuledOut).Except(Cells),
        Is.EqualTo(new[] { (FlightMode.Safe, Trigger.RecoveryTimedOut, default(Transition)) }));

    [TestCase(nameof(Latches.Aborted), "Abort", "SlotsReached DriftReached")]
    [TestCase(nameof(Latches.BackupRuledOut), "BackupImpossible", "Failure Abort")]
    [TestCase(nameof(Latches.AvoidsBlackouts), "BlackoutAhead", "")]
    public void EachLatchIsSetAndClearedOnlyByItsTriggers(string name, string setters, string clearers)
    {
        Latches latch = Enum.Parse<Latches>(name);
        string Triggers(Func<Transition, Latches> change) =>
            string.Join(' ', Cells.Where(cell => change(cell.Result).Has(latch)).Select(cell => cell.Trigger).Distinct());

        Assert.That((Triggers(result => result.Sets), Triggers(result => result.Clears)), Is.EqualTo((setters, clearers)));
    }

    [Test]
    public void AnEscapeBeginsOnEveryFailureAndAlwaysGivesUpWhatWasFlown() => Assert.Multiple(() =>
    {
        Assert.That(Where(Trigger.Failure, Trigger.Abort).Select(result => result.Enters), Has.All.EqualTo(FlightMode.Escape));
        Assert.That(
            Cells.Where(cell => cell.Result.Enters == FlightMode.Escape).Select(cell => cell.Result.Intent.StartsGuardLeg),
            Has.All.True);
        Assert.That(Where(Trigger.Failure, Trigger.Abort).Select(result => result.Intent.Wants), Has.All.EqualTo(Goal.Safety));
    });

    [Test]
    public void NoTroubleInAHoldAndNoChangeOfThrustersIsIgnored() => Assert.That(
        Where(Trigger.HoldDisturbed, Trigger.StationsUnsafe, Trigger.Recovery, Trigger.RecoveryWithNoHome)
            .Select(result => result.Intent.StartsGuardLeg),
        Has.All.True);

    [Test]
    public void AContingencyEndsOnlyByARecoveryOrAManoeuvre() => Assert.That(
        Cells.Where(cell => IsContingency(cell.Mode) && !IsContingency(cell.Result.Enters ?? cell.Mode))
            .Select(cell => cell.Trigger).Distinct(),
        Is.EquivalentTo(new[] { Trigger.ManoeuvreBegun, Trigger.RecoveryWithNoHome }));

    [Test]
    public void OnlyTransfersAreWantedAndThoseOfAContingencyOnlyInOne() => Assert.That(
        Cells.Where(cell => cell.Result.Intent.Wants switch
        {
            Goal.None or Goal.Slots => false,
            Goal.Safety or Goal.Backup => !IsContingency(cell.Result.Enters ?? cell.Mode),
            _ => true,
        }),
        Is.Empty);

    [Test]
    public void EveryModeCanBeReachedFrom([Values] FlightMode start)
    {
        HashSet<FlightMode> reached = [start];
        for (int step = 0; step < Modes.Length; step++)
        {
            reached.UnionWith([.. Cells.Where(cell => reached.Contains(cell.Mode)).Select(cell => cell.Result.Enters ?? start)]);
        }

        Assert.That(reached, Is.EquivalentTo(Modes));
    }

    [Test]
    public void TheManualsDiagramIsDrawnFromTheTable()
    {
        string path = Path.Combine(Checkout.Root, "docs", "reference", "modes.md");
        if (Environment.GetEnvironmentVariable(UpdateVariable) is not null)
        {
            File.WriteAllText(path, DiagramInText().Replace(File.ReadAllText(path), Diagram()));
        }

        Assert.That(
            DiagramInText().Match(File.ReadAllText(path)).Value,
            Is.EqualTo(Diagram()),
            $"Run this test with {UpdateVariable}=1 to draw it again.");
    }

    private static (FlightMode Mode, Trigger Trigger, Transition Result)[] CellsWith(Latches latches) =>
        [
            .. from trigger in Enum.GetValues<Trigger>()
               from mode in Modes
               select (mode, trigger, ModeTable.Of(mode, latches, trigger)),
        ];

    // An arrow for each change of mode. A trigger that leads from every mode to the same one is drawn once.
    private static string Diagram()
    {
        IEnumerable<string> arrows =
            from cell in Cells
            let fromAny = Where(cell.Trigger).All(result => result.Enters == cell.Result.Enters)
            where cell.Result.Enters is { } entered && (fromAny || entered != cell.Mode)
            let source = fromAny ? "any" : Words(cell.Mode)
            group Words(cell.Trigger) by $"{source} --> {Words(cell.Result.Enters!.Value)}" into arrow
            select $"    {arrow.Key}: {string.Join(", ", arrow.Distinct())}\n";
        return $"```mermaid\nstateDiagram-v2\n    state \"any mode\" as any\n{string.Concat(arrows)}```";
    }

    private static string Words(Enum name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name.ToString()).Replace('-', ' ');

    private static string Spell(Transition result) =>
        (result.Enters?.ToString() ?? ".") + (result.Intent.StartsGuardLeg ? "!" : "")
        + (result.Intent.Wants == Goal.None ? "" : $">{result.Intent.Wants}");

    private static IEnumerable<Transition> Where(params Trigger[] triggers) =>
        Cells.Where(cell => triggers.Contains(cell.Trigger)).Select(cell => cell.Result);

    private static bool IsContingency(FlightMode mode) => mode is FlightMode.Escape or FlightMode.Safe or FlightMode.Backup;

    [GeneratedRegex("```mermaid\n[^`]*```")]
    private static partial Regex DiagramInText();
}
