using System.Text.RegularExpressions;

namespace FlightGuidance.Cli.Tests.Shell;

internal sealed partial class ManualLinkTests
{
    private static readonly string Manual = Path.Combine(Checkout.Root, "docs");

    private static readonly string[] Pages =
        [.. Directory.GetFiles(Checkout.Root, "*.md"), .. Directory.GetFiles(Manual, "*.md", SearchOption.AllDirectories)];

    [Test]
    public void EveryLinkLeadsToAFileAndAHeadingThatExist()
    {
        IEnumerable<string> broken =
            from page in Pages
            from link in LinksOf(page)
            where !Path.Exists(link.File) || (link.Anchor != "" && !AnchorsOf(link.File).Contains(link.Anchor))
            select $"{Path.GetRelativePath(Checkout.Root, page)}: {Path.GetFileName(link.File)}#{link.Anchor}";

        Assert.That(Pages.SelectMany(LinksOf), Is.Not.Empty);
        Assert.That(broken.ToArray(), Is.Empty);
    }

    [Test]
    public void TheIndexLeadsToEveryPage()
    {
        IEnumerable<string> inFolders = Directory.GetDirectories(Manual).SelectMany(folder => Directory.GetFiles(folder, "*.md"));

        Assert.That(inFolders.Except(LinksOf(Path.Combine(Manual, "README.md")).Select(link => link.File)), Is.Empty);
    }

    private static string Prose(string page) => CodeBlock().Replace(File.ReadAllText(page), "");

    private static IEnumerable<(string File, string Anchor)> LinksOf(string page) =>
        from link in RelativeLink().Matches(Prose(page))
        let file = link.Groups["file"].Value
        select (file == "" ? page : Path.GetFullPath(file, Path.GetDirectoryName(page)!), link.Groups["anchor"].Value);

    // As GitHub names them: in lower case, with hyphens for spaces and with no other punctuation.
    private static IEnumerable<string> AnchorsOf(string page) => Heading().Matches(Prose(page))
        .Select(heading => Punctuation().Replace(heading.Groups["text"].Value, "").ToLowerInvariant().Replace(' ', '-'));

    [GeneratedRegex("```.*?```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"\]\((?!\w+:)(?<file>[^)#\s]*)(#(?<anchor>[^)\s]+))?\)")]
    private static partial Regex RelativeLink();

    [GeneratedRegex("^#+ (?<text>.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex Punctuation();
}
