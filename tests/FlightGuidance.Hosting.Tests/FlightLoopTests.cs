using System.Diagnostics.Metrics;
using FlightGuidance.Onboard;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

namespace FlightGuidance.Hosting.Tests;

internal sealed class FlightLoopTests
{
    [TestCase(1)]
    [TestCase(3)]
    [TestCase(0.25)]
    public async Task NeitherWorkNorALateTimerMakesTheTicksDrift(double factor)
    {
        using Rig rig = new(loop => (loop.RealtimeFactor, loop.LastTick) = (factor, 300), _ => 0.2);

        await rig.FlyAsync(timerLagS: 0.01);

        Assert.Multiple(() =>
        {
            Assert.That(rig.StartsS.Select((startS, tick) => startS - (tick / factor)), Is.All.InRange(0, 0.0111));
            Assert.That(rig.StartsS, Has.Count.EqualTo(301));
            Assert.That(rig.Loop.Overruns, Is.Zero);
            Assert.That(
                rig.Host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping.IsCancellationRequested);
        });
    }

    [Test]
    public async Task CatchesUpAfterAnOverrunWithoutSkippingATick()
    {
        using Rig rig = new(loop => loop.LastTick = 5, tick => tick == 1 ? 2.5 : 0.25);

        await rig.FlyAsync();

        Assert.Multiple(() =>
        {
            Assert.That(rig.StartsS, Is.EqualTo(new[] { 0, 1, 3.5, 3.75, 4, 5 }));
            Assert.That(rig.Loop.Overruns, Is.EqualTo(2));
        });
    }

    [Test]
    public void StopsAtAnOverrunIfAskedTo()
    {
        using Rig rig = new(loop => (loop.OverrunPolicy, loop.LastTick) = (OverrunPolicy.Stop, 9), tick => tick == 2 ? 1.5 : 0);

        Assert.That(() => rig.FlyAsync(), Throws.TypeOf<TimeoutException>().With.Message.Contains("Tick 2 ended 0.5 s after"));
        Assert.That(rig.StartsS, Has.Count.EqualTo(3));
    }

    [Test]
    public async Task StoppingTheHostEndsTheLoopBetweenTicks()
    {
        using Rig rig = new(_ => { }, _ => 0);
        await rig.Host.StartAsync();
        await rig.Waiting();

        await rig.Host.StopAsync();

        Assert.That((rig.Loop.ExecuteTask!.Status, rig.StartsS.Count), Is.EqualTo((TaskStatus.RanToCompletion, 1)));
    }

    [Test]
    public async Task PassesEventsToTheSink()
    {
        using Rig rig = new(loop => loop.LastTick = 0, _ => 0);

        await rig.FlyAsync();

        Assert.That(
            rig.Events.Select(each => (each.Kind, each.Reason)),
            Has.One.EqualTo((FlightEventKind.ModeChanged, FlightReason.Start)));
    }

    [Test]
    public async Task PublishesMetrics()
    {
        using Rig rig = new(loop => loop.LastTick = 50, tick => tick == 25 ? 1.5 : 0);
        IMeterFactory meters = rig.Host.Services.GetRequiredService<IMeterFactory>();
        List<(string Name, double Value, object? Kind)> measured = [];
        using MeterListener listener = new();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Scope == meters)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<long>((instrument, value, _, _) => measured.Add((instrument.Name, value, null)));
        listener.SetMeasurementEventCallback<double>(
            (instrument, value, tags, _) => measured.Add((instrument.Name, value, tags[0].Value)));
        listener.Start();

        await rig.FlyAsync();

        Assert.Multiple(() =>
        {
            Assert.That(
                measured.Where(each => each.Kind is "guidance").Select(each => each.Value), Is.EqualTo(new[] { 0, 1.5, 0 }));
            Assert.That(measured.Count(each => each.Kind is "navigation"), Is.EqualTo(48));
            Assert.That(measured.Count(each => each.Name == "flightguidance.overruns"), Is.EqualTo(1));
        });
    }

    [TestCase(0)]
    [TestCase(double.NaN)]
    public void RefusesARateThatMakesNoSense(double factor)
    {
        using Rig rig = new(loop => loop.RealtimeFactor = factor, _ => 0);

        Assert.That(() => rig.FlyAsync(), Throws.TypeOf<OptionsValidationException>().With.Message.Contains("RealtimeFactor"));
    }
}
