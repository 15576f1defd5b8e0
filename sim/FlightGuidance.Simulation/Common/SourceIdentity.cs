using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Hosting;
using FlightGuidance.Onboard;
using FlightGuidance.Optimization;
using FlightGuidance.Protocol.Definition;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.Simulation.Common;

/// <summary>
/// Names code by the paths and text of its C# files, whatever the checkout's place or line endings.
/// Directory.Build.targets embeds the hash of each file.
/// </summary>
internal static class SourceIdentity
{
    private const string ResourceName = "source-hashes";
    private const int Digits = 16;

    private static readonly Assembly[] FlightAssemblies =
        [typeof(Vector3D).Assembly, typeof(FuelSolver).Assembly, typeof(FlightComputer).Assembly];

    public static string OfFlightCode { get; } = Of(FlightAssemblies);

    /// <summary>The flight code and the simulator around it: all that decides the outcome of a run.</summary>
    public static string OfSimulation { get; } =
        Of([
            .. FlightAssemblies, typeof(FlightLoopOptions).Assembly, typeof(UplinkSchedule).Assembly, typeof(Instant).Assembly,
            typeof(SourceIdentity).Assembly,
        ]);

    private static string Of(Assembly[] assemblies)
    {
        string files = string.Join('\n', assemblies.SelectMany(HashedFiles).Order(StringComparer.Ordinal));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(files)))[..Digits];
    }

    private static string[] HashedFiles(Assembly assembly)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(ResourceName)!);
        return reader.ReadToEnd().Replace('\\', '/').Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }
}
