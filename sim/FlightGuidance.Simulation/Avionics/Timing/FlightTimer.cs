using System.Collections.Immutable;
using System.Diagnostics;
using System.Runtime;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Executive;
using FlightGuidance.Onboard.Model;

namespace FlightGuidance.Simulation.Avionics.Timing;

/// <summary>Builds a flight computer, then measures the time and memory of its steps and of nothing around them.</summary>
internal sealed class FlightTimer : IFlightProbe
{
    private const double TickUs = 1e6;

    private readonly Histogram _steps = new();
    private readonly Histogram _cycles = new();
    private readonly Histogram _steadyCycles = new();
    private readonly Histogram _otherSteps = new();
    private readonly Histogram _pivots = new();
    private readonly Histogram[] _byMode = [.. Enum.GetValues<FlightMode>().Select(_ => new Histogram())];
    private readonly Histogram[] _byPart = [.. Enum.GetValues<FlightPart>().Select(_ => new Histogram())];
    private readonly long[] _partTimes = new long[Enum.GetValues<FlightPart>().Length];
    private readonly long _tickBoundPivots;
    private FlightPart _part;
    private long _partBegan;
    private long _stepBegan;
    private long _allocatedBeforeStep;
    private long _allocatedBytes;
    private long _compiledMethods;
    private long _slowSteps;
    private long _mostTickUnits;
    private double? _firstCycleUs;

    public FlightTimer(FlightConfiguration configuration, bool isOneOfSeveral = false, Func<bool>? isCalledOff = null)
    {
        _tickBoundPivots = new FlightPolicy(configuration.Anchored()).MostPivotsPerTick;
        RuntimeCastCache.Grow();
        long allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
        Computer = new(configuration, isOneOfSeveral, isCalledOff) { Probe = this };
        FlightMemoryBytes = GC.GetAllocatedBytesForCurrentThread() - allocatedBefore;
    }

    public FlightComputer Computer { get; }

    public long FlightMemoryBytes { get; }

    public void BeginStep()
    {
        Array.Clear(_partTimes);
        _part = FlightPart.Navigation;
        _compiledMethods -= JitInfo.GetCompiledMethodCount(currentThread: true);
        _allocatedBeforeStep = GC.GetAllocatedBytesForCurrentThread();
        _stepBegan = _partBegan = Stopwatch.GetTimestamp();
    }

    public void Enter(FlightPart part)
    {
        long now = Stopwatch.GetTimestamp();
        _partTimes[(int)_part] += now - _partBegan;
        (_part, _partBegan) = (part, now);
    }

    public void EndStep(in StepReport report)
    {
        Enter(_part);
        _allocatedBytes += GC.GetAllocatedBytesForCurrentThread() - _allocatedBeforeStep;
        _compiledMethods += JitInfo.GetCompiledMethodCount(currentThread: true);
        double stepUs = Microseconds(_partBegan - _stepBegan);
        _steps.Add(stepUs);
        _mostTickUnits = Math.Max(_mostTickUnits, Computer.LastTickUnits);
        _slowSteps += stepUs > TickUs ? 1 : 0;
        if (report.GuidanceRan)
        {
            AddCycle(report, stepUs);
        }
        else
        {
            _otherSteps.Add(stepUs);
        }
    }

    /// <param name="pacedOverruns">The paced loop's count. Without one, steps longer than a tick are counted.</param>
    public RunTiming Result(long? pacedOverruns) => new(
        _cycles.Percentiles,
        _otherSteps.Percentiles,
        _firstCycleUs ?? 0,
        _pivots.Percentiles,
        _allocatedBytes,
        FlightMemoryBytes,
        pacedOverruns ?? _slowSteps)
    {
        TickUs = _steps.Percentiles,
        WorstTickShare = _steps.Percentiles.Max / TickUs,
        TickWorkPivots = new(FlightPolicy.InPivots(_mostTickUnits), _tickBoundPivots),
        CompiledMethods = _compiledMethods,
        SteadyCycleUs = _steadyCycles.Percentiles,
        SteadyCycleUsByMode = Observed<FlightMode>(_byMode),
        SteadyCycleUsByPart = Observed<FlightPart>(_byPart),
    };

    private static double Microseconds(long timestamps) => timestamps * 1e6 / Stopwatch.Frequency;

    private static ImmutableSortedDictionary<T, Percentiles> Observed<T>(Histogram[] histograms)
        where T : struct, Enum => Enum.GetValues<T>()
            .Zip(histograms, (key, histogram) => KeyValuePair.Create(key, histogram.Percentiles))
            .Where(entry => entry.Value.Count > 0)
            .ToImmutableSortedDictionary();

    private void AddCycle(in StepReport report, double cycleUs)
    {
        _cycles.Add(cycleUs);
        _pivots.Add(report.Pivots);
        if (_firstCycleUs is null)
        {
            _firstCycleUs = cycleUs;
            return;
        }

        _steadyCycles.Add(cycleUs);
        _byMode[(int)report.Mode].Add(cycleUs);
        for (int part = 0; part < _partTimes.Length; part++)
        {
            _byPart[part].Add(Microseconds(_partTimes[part]));
        }
    }
}
