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
    /// <param name="services">The host's services.</param>
    /// <param name="configuration">The mission. It is checked when the host starts, and so are the options.</param>
    /// <returns>The loop's options, to configure or to bind to a configuration section.</returns>
    /// <exception cref="ArgumentNullException">The configuration is null.</exception>
    /// <example>
    /// <code>
    /// static Task FlyAsync(FlightConfiguration configuration, ISensorSource sensors, ICommandSink thrusters)
    /// {
    ///     HostApplicationBuilder builder = Host.CreateApplicationBuilder();
    ///     builder.Services.AddSingleton(sensors).AddSingleton(thrusters)
    ///         .AddFlightGuidance(configuration)
    ///         .Configure(loop => loop.OverrunPolicy = OverrunPolicy.Stop);
    ///     return builder.Build().RunAsync();
    /// }
    /// </code>
    /// </example>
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
