using CsCheck;
using FlightGuidance.Reporting.Files;

namespace FlightGuidance.Reporting.Tests.Files;

internal sealed class SafeNamesTests
{
    [TestCase("A", "A")]
    [TestCase("Sat 1.b-é", "Sat 1.b-é")]
    [TestCase("../x", "___x")]
    [TestCase("C:\\x", "C__x")]
    [TestCase("-rf", "_rf")]
    [TestCase("nul", "_nul")]
    [TestCase("COM1.a", "_COM1.a")]
    [TestCase("a\n", "a_")]
    [TestCase("", "_")]
    public void APlainNameStaysAndAnyOtherIsMadePlain(string text, string name) =>
        Assert.That(SafeNames.Of(text), Is.EqualTo(name));

    [Test]
    public void APlainNameIsNeverDisplacedByOneThatHadToChange() =>
        Assert.That(SafeNames.Distinct(["a/b", "a_b", "A_B", "a_b-2"]), Is.EqualTo(["a_b-3", "a_b", "A_B-4", "a_b-2"]));

    [Test]
    public void NamesStayInTheirFolderAndNeverCollide() =>
        Gen.String[Gen.Char["aA./\\:-2 \0"], 0, 4].Array[1, 12].Sample(
            texts =>
            {
                string[] names = SafeNames.Distinct(texts);
                string folder = Path.GetFullPath("results");
                Assert.That(names.Select(name => name.ToUpperInvariant()), Is.Unique);
                Assert.That(names.Select(name => Path.GetDirectoryName(Path.GetFullPath(name, folder))), Is.All.EqualTo(folder));
            },
            seed: "0000000000a1",
            iter: 500);
}
