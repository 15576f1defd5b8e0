using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Reporting.Exports;

/// <summary>The flight code's shared library, as a user named it.</summary>
/// <param name="Bytes">The whole file.</param>
/// <param name="FmiPlatform">FMI 2.0's name for the platform that it runs on.</param>
/// <param name="Extension">That platform's extension for a shared library.</param>
internal sealed record NativeLibraryFile(byte[] Bytes, string FmiPlatform, string Extension)
{
    private const int MostBytes = 256 << 20;

    private const string Advice =
        "Give the libflightguidance.so that 'dotnet publish src/FlightGuidance.Native -c Release --use-current-runtime' makes.";

    /// <summary>Reads the file without running any of it, so it may be for another platform.</summary>
    public static NativeLibraryFile Read(string path)
    {
        if (!File.Exists(path))
        {
            string cause = Directory.Exists(path) ? "this is a folder" : "there is no such file";
            throw new BadInputException($"--fmu {path}: {cause}. {Advice}");
        }

        using FileStream file = File.OpenRead(path);
        byte[] bytes = new byte[file.CanSeek && file.Length <= MostBytes ? file.Length : 0];
        file.ReadExactly(bytes);
        NativeLibraryFile? library = bytes switch
        {
            [0x7F, (byte)'E', (byte)'L', (byte)'F', ..] => new(bytes, "linux64", ".so"),
            [(byte)'M', (byte)'Z', ..] => new(bytes, "win64", ".dll"),
            [0xCF, 0xFA, 0xED, 0xFE, ..] => new(bytes, "darwin64", ".dylib"),
            _ => null,
        };

        // The managed assembly of the same name also holds the names of the exports. Its entry point gives it away.
        return library is not null && bytes.IndexOf("fg_step_line\0"u8) >= 0 && bytes.IndexOf("_CorDllMain\0"u8) < 0
            ? library
            : throw new BadInputException($"--fmu {path}: this is not the flight code's native library. {Advice}");
    }
}
