using FlightGuidance.Native.Abi;
using FlightGuidance.Protocol.Definition;
using FlightGuidance.Protocol.Fmi;

namespace FlightGuidance.Native.Instances;

/// <summary>What an <c>fmi2Component</c> stands for.</summary>
internal sealed class FmiInstance
{
    private readonly FlightDefinition _definition;

    /// <param name="resourceLocation">The URI of the unit's folder of resources.</param>
    /// <param name="guid">That of the unit's description.</param>
    /// <param name="log">The simulator's.</param>
    public FmiInstance(string resourceLocation, string guid, FmiLog log)
    {
        (_definition, Log) = (FlightFile.Load(Path.Combine(FolderOf(resourceLocation), FlightFile.FileName)), log);
        Unit = NewUnit();
        if (guid != Unit.Model.Fingerprint)
        {
            throw new InvalidDataException(
                "The unit's description does not fit its library. Export it again, with a library of fgsim's own release.");
        }
    }

    public FmiLog Log { get; }

    public FmiUnit Unit { get; private set; }

    public void Reset() => Unit = NewUnit();

    public FmiStatus Step(double timeS, double stepS)
    {
        bool wasAllMeasured = Unit.UnmeasuredTicks == 0;
        Unit.Step(timeS, stepS);
        return wasAllMeasured && Unit.UnmeasuredTicks > 0
            ? Log.Write(
                FmiStatus.Warning,
                "A whole second fell inside a step, so flight code had no measurements for it, and its command came late or "
                + "not at all. Use a step of 1 s, or a whole fraction of that.")
            : FmiStatus.Ok;
    }

    // Simulators write file:/path, file:///path and file://localhost/path, and some a bare path.
    private static string FolderOf(string location)
    {
        const string Scheme = "file:";
        if (!location.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            return location;
        }

        string path = Uri.UnescapeDataString(location[Scheme.Length..]);
        path = path.StartsWith("//localhost/", StringComparison.Ordinal) ? path["//localhost".Length..] : path;
        return OperatingSystem.IsWindows() ? path.TrimStart('/') : path;
    }

    private FmiUnit NewUnit() => new(_definition, happened => Log.Write(FmiStatus.Ok, happened));
}
