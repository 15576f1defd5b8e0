namespace FlightGuidance.Onboard.Model;

/// <summary>The constants of the hold, of its forecast and of the backup formation.</summary>
internal static class HoldTuning
{
    /// <summary>
    /// The position error in metres that costs as much as an acceleration of n² × 1 m. A larger value lets the satellite stray,
    /// and a smaller one chases noise.
    /// </summary>
    public const double ControlWeightM = 0.035;

    /// <summary>On an eccentric orbit the regulator is designed anew when the local rate has changed this much.</summary>
    public const double RedesignShare = 0.1;

    /// <summary>A hold that must be left for more than this share of each orbit, round the perigee, is impossible.</summary>
    public const double MostPerigeeShare = 0.6;

    /// <summary>After such a perigee the slots are regained this much later than they could be held, which saves fuel.</summary>
    public const double ReturnAfterPerigeeOrbits = 0.1;

    /// <summary>The preview covers about half an orbit in this many samples, after which a push no longer matters.</summary>
    public const int PreviewSamples = 24;

    /// <summary>J2 alone moves a distant station by this fraction of its offset, which does not count as straying.</summary>
    public const double CaptureFraction = 0.02;

    /// <summary>The feedback moves a satellite up to about this many times faster than the orbit does.</summary>
    public const double FeedbackBandwidthRatio = 5;

    /// <summary>
    /// J2 pushes every slot a little on all axes. An axis needs no thruster if the push displaces the satellite by less than
    /// this fraction of its distance from the reference.
    /// </summary>
    public const double ToleratedDisplacementShare = 0.02;

    /// <summary>Enough samples to find the peak of a push that comes twice an orbit.</summary>
    public const int DemandSamplesPerOrbit = 64;

    /// <summary>Enough samples for a chord between two to follow a free fall.</summary>
    public const int ForecastSamplesPerOrbit = 96;

    /// <summary>After a blackout, a satellite needs about a tenth of an orbit to stop.</summary>
    public const int RecoverySamples = 10;

    /// <summary>The forecast is costly and looks a whole orbit ahead, so it is repeated only this often.</summary>
    public const double ForecastEveryOrbits = 1.0 / 16;

    /// <summary>Slots must stay clear of a dead satellite for this long after arrival, which is time to leave them.</summary>
    public const double ClearAfterArrivalOrbits = 0.5;

    /// <summary>The backup formation is placed this many keep-outs clear, so that it seldom has to move.</summary>
    public const double PlacedBackupClearance = 2.5;

    /// <summary>The backup formation moves when a path comes within this many keep-outs.</summary>
    public const double LeastBackupClearance = 1.5;

    /// <summary>
    /// The e and i vectors that separate the backup formation from a silent satellite are this many times the clearance. In a
    /// sun-synchronous orbit J2 then takes over a month to use the clearance up.
    /// </summary>
    public const double CrossTrackAmplitude = 2;

    /// <summary>Enough samples to find how far a dead satellite swings along track.</summary>
    public const int SweepSamplesPerOrbit = 48;

    /// <summary>A drift is extended by about a day, which makes the side that it leaves the nearer one.</summary>
    public const int DriftOrbits = 16;
}
