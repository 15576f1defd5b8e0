using FlightGuidance.Onboard.Navigation;
using static FlightGuidance.Onboard.Model.AttitudeTuning;

namespace FlightGuidance.Onboard.Bodies;

/// <summary>
/// Moves fixes and baselines from the antennas to the centres of mass. Where a body's attitude is unknown, its centre is known
/// only to lie on a sphere about the antenna. The point of that sphere nearest to the predicted centre is then passed on, with a
/// large announced error. A right prediction is thus left alone however the body tumbles, and a wrong one cannot stray far.
/// </summary>
internal sealed class AntennaCorrection
{
    private readonly Vector3D[] _antennasM;
    private readonly AttitudeRecord?[] _records;
    private readonly SatelliteReading[] _readings;
    private readonly Baseline[] _baselines;

    public AntennaCorrection(FlightConfiguration configuration, AttitudeRecord?[] records)
    {
        int count = configuration.Satellites.Length;
        (_antennasM, _records) = (new Vector3D[count], records);
        (_readings, _baselines) = (new SatelliteReading[count], new Baseline[count * count]);
        for (int satellite = 0; satellite < count; satellite++)
        {
            _antennasM[satellite] = configuration.Satellites[satellite].Body?.AntennaM ?? default;
        }
    }

    /// <summary>The frame as if every antenna were at its centre of mass. It is valid until the next call.</summary>
    /// <param name="sensors">The frame as it came.</param>
    /// <param name="frame">The RTN frame at its tick.</param>
    /// <param name="estimates">The estimates of the tick before.</param>
    public SensorFrame Apply(in SensorFrame sensors, in RtnFrame frame, ReadOnlySpan<SatelliteEstimate> estimates)
    {
        Prediction predicted = new(frame, estimates, sensors.Tick > 0 ? 1 : 0);
        for (int satellite = 0; satellite < _readings.Length; satellite++)
        {
            _readings[satellite] = Corrected(sensors.Satellites.Span[satellite], satellite, predicted);
        }

        Span<Baseline> baselines = _baselines.AsSpan(0, Math.Min(sensors.Baselines.Length, _baselines.Length));
        sensors.Baselines.Span[..baselines.Length].CopyTo(baselines);
        BypassUnknownAttitudes(baselines);
        foreach (ref Baseline baseline in baselines)
        {
            baseline = JoinsTwoSatellites(baseline) ? Corrected(baseline, predicted) : baseline;
        }

        return sensors with { Satellites = _readings, Baselines = _baselines.AsMemory(0, baselines.Length) };
    }

    private static Vector3D NearestCentreM(Vector3D antennaM, Vector3D predictedM, double radiusM)
    {
        Vector3D offsetM = antennaM - predictedM;
        return offsetM.Length > 0 ? antennaM - (radiusM * offsetM.Normalised()) : antennaM;
    }

    private static double WidenedSigmaM(double? sigmaM, double radiusM) => Math.Max(sigmaM ?? 0, TumblingSigmaShare * radiusM);

    private bool JoinsTwoSatellites(in Baseline baseline) =>
        (uint)baseline.From < _readings.Length && (uint)baseline.To < _readings.Length && baseline.From != baseline.To;

    // From the centre of mass to the antenna, on the inertial axes; null if the attitude was unknown.
    private Vector3D? OffsetM(int satellite, double ageS) =>
        _antennasM[satellite] == default ? default(Vector3D) : _records[satellite]?.At(ageS)?.Rotate(_antennasM[satellite]);

    private SatelliteReading Corrected(in SatelliteReading reading, int satellite, in Prediction predicted)
    {
        double ageS = reading.MeasurementAgeS;
        if (_antennasM[satellite] == default || reading is { PositionRtnM: null, InertialPositionM: null })
        {
            return reading;
        }

        if (OffsetM(satellite, ageS) is { } offsetM)
        {
            return reading with
            {
                PositionRtnM = reading.PositionRtnM - predicted.ToEarlierRtn(offsetM, ageS),
                InertialPositionM = reading.InertialPositionM - offsetM,
                InertialVelocityMps = reading.InertialVelocityMps - _records[satellite]?.RateRadps.Cross(offsetM),
            };
        }

        // An absolute fix is good only to metres, so it is left at the antenna. Its velocity may be off by centimetres a second.
        double radiusM = _antennasM[satellite].Length;
        return reading.PositionRtnM is { } antennaM
            ? reading with
            {
                PositionRtnM = NearestCentreM(antennaM, predicted.PositionRtnM(satellite, ageS), radiusM),
                SigmaM = WidenedSigmaM(reading.SigmaM, radiusM),
            }
            : reading with { InertialVelocityMps = null, SigmaM = Math.Max(reading.SigmaM ?? 0, radiusM) };
    }

    private Baseline Corrected(in Baseline baseline, in Prediction predicted)
    {
        double ageS = baseline.MeasurementAgeS;
        (Vector3D? fromM, Vector3D? toM) = (OffsetM(baseline.From, ageS), OffsetM(baseline.To, ageS));
        Vector3D vectorM = baseline.InertialM + (fromM ?? default) - (toM ?? default);
        if (fromM is not null && toM is not null)
        {
            return baseline with { InertialM = vectorM };
        }

        // With both attitudes unknown, the error can have any length up to the sum of the two radii.
        Vector3D predictedM = predicted.FromEarlierRtn(
            predicted.PositionRtnM(baseline.To, ageS) - predicted.PositionRtnM(baseline.From, ageS), ageS);
        double radiusM =
            (fromM is null ? _antennasM[baseline.From].Length : 0) + (toM is null ? _antennasM[baseline.To].Length : 0);
        double shiftM = fromM is null && toM is null ? Math.Min(radiusM, (vectorM - predictedM).Length) : radiusM;
        return baseline with
        {
            InertialM = NearestCentreM(vectorM, predictedM, shiftM),
            SigmaM = WidenedSigmaM(baseline.SigmaM, radiusM),
        };
    }

    // Two baselines to one antenna give the baseline between their other ends, wherever that antenna is. So a body of unknown
    // attitude keeps one baseline, and its others are replaced by those differences, which keep their accuracy.
    private void BypassUnknownAttitudes(Span<Baseline> baselines)
    {
        for (int satellite = 0; satellite < _readings.Length; satellite++)
        {
            Baseline? kept = null;
            foreach (ref Baseline baseline in baselines)
            {
                if (!JoinsTwoSatellites(baseline) || (baseline.From != satellite && baseline.To != satellite)
                    || !baseline.InertialM.IsFinite || OffsetM(satellite, baseline.MeasurementAgeS) is not null)
                {
                    continue;
                }

                Baseline outward = baseline.From == satellite
                    ? baseline
                    : baseline with { From = satellite, To = baseline.From, InertialM = -baseline.InertialM };
                if (kept is { } first && first.To != outward.To && first.MeasurementAgeS == outward.MeasurementAgeS)
                {
                    baseline = outward with { From = first.To, InertialM = outward.InertialM - first.InertialM };
                }

                kept ??= outward;
            }
        }
    }

    /// <summary>Carries the estimates and the RTN axes to the time of a measurement.</summary>
    private readonly ref struct Prediction(RtnFrame frame, ReadOnlySpan<SatelliteEstimate> estimates, double estimateAgeS)
    {
        private readonly ReadOnlySpan<SatelliteEstimate> _estimates = estimates;

        public Vector3D PositionRtnM(int satellite, double ageS) =>
            _estimates[satellite].State.PositionM + ((estimateAgeS - ageS) * _estimates[satellite].State.VelocityMps);

        public Vector3D ToEarlierRtn(Vector3D inertial, double ageS) => TurnSince(ageS).Rotate(frame.RotateToRtn(inertial));

        public Vector3D FromEarlierRtn(Vector3D rtn, double ageS) => frame.RotateToInertial(TurnSince(ageS).RotateBack(rtn));

        private UnitQuaternion TurnSince(double ageS) => UnitQuaternion.FromRotationVector(ageS * frame.RateRtnRadps);
    }
}
