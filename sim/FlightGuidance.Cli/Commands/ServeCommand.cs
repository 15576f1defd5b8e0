using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Hosting;
using FlightGuidance.Simulation.Assessment.Feasibility;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Common;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Serving;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Cli.Commands;

internal sealed class ServeCommand : CliCommand
{
    private readonly ScenarioOptions _scenario;

    private readonly Option<int?> _listen = TypedOptions.Integer(
        "--listen", "PORT", "Serve one client on 127.0.0.1 instead; 0 takes any free port", 0, IPEndPoint.MaxPort);

    public ServeCommand()
        : base(
            "serve",
            "Run the flight code alone for another simulator, on standard input and output",
            "serve epm-to-cspm-10m --set errors.navigation.sensors=gnss",
            "serve my-formation.json --listen 5555")
    {
        // So that "campaign SCENARIO -- fgsim serve" gives each run its own scenario.
        _scenario = new(this, ScenarioOfCallingRun);
        Options.Add(_listen);
    }

    /// <summary>The scenario file of the run that started this process as its flight code, if a run did.</summary>
    private static string? ScenarioOfCallingRun => Environment.GetEnvironmentVariable(OutsideProgram.ScenarioVariable);

    public override ExitStatus Execute(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        FlightCodeCompiler.Begin();
        Scenario scenario = _scenario.Load(arguments, terminal);

        // When fgsim itself is the simulator, the satellites start as in any run.
        scenario = ScenarioOfCallingRun is null ? scenario.WithMeasuredStartByDefault() : scenario;
        try
        {
            scenario = ShortestDurations.Resolve(scenario, cancel: cancellation);
        }
        catch (InfeasibleRequestException infeasible)
        {
            // Not as a verdict, since standard output is for the protocol alone.
            terminal.Error(infeasible.Message);
            return ExitStatus.Failed;
        }

        Array.ForEach([.. Feasibility.Warnings(scenario, scenario.ToFlightConfiguration())], terminal.Warning);
        if (arguments.GetValue(_listen) is not { } port)
        {
            return Serve(scenario, terminal.OpenInputBytes(), terminal.OpenOutputBytes(), terminal, cancellation);
        }

        using NetworkStream client = AcceptOne(port, terminal, cancellation);
        return Serve(scenario, client, client, terminal, cancellation);
    }

    // A read of standard input cannot be cancelled, so the wait for it is.
    private static ExitStatus Serve(
        Scenario scenario, Stream input, Stream output, Terminal terminal, CancellationToken cancellation) =>
        Uninterruptible.WaitFor(
            () =>
            {
                new FlightServer(scenario, terminal.Warning).Serve(input, output, cancellation);
                return ExitStatus.Success;
            },
            cancellation);

    /// <summary>The port closes as soon as it has a client, so any other is refused.</summary>
    private static NetworkStream AcceptOne(int port, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            using TcpListener listener = new(IPAddress.Loopback, port);
            listener.Start(backlog: 1);
            terminal.Note($"Listening on {listener.LocalEndpoint}");
            Socket client = listener.AcceptSocketAsync(cancellation).AsTask().GetAwaiter().GetResult();
            client.NoDelay = true;
            return new(client, ownsSocket: true);
        }
        catch (SocketException problem)
        {
            throw new BadInputException($"--listen: port {port} of 127.0.0.1 cannot be used. {problem.Message}.", problem);
        }
    }
}
