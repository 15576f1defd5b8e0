namespace FlightGuidance.Cli.Tests;

internal sealed class BudgetCommandTests
{
    [Test]
    public void TheRowsAddUpToTheSummaryAndATradeGivesTheSame()
    {
        using TemporaryFolder folder = new();
        string scenario = SampleScenario.Save(folder, "=A", "B");

        Fgsim budget = Fgsim.Run("budget", scenario, "--set", "budget.margin=0.5", "--out", folder["budget"]);
        Fgsim.Run("trade", scenario, "--budget", "--vary", "budget.margin=0,0.5", "--out", folder["trade"]);

        double totalMps = Results.Rows(folder["budget"], "budget.csv").Sum(row => row.Number("deltaVMps"));
        Assert.That(budget.Output, Does.StartWith("PASS").And.Contain("manoeuvre:moved").And.Contain("hold:moved"));
        Assert.That(File.ReadAllText(Path.Combine(folder["budget"], "budget.csv")), Does.Contain("\n'=A,margin,1,"));
        Assert.That(totalMps, Is.Positive);
        Assert.That(
            Results.Rows(folder["trade"], "runs.csv").Select(row => row.Number("deltaVMps")),
            Is.EqualTo([totalMps / 1.5, totalMps]).Within(1e-12));
    }
}
