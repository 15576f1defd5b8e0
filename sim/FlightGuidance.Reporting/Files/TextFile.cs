using System.Text;

namespace FlightGuidance.Reporting.Files;

/// <summary>Text files as fgsim writes them on every platform: UTF-8 with no byte-order mark, and line feeds.</summary>
internal static class TextFile
{
    private const int BufferSize = 16 * 1024;

    private static readonly UTF8Encoding Encoding = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Creates a file that must not exist yet.</summary>
    public static StreamWriter Create(string path)
    {
        var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read | FileShare.Delete, bufferSize: 0);
        return new(stream, Encoding, BufferSize) { NewLine = "\n" };
    }

    /// <summary>Writes a file beside its place and then moves it there, so that it is never seen half written.</summary>
    public static void WriteWhole(string path, Action<TextWriter> write, bool overwrite = true)
    {
        string partial = $"{path}.{Path.GetRandomFileName()}.partial";
        try
        {
            using (StreamWriter writer = Create(partial))
            {
                write(writer);
            }

            File.Move(partial, path, overwrite);
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
