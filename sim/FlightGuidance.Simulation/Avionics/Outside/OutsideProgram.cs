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

    /// <summary>See <see cref="WithFingerprint"/>.</summary>
    public string? Fingerprint { get; init; }

    /// <summary>Receives what it writes to standard error, and is left open.</summary>
    [JsonIgnore]
    public Stream? Log { get; init; }

    /// <summary>The arguments of fgsim that fly it, which must come last.</summary>
    public IEnumerable<string> Arguments() =>
        TimeoutS == DefaultTimeoutS ? ["--", .. Words] : ["--timeout", UserText.Number(TimeoutS), "--", .. Words];

    /// <summary>
    /// Adds a hash of the program, if it is given by its path, and of its first argument that is no option, if that is a file, as
    /// a script is. Later arguments are left out, since they may name what it writes.
    /// </summary>
    public OutsideProgram WithFingerprint()
    {
        string? program = Path.GetFileName(Words[0]) == Words[0] ? null : Words[0];
        string?[] named = [program, Words.Skip(1).FirstOrDefault(word => word is not ['-', ..])];
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (string path in named.OfType<string>().Where(path => File.Exists(path) && new FileInfo(path).Length > 0))
        {
            using FileStream file = File.OpenRead(path);
            hash.AppendData(SHA256.HashData(file));
        }

        return this with { Fingerprint = Convert.ToHexStringLower(hash.GetHashAndReset()) };
    }

    public IOutsideSession Start(Scenario scenario, CancellationToken cancel) => new ProgramSession(this, scenario, cancel);
}
