using FlightGuidance.Simulation.Studies.Campaigns.Slurm;

namespace FlightGuidance.Simulation.Tests.Campaigns;

internal sealed class SlurmTextTests
{
    [TestCase("--quiet --qui -Q --qos=Q -JQa", "--qos=Q -JQa", "")]
    [TestCase("-HQ -QpQuick", "-H -pQuick", "")]
    [TestCase("--array=0-9%2 --account=a%1", "--account=a%1", "%2")]
    [TestCase("--arr=%2 -QHa0-9%3", "-H", "%3")]
    [TestCase("-a%2 --array=0-9", "", "")]
    public void QuietAndArrayAreTakenOutInEverySpelling(string given, string passedOn, string throttle)
    {
        SbatchOptions options = SbatchOptions.Parse(given.Split(' '), defaultArray: null);

        Assert.That((string.Join(' ', options.PassedOn), options.Throttle), Is.EqualTo((passedOn, throttle)));
    }

    [TestCase("12\n", "job 12")]
    [TestCase("12;far\n", "job 12 on cluster far")]
    [TestCase("Welcome\nSubmitted batch job 12 on cluster far\n", "job 12 on cluster far")]
    [TestCase("Submitted batch job 12\n", "job 12")]
    [TestCase("", null)]
    public void AJobIsFoundInEitherFormOfAnswer(string answer, string? job) =>
        Assert.That(SlurmJob.Find(answer)?.ToString(), Is.EqualTo(job));
}
