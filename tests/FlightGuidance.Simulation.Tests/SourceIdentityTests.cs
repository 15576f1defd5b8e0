using System.Security.Cryptography;
using System.Text;
using FlightGuidance.Simulation.Common;

namespace FlightGuidance.Simulation.Tests;

internal sealed class SourceIdentityTests
{
    [Test]
    public void TheFlightCodeIsNamedByTheTextOfItsFilesAndNothingElse()
    {
        string source = Path.Combine(Checkout.Root, "src");
        IEnumerable<string> files =
            from project in new[] { "Astrodynamics", "Optimization", "Onboard" }
            let folder = Path.Combine(source, $"FlightGuidance.{project}")
            from path in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            let name = Path.GetRelativePath(source, path).Replace('\\', '/')
            where name.Split('/')[1] is not ("bin" or "obj")
            select $"{name} {Hash(File.ReadAllText(path).Replace("\r", "", StringComparison.Ordinal))}";

        Assert.That(SourceIdentity.OfFlightCode, Is.EqualTo(Hash(string.Join('\n', files.Order(StringComparer.Ordinal)))[..16]));
    }

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
