using System.Collections;
using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;

namespace FlightGuidance.Benchmarks;

/// <summary>The planner of a build, loaded into this process so that it can be timed without the build's start-up.</summary>
internal sealed class LoadedPlanner
{
    private readonly Type[] _types;

    public LoadedPlanner(Build build)
    {
        var context = new BuildContext(build.AssemblyPath);
        _types =
        [
            .. context.LoadFromAssemblyName(new("FlightGuidance.Simulation")).GetTypes(),
            .. context.LoadFromAssemblyName(new("FlightGuidance.Onboard")).GetTypes(),
        ];
    }

    /// <returns>The delta-v, which is infinite if the plan is not feasible, and the time that it took to find.</returns>
    public (double DeltaVMps, double Ms) Plan(string scenarioJson, params string[] overrides)
    {
        object scenario = TypeNamed("ScenarioLoader").GetMethod("Parse")!.Invoke(null, [scenarioJson, overrides])!;
        object configuration = TypeNamed("PlanRun").GetMethod("Configuration")!.Invoke(null, [scenario])!;
        Type planners = TypeNamed("ManoeuvrePlanner");
        long started = Stopwatch.GetTimestamp();
        object planner = planners.GetConstructors().Single().Invoke([configuration, 0, Type.Missing, Type.Missing]);
        object plan = planners.GetMethod("Plan")!.Invoke(planner, null)!;
        double ms = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        object Read(string property) => plan.GetType().GetProperty(property)!.GetValue(plan)!;
        return ((bool)Read("Feasible") ? ((IEnumerable)Read("DeltaVMps")).Cast<double>().Sum() : double.PositiveInfinity, ms);
    }

    private Type TypeNamed(string name) => _types.Single(type => type.Name == name);

    private sealed class BuildContext(string assemblyPath) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName name) =>
            Path.Combine(Path.GetDirectoryName(assemblyPath)!, $"{name.Name}.dll") is var path && File.Exists(path)
                ? LoadFromAssemblyPath(path)
                : null;
    }
}
