using FlightGuidance.Onboard.Bodies;
using FlightGuidance.Onboard.Navigation;

namespace FlightGuidance.Onboard.Health;

/// <summary>The health layer: what each satellite can do.</summary>
internal sealed class HealthMonitor
{
    private readonly bool _enabled;
    private readonly SatelliteHealth[] _satellites;
    private readonly bool[] _inService;

    public HealthMonitor(FlightConfiguration configuration)
    {
        _enabled = configuration.FaultManagement.Enabled;
        _satellites = new SatelliteHealth[configuration.Satellites.Length];
        _inService = new bool[_satellites.Length];
        MissionScale scale = new(configuration);
        for (int satellite = 0; satellite < _satellites.Length; satellite++)
        {
            _satellites[satellite] = new(satellite, configuration, scale);
            _inService[satellite] = true;
        }
    }

    public ReadOnlySpan<bool> InService => _inService;

    public Capability this[int satellite] => _satellites[satellite].Capability;

    public int LongestTestS(int satellite) => _satellites[satellite].LongestTestS;

    public DetectorLevels Levels(int satellite, in Finding finding) => _satellites[satellite].Levels(finding);

    /// <inheritdoc cref="SatelliteHealth.TakeReset"/>
    public FilterReset TakeReset(int satellite) => _satellites[satellite].TakeReset();

    /// <inheritdoc cref="SatelliteHealth.Withdraw"/>
    public void Withdraw(int satellite, bool isWithdrawn)
    {
        _satellites[satellite].Withdraw(isWithdrawn);
        _inService[satellite] = _satellites[satellite].IsInService;
    }

    /// <inheritdoc cref="SatelliteHealth.WatchTank"/>
    public void WatchTank(int satellite, double leftKg, in EventWriter events)
    {
        _satellites[satellite].WatchTank(leftKg, events);
        _inService[satellite] = _satellites[satellite].IsInService;
    }

    /// <summary>With bodies, call once a second before <see cref="Observe"/>.</summary>
    public void WatchAttitudes(
        ReadOnlySpan<BodyAttitude> attitudes, ReadOnlySpan<SatelliteReading> readings, in EventWriter events)
    {
        for (int satellite = 0; _enabled && satellite < _satellites.Length; satellite++)
        {
            _satellites[satellite].WatchAttitude(attitudes[satellite], readings[satellite].LinkSilent, events);
        }
    }

    /// <summary>Call once a second.</summary>
    public void Observe(
        ReadOnlySpan<SatelliteReading> readings,
        ReadOnlySpan<Finding> findings,
        ReadOnlySpan<SatelliteEstimate> estimates,
        in EventWriter events)
    {
        int ableToEscape = 0;
        foreach (SatelliteHealth satellite in _satellites)
        {
            ableToEscape += satellite.CanEscape ? 1 : 0;
        }

        // The flag matters only to a satellite that is not measured. That satellite cannot escape, so it is not in the count.
        bool othersCanEscape = ableToEscape > 0 && ableToEscape == _satellites.Length - 1;
        for (int satellite = 0; _enabled && satellite < _satellites.Length; satellite++)
        {
            _satellites[satellite].Observe(
                readings[satellite], findings[satellite], estimates[satellite], othersCanEscape, events);
            _inService[satellite] = _satellites[satellite].IsInService;
        }
    }

    /// <summary>
    /// Hands guidance whatever thrust two failed satellites may have left, since no other satellite can keep those two apart.
    /// True if either has any to try.
    /// </summary>
    public bool TryLastResort(int first, int second) => !_inService[first] && !_inService[second]
        && (_satellites[first].TryLastResort() | _satellites[second].TryLastResort());

    /// <summary>
    /// Puts one failed satellite's remaining thrust to use. False if it has none, or if that is in use already.
    /// </summary>
    public bool TryLastResort(int satellite) => _satellites[satellite].TryLastResort();

    /// <summary>Starts a test firing if a test is due and the other satellites are far enough away.</summary>
    public void TestIfDue(int satellite, ReadOnlySpan<SatelliteEstimate> estimates, double neededEffectiveness)
    {
        double nearestM = double.PositiveInfinity;
        for (int other = 0; other < estimates.Length; other++)
        {
            double distanceM = (estimates[other].State.PositionM - estimates[satellite].State.PositionM).Length;
            nearestM = other == satellite ? nearestM : Math.Min(nearestM, distanceM);
        }

        _satellites[satellite].TestIfDue(nearestM, neededEffectiveness);
    }
}
