using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Executive;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.World.Faults;

/// <summary>The state of one axis's thruster.</summary>
/// <param name="Factor">The share of its thrust that it delivers.</param>
/// <param name="StuckLevel">The signed fraction of the greatest thrust at which it is stuck, if it is.</param>
internal readonly record struct AxisFault(double Factor, double? StuckLevel)
{
    public static AxisFault Healthy => new(1, null);
}

/// <summary>The joint effect of the faults that are active on one satellite.</summary>
internal sealed class SatelliteFaults
{
    private readonly AxisFault[] _axes = new AxisFault[BodyAxis.Count];
    private readonly List<FaultSpec> _noiseFaults = [];

    public SatelliteFaults() => Clear();

    public bool ThrustAffected { get; private set; }

    public BodyAxes ReportedFailedAxes { get; private set; }

    public bool LinkSilent { get; private set; }

    public Outage Outage { get; private set; }

    public bool PositionWithheld { get; private set; }

    /// <summary>Whether the wheels' motors, the torquers and the attitude readings have stopped.</summary>
    public bool AttitudeLost { get; private set; }

    /// <summary>The share that is left of the wheels' torque and momentum.</summary>
    public double WheelFactor { get; private set; }

    /// <summary>Added to every measurement. It is NaN under the fault <c>navigationNaN</c>.</summary>
    public Vector3D PositionOffsetM { get; private set; }

    /// <summary>The active faults of the kind <c>navigationNoise</c>.</summary>
    public IReadOnlyList<FaultSpec> NoiseFaults => _noiseFaults;

    /// <summary>The state of a steered thruster, which serves every axis and pushes one way.</summary>
    public AxisFault SteeredThrusterFault => new(
        Math.Min(_axes[0].Factor, Math.Min(_axes[1].Factor, _axes[2].Factor)),
        (_axes[0].StuckLevel ?? _axes[1].StuckLevel ?? _axes[2].StuckLevel) is { } level ? Math.Abs(level) : null);

    public AxisFault Axis(int axis) => _axes[axis];

    public void Clear()
    {
        Array.Fill(_axes, AxisFault.Healthy);
        _noiseFaults.Clear();
        (Outage, AttitudeLost, WheelFactor) = (Outage.None, false, 1);
        (ThrustAffected, ReportedFailedAxes, LinkSilent, PositionWithheld, PositionOffsetM) =
            (false, default, false, false, default);
    }

    public void Add(FaultSpec fault, Computers computers = Computers.Single)
    {
        if (fault.Kind.AffectsThrust())
        {
            AddThrustFault(fault);
        }

        // A receiver that knows of its noise goes on measuring, and states its error.
        if (fault.Kind == InjectedFault.NavigationNoise)
        {
            _noiseFaults.Add(fault);
            return;
        }

        // The measurements that a dead link hides depend on which computer is listening, so the network withholds those.
        Outage |= fault.Kind.OutageUnder(computers);
        AttitudeLost |= fault.Kind.StopsWheels();
        WheelFactor *= fault.Kind == InjectedFault.WheelsDegraded ? fault.Factor : 1;
        ThrustAffected |= Outage != Outage.None || AttitudeLost;
        LinkSilent |= fault.Kind is InjectedFault.SatelliteLoss or InjectedFault.ComputerLoss;
        PositionWithheld |= LinkSilent || fault.Kind == InjectedFault.NavigationOutage
            || (fault.IsAnnounced() && fault.Kind.AffectsNavigation());
        PositionOffsetM += fault.Kind switch
        {
            InjectedFault.NavigationJump => fault.OffsetM,
            InjectedFault.NavigationNaN => new(double.NaN, double.NaN, double.NaN),
            _ => default,
        };
    }

    private void AddThrustFault(FaultSpec fault)
    {
        ThrustAffected = true;
        ReportedFailedAxes |= fault.IsAnnounced() ? fault.Axis : BodyAxes.None;
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            if (fault.Axis.Has(axis))
            {
                _axes[axis] = fault.Kind switch
                {
                    InjectedFault.ThrustStuck => _axes[axis] with { StuckLevel = fault.Level },
                    InjectedFault.ThrustDegraded => _axes[axis] with { Factor = _axes[axis].Factor * fault.Factor },
                    _ => _axes[axis] with { Factor = 0 },
                };
            }
        }
    }
}
