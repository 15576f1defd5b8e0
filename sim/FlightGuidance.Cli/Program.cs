using FlightGuidance.Cli;
using FlightGuidance.Cli.Shell;

using var interruption = new Interruption();
return Application.Run(args, Terminal.ForProcess(), interruption.Token);
