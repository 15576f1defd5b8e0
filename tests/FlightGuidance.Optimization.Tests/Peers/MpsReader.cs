using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Google.OrTools.ModelBuilder;

namespace FlightGuidance.Optimization.Tests;

/// <summary>Other programs that read MPS.</summary>
internal enum MpsReader
{
    OrTools,
    Clp,
}

internal static partial class MpsReaders
{
    public static double OptimumOf(this MpsReader reader, string mps) => reader == MpsReader.Clp ? ByClp(mps) : ByOrTools(mps);

    private static double ByOrTools(string mps)
    {
        var model = new Model();
        Assert.That(model.ImportFromMpsString(mps), Is.True);
        var solver = new Solver("glop");
        Assert.That(solver.Solve(model), Is.EqualTo(Google.OrTools.ModelBuilder.SolveStatus.OPTIMAL));
        return solver.ObjectiveValue;
    }

    private static double ByClp(string mps)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["problem.mps"], mps);
        try
        {
            using Process clp = Process.Start(
                new ProcessStartInfo("clp", [folder["problem.mps"], "-solve"]) { RedirectStandardOutput = true })!;
            string output = clp.StandardOutput.ReadToEnd();
            Assert.That(output, Does.Match(ClpOptimum()));
            return double.Parse(ClpOptimum().Match(output).Groups[1].Value, CultureInfo.InvariantCulture);
        }
        catch (Win32Exception)
        {
            throw new IgnoreException("clp is not installed. Run this through .ci/run clp.");
        }
    }

    [GeneratedRegex(@"Optimal objective (\S+)")]
    private static partial Regex ClpOptimum();
}
