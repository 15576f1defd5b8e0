using System.Runtime.Versioning;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Tests.Scenarios;

namespace FlightGuidance.Simulation.Tests.Outside;

[Platform(Exclude = "Win"), UnsupportedOSPlatform("windows")]
internal sealed class ProgramLocatorTests
{
    [Test]
    public void ABareNameIsTheFirstExecutableFileOnThePath()
    {
        using SampleFolder first = new(), second = new(), third = new();
        string[] files = [first.Write("law", "text"), second.Write("law", "#!/bin/sh"), third.Write("law", "#!/bin/sh")];
        Array.ForEach(files[1..], file => File.SetUnixFileMode(file, UnixFileMode.UserRead | UnixFileMode.UserExecute));

        Assert.That(ProgramLocator.Find("law", string.Join(':', files.Select(Path.GetDirectoryName))), Is.EqualTo(files[1]));
    }

    [Test]
    public void NothingIsLookedForBesideTheRunningProgram()
    {
        string beside = Path.GetFileName(Environment.ProcessPath!);

        Assert.That(ProgramLocator.Find(beside, "/no/such/folder"), Is.Null);
        Assert.That(ProgramLocator.Find($"./{beside}", ""), Is.EqualTo($"{Environment.CurrentDirectory}/./{beside}"));
    }

    [Test]
    public void AProgramOnThePathIsFingerprinted()
    {
        OutsideProgram shell = new OutsideProgram(["sh"], 1).WithFingerprint();

        Assert.That(shell.HasSameFilesAs(new OutsideProgram(["sh"], 1).WithFingerprint()), Is.True);
        Assert.That(shell.HasSameFilesAs(new OutsideProgram(["cat"], 1).WithFingerprint()), Is.False);
        Assert.That(shell.HasSameFilesAs(shell with { SearchedFingerprint = null }), Is.True, "as in an older journal");
    }
}
