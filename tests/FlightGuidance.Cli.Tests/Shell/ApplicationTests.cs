using System.CommandLine;
using FlightGuidance.Cli.Shell;
using Microsoft.Extensions.Time.Testing;

namespace FlightGuidance.Cli.Tests.Shell;

internal sealed class ApplicationTests
{
    private static readonly string[] Commands = [.. CommandList.Create().Select(command => command.Name)];

    [Test]
    public void TheVersionIsOneLine() => Assert.That(Fgsim.Run("--version").Output, Does.Match(@"\A\d+\.\d+\.\d+\n\z"));

    [TestCaseSource(nameof(Commands))]
    public void HelpShowsExamplesThatTheCommandAccepts(string name)
    {
        Fgsim help = Fgsim.Run(name, "--help");
        string[] examples =
        [
            .. help.Output.Split("Examples:")[1].Split('\n').Where(line => line.StartsWith("  fgsim ", StringComparison.Ordinal)),
        ];
        var root = new Command("fgsim") { CommandList.Create().Single(command => command.Name == name) };

        Assert.That(help.Status, Is.Zero);
        Assert.That(examples, Is.Not.Empty);
        Assert.That(examples.SelectMany(example => root.Parse(example.Trim()).Errors).Select(error => error.Message), Is.Empty);
        Assert.That(Fgsim.Run("--help").Output, Does.Contain(examples[0]));
    }

    [TestCase("fly epm-hold", "'fly' is not a command")]
    [TestCase("run", "argument missing")]
    [TestCase("run epm-hold --colour", "--colour")]
    [TestCase("run epm-hold --seed one", "--seed takes a whole number")]
    [TestCase("run epm-hold --seed", "--seed")]
    [TestCase("run epm-hold --set seed=18446744073709551615", "64 bits")]
    [TestCase("run epm-hold --realtime 0", "--realtime takes a number above zero")]
    [TestCase("run epm-hold --realtime 1,5", "not '1,5'")]
    [TestCase("run epm-hold --realtime NaN", "not 'NaN'")]
    [TestCase("plan epm-hold --method best", "search or paper")]
    [TestCase("run @missing", "@missing")]
    public void BadArgumentsAreNamedOnTheErrorStreamWithStatusTwo(string arguments, string cause)
    {
        Fgsim result = Fgsim.Run(arguments.Split(' '));
        Assert.That((result.Status, result.Output), Is.EqualTo((2, "")));
        Assert.That(result.Error, Does.StartWith("error: ").And.Contain(cause).And.Not.Contain("   at "));
    }

    [Test]
    public void TextIsNeitherMarkupNorControlCodes([Values] bool styled)
    {
        const string Name = "[red]x[/]\u001b]0;title\a";
        var text = new StringWriter();
        var terminal = new Terminal(text, text, styled, styled);

        terminal.Table([Name, "Value"], [[Name, "1"]]);
        terminal.Verdict(true, Name);
        terminal.Warning(Name);
        terminal.Error(Name);
        Assert.That(text.ToString().Split("[red]x[/]?]0;title?"), Has.Length.EqualTo(6));
        Assert.That(terminal.WithProgress(Name, _ => 1), Is.EqualTo(1));
        Assert.That(text.ToString().IndexOf("\u001b]", StringComparison.Ordinal), Is.Negative);
    }

    [Test]
    public void APlainTableIsAlignedAndNeverWrapped()
    {
        var text = new StringWriter { NewLine = "\n" };
        string wide = new('x', 300);
        new Terminal(text, text).Table(["Name", "Value", "Note"], [["a", "1.5 m", wide], ["longer", "12.5 m", ""]]);
        Assert.That(text.ToString(), Is.EqualTo($"Name     Value  Note\na        1.5 m  {wide}\nlonger  12.5 m\n"));
    }

    [Test]
    public void PlainProgressGivesTheTimeLeftWithoutFloodingALog()
    {
        var text = new StringWriter { NewLine = "\n" };
        var time = new FakeTimeProvider();
        var progress = new PlainProgress(text, "Flying", time);

        // A start that takes 10 s for its first percent, and then a percent in every second.
        time.Advance(TimeSpan.FromSeconds(9));
        for (int percent = 1; percent <= 100; percent++)
        {
            time.Advance(TimeSpan.FromSeconds(1));
            progress.Report(percent / 100.0);
        }

        progress.Report(1);
        Assert.That(
            text.ToString(),
            Does.StartWith("Flying: 0%\nFlying: 1%\nFlying: 3%\nFlying: 5%\n")
                .And.Contain("Flying: 11%, 00:01:29 left\nFlying: 13%, 00:01:27 left\n")
                .And.Contain("Flying: 89%, 00:00:11 left\n")
                .And.EndWith(" left\nFlying: 100%\n"));
    }

    [TestCase("run epm-hold --sed 3", "'--sed' is not an option of run. Did you mean '--seed'?")]
    [TestCase("run --sed 3 epm-hold", "Did you mean '--seed'?")]
    [TestCase("campaign epm-hold --runs 2 --worker=2", "Did you mean '--workers'?")]
    [TestCase("merge a b --out c --forse", "Did you mean '--force'?")]
    [TestCase("run epm-hold --otu here", "Did you mean '--out'?")]
    [TestCase("rnu epm-hold", "Did you mean 'run'?")]
    [TestCase("campain epm-hold", "Did you mean 'campaign'?")]
    public void AMisspeltWordGetsASuggestion(string arguments, string expected)
    {
        Fgsim result = Fgsim.Run(arguments.Split(' '));
        Assert.That(result.Status, Is.EqualTo(2));
        Assert.That(result.Error, Does.Contain(expected));
    }
}
