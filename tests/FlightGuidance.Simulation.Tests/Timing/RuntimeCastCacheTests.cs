using FlightGuidance.Simulation.Avionics.Timing;

namespace FlightGuidance.Simulation.Tests.Timing;

internal sealed class RuntimeCastCacheTests
{
    [Test]
    public void OnceItIsGrownNewCastsAllocateNothing()
    {
        Type[] types = RuntimeCastCache.ArrayTypes(typeof(float), typeof(double), typeof(char), typeof(bool));
        RuntimeCastCache.Grow();
        long before = GC.GetAllocatedBytesForCurrentThread();

        RuntimeCastCache.CastEveryPair(types);

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }
}
