namespace FlightGuidance.Cli.Tests.Shell;

internal sealed class ManualTests
{
    [Test]
    public void TheManualNamesEveryCommandAndOption()
    {
        string manual = File.ReadAllText(Path.Combine(Checkout.Root, "docs", "reference", "commands.md"));
        string[] words = manual.Split([' ', '`', '=', '\n']);
        IEnumerable<string> names = CommandList.Create()
            .SelectMany(
                command => command.Options.Where(option => !option.Hidden).Select(option => option.Name).Append(command.Name));
        Assert.That(names.Except(words), Is.Empty);
    }
}
