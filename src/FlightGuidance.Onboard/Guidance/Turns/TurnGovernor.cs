using FlightGuidance.Onboard.Bodies;
using static FlightGuidance.Onboard.Model.AttitudeTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Owns the formation's attitude. With wheels it joins the turns of successive legs without a jump, and slows a turn for a body
/// that falls behind.
/// </summary>
internal sealed class TurnGovernor
{
    private readonly FlightConfiguration _configuration;
    private readonly bool _hasWheels;

    // The last turn to have begun, if the planned turn has not.
    private AttitudeTurn _earlier;
    private long _tick;
    private double _unhinderedS;
    private (int Satellite, double LagRad)? _awaited;

    public TurnGovernor(FlightConfiguration configuration)
    {
        (_configuration, _hasWheels) = (configuration, configuration.HasWheels());
        Planned = _earlier = AttitudeTurn.None(configuration.Formations[configuration.InitialFormation].Attitude);
    }

    /// <summary>The turn that leads to the attitude which is wanted in the end.</summary>
    public AttitudeTurn Planned { get; private set; }

    /// <summary>
    /// The turn that gives the present attitude. It differs from the planned turn while an earlier turn runs on.
    /// </summary>
    public AttitudeTurn Flown => _hasWheels && _tick < _earlier.EndS ? _earlier : Planned;

    /// <summary>When the last continuous turn to have begun ends.</summary>
    public double BusyUntilS => !_hasWheels ? 0 : _tick >= Planned.StartS ? Planned.EndS : _earlier.EndS;

    /// <summary>
    /// Takes up the turn of a leg, or the attitude of a hold. A continuous turn that has begun runs its course.
    /// </summary>
    public void Follow(AttitudeTurn turn)
    {
        if (!_hasWheels)
        {
            Planned = turn;
            return;
        }

        AttitudeTurn running = _tick >= Planned.StartS ? Planned : _earlier;
        AttitudeTurn direct = new(running.To, turn.To, _tick, _tick);
        if (!direct.ChangesAttitude)
        {
            (Planned, _earlier) = (running, AttitudeTurn.None(running.From));
            return;
        }

        if (!turn.IsContinuous || turn.From != running.To)
        {
            var from = UnitQuaternion.RtnFromBody(direct.From);
            Vector3D rotationRad = TurnRoute.ShorterRotationRtnRad(from, UnitQuaternion.RtnFromBody(direct.To));
            TurnRoute route = new(Slew.Quickest(_configuration, from, rotationRad));
            turn = direct with { EndS = _tick + route.GentleS, Route = route };
        }

        (Planned, _earlier) = (turn.NoEarlierThan(Math.Max(_tick, running.EndS)), running);
    }

    /// <summary>
    /// Call once a second. While a body is late and still falling behind, the turn slows. It keeps the slower pace to its end,
    /// since a body that accelerates weakly also brakes weakly, unless that body loses its attitude.
    /// </summary>
    public void Wait(long tick, ReadOnlySpan<BodyAttitude> attitudes)
    {
        _tick = tick;
        AttitudeTurn turn = Flown;
        (UnitQuaternion wanted, Vector3D rateRadps) = turn.MotionAt(tick);
        if (rateRadps == default)
        {
            (_awaited, _unhinderedS) = tick <= turn.StartS || tick >= turn.EndS ? (null, 0) : (_awaited, _unhinderedS);
            return;
        }

        _unhinderedS = _unhinderedS > 0 ? _unhinderedS : turn.DurationS;
        (int latest, double lagRad) = Latest(attitudes, wanted, rateRadps.Normalised());

        // A stretch by 1 + s takes about s θ̇ off the rate. With the turn's own acceleration, that must stay within the wheels'.
        double mostRadps2 = Math.Min(
            turn.Route.First.PeakAccelerationRadps2,
            turn.Route.Second.QuickestS > 0 ? turn.Route.Second.PeakAccelerationRadps2 : double.PositiveInfinity);
        double ownRadps2 = turn.MotionAt(tick + 1).RateRtnRadps.Length - rateRadps.Length;
        double Share(double spareRadps2) => Math.Clamp(spareRadps2 / rateRadps.Length, 0, ClosingRatePerS);
        if (lagRad > Math.Max(LateRad, _awaited?.LagRad ?? 0))
        {
            _awaited = (latest, lagRad);
            Stretch(turn, Math.Min(1 + Share(mostRadps2 + ownRadps2), MostWaitingStretch * _unhinderedS / turn.DurationS));
        }
        else if (_awaited is var (satellite, _) && !IsFollowing(satellite, attitudes[satellite]))
        {
            _awaited = (satellite, 0);
            Stretch(turn, Math.Max(1 - Share((mostRadps2 - ownRadps2) / 2), _unhinderedS / turn.DurationS));
        }
    }

    private bool IsFollowing(int satellite, in BodyAttitude attitude) =>
        _configuration.Satellites[satellite].Body?.Wheels is not null && attitude is { IsUnknown: false, ErrorRad: <= LostRad };

    private (int Satellite, double LagRad) Latest(ReadOnlySpan<BodyAttitude> attitudes, UnitQuaternion wanted, Vector3D axisRtn)
    {
        (int Satellite, double LagRad) latest = default;
        for (int satellite = 0; satellite < attitudes.Length; satellite++)
        {
            if (IsFollowing(satellite, attitudes[satellite]) && attitudes[satellite].RtnFromBody is { } measured)
            {
                double lagRad = (wanted * measured.Inverse).ToRotationVectorRad().Dot(axisRtn);
                latest = lagRad > latest.LagRad ? (satellite, lagRad) : latest;
            }
        }

        return latest;
    }

    private void Stretch(in AttitudeTurn flown, double factor)
    {
        AttitudeTurn stretched = flown.StretchedAt(_tick, factor);
        if (_tick < _earlier.EndS)
        {
            (_earlier, Planned) = (stretched, Planned.NoEarlierThan(stretched.EndS));
        }
        else
        {
            Planned = stretched;
        }
    }
}
