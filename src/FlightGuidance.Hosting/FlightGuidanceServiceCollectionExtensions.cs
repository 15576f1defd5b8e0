using FlightGuidance.Onboard;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;

namespace FlightGuidance.Hosting;

/// <summary>Adds the flight loop to a host.</summary>
public static class FlightGuidanceServiceCollectionExtensions
{
    /// <summary>
    /// Adds a <see cref="FlightComputer"/> and the hosted service that steps it. The caller registers an
    /// <see cref="ISensorSource"/> and an <see cref="ICommandSink"/>, and may register a <see cref="TimeProvider"/>.
    /// </summary>
    /// <returns>The loop's options, to configure or to bind to a configuration section.</returns>
    public static OptionsBuilder<FlightLoopOptions> AddFlightGuidance(
        this IServiceCollection services, FlightConfiguration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        services.AddLogging().AddMetrics();
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton(configuration);
        services.TryAddSingleton<FlightComputer>();
        services.TryAddSingleton<IFlightCode>(provider => provider.GetRequiredService<FlightComputer>());
        services.TryAddSingleton<FlightMetrics>();
        services.AddHostedService<FlightLoop>();
        return services.AddOptions<FlightLoopOptions>()
            .Validate(
                loop => double.IsFinite(loop.RealtimeFactor) && loop.RealtimeFactor > 0, "RealtimeFactor must be above zero.")
            .Validate(loop => Enum.IsDefined(loop.OverrunPolicy), "OverrunPolicy must be CatchUp or Stop.")
            .Validate(loop => loop.LastTick is null or >= 0, "LastTick must not be negative.")
            .ValidateOnStart();
    }
}
