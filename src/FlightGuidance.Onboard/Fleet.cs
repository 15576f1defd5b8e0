using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.FaultManagement;

namespace FlightGuidance.Onboard;

/// <summary>The satellites and the reference point, as flight code knows them at the present tick.</summary>
internal sealed class Fleet
{
    private readonly Satellite[] _satellites;
    private readonly GravityField _gravity;

    public Fleet(FlightConfiguration configuration, EventLog events)
    {
        _gravity = configuration.Gravity;
        Reference = configuration.ReferenceOrbit;
        MeanMotionRadps = _gravity.MeanMotionRadps(Reference);
        _satellites = new Satellite[configuration.Satellites.Length];
        for (int index = 0; index < _satellites.Length; index++)
        {
            _satellites[index] = new(index, configuration, MeanMotionRadps, events);
        }
    }

    public int Count => _satellites.Length;

    /// <summary>Propagated on board: the reference point is defined by its free fall.</summary>
    public InertialState Reference { get; private set; }

    public double MeanMotionRadps { get; }

    public double PeriodS => Math.Tau / MeanMotionRadps;

    public int OutOfService
    {
        get
        {
            int count = 0;
            foreach (Satellite satellite in _satellites)
            {
                count += satellite.IsInService ? 0 : 1;
            }

            return count;
        }
    }

    public bool AnyDrafted
    {
        get
        {
            bool any = false;
            foreach (Satellite satellite in _satellites)
            {
                any |= satellite.Health.IsDrafted;
            }

            return any;
        }
    }

    public Satellite this[int index] => _satellites[index];

    /// <summary>Moves on by a second, and returns that arc of the reference orbit.</summary>
    public OrbitArc Predict()
    {
        OrbitArc second = new(Reference, _gravity, 1);
        Reference = second.End;
        foreach (Satellite satellite in _satellites)
        {
            satellite.Predict(second);
        }

        return second;
    }

    public InertialState ReferenceAfter(double durationS)
    {
        InertialState reference = Reference;
        OrbitArc.Propagate(ref reference, _gravity, durationS, [], []);
        return reference;
    }

    public double NearestNeighbourM(int index)
    {
        double nearestM = double.PositiveInfinity;
        for (int other = 0; other < Count; other++)
        {
            double distanceM =
                (_satellites[other].Filter.Estimate.PositionM - _satellites[index].Filter.Estimate.PositionM).Length;
            nearestM = other == index ? nearestM : Math.Min(nearestM, distanceM);
        }

        return nearestM;
    }
}
