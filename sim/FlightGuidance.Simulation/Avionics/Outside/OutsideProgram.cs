using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text.Json.Serialization;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Avionics.Outside;

/// <summary>A program that speaks as fgsim serve does.</summary>
/// <param name="Words">The program and its arguments, which no shell reads.</param>
/// <param name="TimeoutS">How long it may take over one line.</param>
internal sealed record OutsideProgram(ImmutableArray<string> Words, double TimeoutS) : IOutsideCode
{
    public const string ScenarioVariable = "FGSIM_SCENARIO";
    public const string LogFileName = "program.log";
    public const double DefaultTimeoutS = 20;

    public string Name => ShellWords.Join(Words);

    /// <summary>The file that is both started and hashed, found once. Null for a name that is not on the PATH.</summary>
    [JsonIgnore]
    public string? ExecutablePath { get; } = Words.IsDefaultOrEmpty ? null : ProgramLocator.Find(Words[0]);

    /// <summary>The hash of the files that the words name by their paths. See <see cref="WithFingerprint"/>.</summary>
    public string? Fingerprint { get; init; }

    /// <summary>The hash of a program that was found on the PATH. Journals of version 1.1.0 lack it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? SearchedFingerprint { get; init; }

    /// <summary>Receives what it writes to standard error, and is left open.</summary>
    [JsonIgnore]
    public Stream? Log { get; init; }

    /// <summary>The arguments of fgsim that fly it, which must come last.</summary>
    public IEnumerable<string> Arguments() =>
        TimeoutS == DefaultTimeoutS ? ["--", .. Words] : ["--timeout", UserText.Number(TimeoutS), "--", .. Words];

    /// <summary>
    /// Adds hashes of the program's file, and of its first argument that is no option if that is a file, as a script is. Later
    /// arguments are left out, since they may name what the program writes.
    /// </summary>
    public OutsideProgram WithFingerprint()
    {
        bool isBareName = Path.GetFileName(Words[0]) == Words[0];
        return this with
        {
            Fingerprint = Hash(isBareName ? null : ExecutablePath, Words.Skip(1).FirstOrDefault(word => word is not ['-', ..])),
            SearchedFingerprint = isBareName ? Hash(ExecutablePath) : null,
        };
    }

    public bool HasSameFilesAs(OutsideProgram other) => Fingerprint == other.Fingerprint
        && (SearchedFingerprint is null || other.SearchedFingerprint is null || SearchedFingerprint == other.SearchedFingerprint);

    public IOutsideSession Start(Scenario scenario, CancellationToken cancel) => new ProgramSession(this, scenario, cancel);

    private static string Hash(params string?[] paths)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (string path in paths.OfType<string>().Where(path => File.Exists(path) && new FileInfo(path).Length > 0))
        {
            using FileStream file = File.OpenRead(path);
            hash.AppendData(SHA256.HashData(file));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
