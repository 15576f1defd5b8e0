namespace FlightGuidance.Onboard.Actuation;

/// <summary>
/// Turns the demand on one axis into commands that a real thruster can follow. It keeps account of the impulse still
/// owed and looks a little ahead, which centres each ramp on its step, offsets the delay, and makes pulses of a demand
/// below the least thrust.
/// </summary>
internal class ThrusterDriver
{
    private const double RoundOffShare = 1e-9;

    private readonly ThrusterSettings _settings;

    // The mean thrust of the last seconds as it would be with no delay, newest first.
    private readonly double[] _undelayedN;
    private double _thrustCapN;
    private double _minThrustN;
    private double _levelN;
    private double _lastCommandN;
    private int _litS;
    private int _staleCommandsS;

    public ThrusterDriver(ThrusterSettings settings, double maxThrustN)
    {
        _settings = settings;
        _undelayedN = new double[(int)settings.CommandDelayS + 2];
        SetThrustCap(maxThrustN);
    }

    /// <summary>How far ahead the demand must be known.</summary>
    public double LookAheadS => _settings.CommandDelayS + SpreadS;

    /// <summary>The impulse demanded so far and not yet given.</summary>
    public double OwedNs { get; private set; }

    /// <summary>The mean thrust of a faultless thruster over the second that the last command began.</summary>
    public double ExpectedN => Expected.MeanN;

    /// <summary><see cref="ExpectedN"/> with the timing of the impulse within the second.</summary>
    public DeliveredThrust Expected { get; private set; }

    /// <summary>The time over which an owed impulse is worked off.</summary>
    public double SpreadS { get; private set; }

    /// <summary>True while commands from before a shut-off are still on their way, and would light the thruster again.</summary>
    public bool HasStaleCommandsInTransit => _staleCommandsS > 0;

    /// <summary>The impulse that has been commanded and is still delayed.</summary>
    public double InTransitNs { get; private set; }

    /// <summary>The cap on <see cref="OwedNs"/>. Any excess is dropped, and guidance sees it as an error of the state.</summary>
    public double MostOwedNs => (_thrustCapN * LookAheadS) + LeastImpulseNs;

    /// <summary>The impulse of the shortest firing.</summary>
    protected virtual double LeastImpulseNs => _minThrustN * _settings.MinOnTimeS;

    public static ThrusterDriver For(ThrusterSettings settings, double mostN) =>
        settings.MinPulseS is null ? new ThrusterDriver(settings, mostN) : new PulseDriver(settings, mostN);

    /// <summary>Sets the greatest thrust that is used.</summary>
    public void SetThrustCap(double maxThrustN)
    {
        double resolutionN = _settings.ResolutionN;
        double roundedN = resolutionN > 0 ? resolutionN * Math.Floor(maxThrustN / resolutionN) : maxThrustN;

        // Rounding down must not leave a thruster with no command that lights it.
        _thrustCapN = roundedN > 0 && roundedN >= _settings.MinThrustN ? Math.Min(maxThrustN, roundedN) : maxThrustN;

        // A thruster that must stay lit needs a command other than zero, or it keeps its last setpoint unknown to the driver.
        double leastN = Math.Max(_settings.MinThrustN, _settings.MinOnTimeS > 0 ? RoundOffShare * _thrustCapN : 0);
        _minThrustN = Math.Min(
            _thrustCapN, resolutionN > 0 ? resolutionN * Math.Ceiling(leastN / resolutionN) : leastN);
        SpreadS = UsableThrust.SpreadS(_settings, maxThrustN);
    }

    /// <summary>Cuts the power for this second. Call it again for as long as <see cref="HasStaleCommandsInTransit"/>.</summary>
    public void ShutOff()
    {
        bool inTransit = _undelayedN.AsSpan().ContainsAnyExcept(0.0);
        _staleCommandsS = Math.Max(0, (inTransit ? (int)Math.Ceiling(_settings.CommandDelayS) : _staleCommandsS) - 1);
        Array.Clear(_undelayedN);
        (_levelN, InTransitNs, _lastCommandN, _litS, OwedNs, Expected) = (0, 0, 0, 0, 0, default);
    }

    /// <summary>Replaces the impulse owed, as when the axis has turned.</summary>
    public void SetOwedImpulse(double impulseNs) => OwedNs = impulseNs;

    /// <summary>The command for this second, given the impulse demanded in it and within <see cref="LookAheadS"/>.</summary>
    public double Command(double demandNs, double demandAheadNs)
    {
        if (!double.IsFinite(demandNs + demandAheadNs))
        {
            (demandNs, demandAheadNs) = (0, 0);
        }

        double commandN = RealisableCommandN(OwedNs + demandAheadNs - InTransitNs, Math.Sign(_lastCommandN), _litS);
        _litS = Math.Sign(commandN) == Math.Sign(_lastCommandN) ? Math.Min(_litS + 1, int.MaxValue - 1) : 1;
        _lastCommandN = commandN;

        Array.Copy(_undelayedN, 0, _undelayedN, 1, _undelayedN.Length - 1);
        _undelayedN[0] = RampTowards(commandN);
        Expected = Delivered(_undelayedN[^2], _undelayedN[^1], _settings.CommandDelayS % 1);
        InTransitNs += _undelayedN[0] - ExpectedN;
        OwedNs = Math.Clamp(OwedNs + demandNs - ExpectedN, -MostOwedNs, MostOwedNs);
        return commandN;
    }

    /// <summary>The thrust within one second from two consecutive commands, both delayed by a fraction of a second.</summary>
    protected virtual DeliveredThrust Delivered(double newerN, double olderN, double lateS) =>
        new(((1 - lateS) * newerN) + (lateS * olderN));

    /// <summary>The command that delivers an impulse, given the sign of the last command and how long it has lasted.</summary>
    protected virtual double RealisableCommandN(double wantedNs, double lastSign, int litS)
    {
        double sizeN = Math.Abs(wantedNs) / SpreadS;
        bool continues = lastSign * wantedNs > 0;
        if (lastSign != 0 && litS < _settings.MinOnTimeS && !(continues && sizeN >= _minThrustN))
        {
            return lastSign * _minThrustN;
        }

        // Neither round-off nor a demand below the impulse of the shortest firing may light a thruster.
        if (sizeN < Math.Max(_minThrustN, RoundOffShare * _thrustCapN) || (!continues && Math.Abs(wantedNs) < LeastImpulseNs))
        {
            return 0;
        }

        sizeN = _settings.ResolutionN > 0 ? _settings.ResolutionN * Math.Round(sizeN / _settings.ResolutionN) : sizeN;
        return Math.CopySign(Math.Clamp(sizeN, _minThrustN, _thrustCapN), wantedNs);
    }

    // Ramps the thrust towards the command for one second, and returns the mean thrust over that second.
    private double RampTowards(double commandN)
    {
        double changeN = commandN - _levelN;
        double rampS = _settings.SlewRateNps > 0 ? Math.Abs(changeN) / _settings.SlewRateNps : 0;
        double meanN = rampS <= 1 ? commandN - (changeN * rampS / 2) : _levelN + (changeN / rampS / 2);
        _levelN = rampS <= 1 ? commandN : _levelN + (changeN / rampS);
        return meanN;
    }
}
