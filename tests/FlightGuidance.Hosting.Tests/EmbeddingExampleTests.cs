using System.Reflection;

namespace FlightGuidance.Hosting.Tests;

internal sealed class EmbeddingExampleTests
{
    [Test]
    public void TheExampleArrivesAndKeepsItsDistance()
    {
        MethodInfo main = Assembly.Load("FlightGuidance.Embedded").EntryPoint!;

        object? exitStatus = main.Invoke(null, [new[] { "--Logging:LogLevel:Default=None" }]);

        Assert.That(exitStatus, Is.Zero);
    }
}
