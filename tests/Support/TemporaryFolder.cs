namespace FlightGuidance.TestSupport;

/// <summary>A new, empty folder that is deleted with all it holds.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("fgsim-test-").FullName;

    /// <summary>The path of something in the folder, which need not exist.</summary>
    public string this[string relativePath] => Path.Combine(Root, relativePath);

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
