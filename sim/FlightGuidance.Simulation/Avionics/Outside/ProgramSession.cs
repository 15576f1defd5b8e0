using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Json;
using FlightGuidance.Protocol.Wire;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Avionics.Outside;

/// <summary>Speaks the simulator's side of the protocol with one process.</summary>
internal sealed class ProgramSession : IOutsideSession
{
    private readonly WireTerms _terms;
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("fgsim-");
    private readonly ChildProcess _child;
    private bool _hasGreeted;

    public ProgramSession(OutsideProgram program, Scenario scenario, CancellationToken cancel)
    {
        _terms = scenario.ToFlightDefinition().ToWireTerms();
        try
        {
            string path = Path.Combine(_folder.FullName, "scenario.json");
            File.WriteAllText(path, ScenarioWriter.ToJson(scenario));
            _child = new(program, path, _terms.LongestLineBytes, cancel);
        }
        catch
        {
            _folder.Delete(recursive: true);
            throw;
        }
    }

    public void Greet()
    {
        string[] names = Exchange(null, Greeting.Read).Satellites;
        _hasGreeted = true;
        if (!names.SequenceEqual(_terms.Satellites, StringComparer.OrdinalIgnoreCase))
        {
            throw new NoAnswerException($"has the satellites {List(names)}, but the scenario has {List(_terms.Satellites)}.");
        }

        static string List(string[] names) => $"[{string.Join(", ", names.Select(UserText.Printable))}]";
    }

    public AnswerLine Answer(in SensorFrame sensors)
    {
        if (!_hasGreeted)
        {
            Greet();
        }

        SensorLine line = new(sensors);
        return Exchange(writer => writer.Write(json => line.Write(json, _terms)), value => AnswerLine.Read(value, _terms));
    }

    public string? End() => _child.End();

    public void Dispose()
    {
        _child.Dispose();
        if (Directory.Exists(_folder.FullName))
        {
            _folder.Delete(recursive: true);
        }
    }

    private T Exchange<T>(Action<LineWriter>? send, Func<WireValue, T> read)
    {
        ReadOnlyMemory<byte> line = _child.Exchange(send);
        try
        {
            return WireValue.Read(line, read);
        }
        catch (BadLineException bad)
        {
            string quoted = UserText.Printable(System.Text.Encoding.UTF8.GetString(line.Span).TrimEnd());
            string hint = quoted is ['{', ..] ? "" : " Print anything else to standard error.";
            throw new NoAnswerException($"sent a bad line, '{quoted}'. {bad.Message}{hint}", bad);
        }
    }
}
