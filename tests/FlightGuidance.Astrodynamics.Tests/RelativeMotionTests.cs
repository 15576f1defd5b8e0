using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace FlightGuidance.Astrodynamics.Tests;

internal sealed class RelativeMotionTests
{
    private static readonly GravityField Earth = GravityField.Earth;
    private static readonly GravityField PointMass = Earth with { J2 = 0 };

    /// <summary>Any inclination, and eccentricities up to about 0.2.</summary>
    private static readonly Gen<InertialState> Orbits = Gen.Select(
        Gen.Double[7.0e6, 9.0e6],
        Gen.OneOf(Gen.Double[0, Math.PI], Gen.OneOfConst(0, Math.PI, Math.Acos(Math.Sqrt(0.2)))),
        Gen.Double[0, Math.Tau],
        Gen.Double[1, 1.1],
        Orbit);

    [TestCase(25)]
    [TestCase(4500)]
    public void HcwIsTheExponentialOfHillsEquations(double durationS)
    {
        // With time in radians, the state and a constant input make one linear system of nine.
        const double Rate = 1.045e-3;
        Matrix<double> system = Matrix<double>.Build.Dense(9, 9);
        for (int axis = 0; axis < 3; axis++)
        {
            (system[axis, axis + 3], system[axis + 3, axis + 6]) = (1, 1);
        }

        (system[3, 0], system[3, 4], system[4, 3], system[5, 2]) = (3, 2, -2, -1);
        Matrix<double> term = Matrix<double>.Build.DenseIdentity(9);
        Matrix<double> exponential = term;
        for (int order = 1; order < 60; order++)
        {
            term = term * system * (Rate * durationS / order);
            exponential += term;
        }

        StepMatrices step = StepMatrices.Hcw(Rate, durationS);

        for (int row = 0; row < 6; row++)
        {
            for (int column = 0; column < 9; column++)
            {
                double entry = column < 6 ? step.Transition[row][column] : step.Input[row][column - 6];
                Assert.That(entry * Math.Pow(Rate, (column / 3) - (row / 3)), Is.EqualTo(exponential[row, column]).Within(1e-11));
            }
        }
    }

    [Test]
    public void WithoutJ2TheOtherModelsAreHcw()
    {
        InertialState reference = Orbit(7.2e6, 1.7, 0.4, 1);
        double rateRadps = Math.Sqrt(PointMass.MuM3ps2 / Math.Pow(7.2e6, 3));
        Vector6 state = new(new(3, -20, 7), new(0.004, -0.002, 0.01));
        Vector3D thrustMps2 = new(1e-5, -2e-5, 1.5e-5);
        Vector3D End(in StepMatrices step) => ((step.Transition * state) + step.ResponseTo(thrustMps2)).Position;

        Vector3D expectedM = End(StepMatrices.Hcw(rateRadps, 2000));
        Vector3D meanRoeM = End(StepMatrices.OfMeanRoe(new(reference, PointMass), rateRadps, 300, 2000));
        Vector3D alongOrbitM = End(StepMatrices.AlongOrbit(ref reference, PointMass, 2000));

        Assert.That(new[] { (meanRoeM - expectedM).Length, (alongOrbitM - expectedM).Length }, Has.All.LessThan(1e-5));
    }

    [Test]
    public void TheJ2ModelIsTheDerivativeOfNonlinearFlight() => Orbits.Sample(
        orbit =>
        {
            Vector6 state = new(new(3, -20, 7), new(0.004, -0.002, 0.01));
            Vector3D thrustMps2 = new(1e-5, -2e-5, 1.5e-5);
            InertialState reference = orbit;
            RtnState[] flown = [new(state), new(-1 * state)];
            OrbitArc.Propagate(ref reference, Earth, 1000, flown, [thrustMps2, -thrustMps2]);

            StepMatrices step = StepMatrices.AlongOrbit(ref orbit, Earth, 1000);

            // The central difference cancels the quadratic terms.
            Vector6 error =
                (0.5 * (flown[0].Components - flown[1].Components)) - (step.Transition * state) - step.ResponseTo(thrustMps2);
            Assert.That(error.Position.Length + (1000 * error.Velocity.Length), Is.LessThan(1e-5));
        },
        seed: "0000000000001",
        iter: 50,
        threads: 1);

    [Test]
    public void RtnVelocityIsTheRateOfRtnPosition() => Orbits.Sample(
        orbit =>
        {
            // Leaving out the frame's roll under J2 would be wrong here by about a millimetre a second.
            RtnState state = new(new(100, 1000, -800), new(0.1, -0.2, 0.05));
            OrbitArc ahead = new(orbit, Earth, 0.1);
            OrbitArc behind = new(orbit, Earth, -0.1);

            Vector3D rateMps = (ahead.Advance(state, default).PositionM - behind.Advance(state, default).PositionM) / 0.2;

            Assert.That((rateMps - state.VelocityMps).Length, Is.LessThan(1e-7));
        },
        seed: "0000000000002",
        iter: 50,
        threads: 1);

    [Test]
    public void TheMeanMotionIsTheSameAllRoundTheOrbit() => Orbits.Sample(
        orbit =>
        {
            // The osculating one swings by a part in a thousand.
            double atStart = Earth.MeanMotionRadps(orbit);
            OrbitArc.Propagate(ref orbit, Earth, 1300, [], []);

            Assert.That(Earth.MeanMotionRadps(orbit), Is.EqualTo(atStart).Within(1e-3).Percent);
        },
        seed: "0000000000003",
        iter: 50,
        threads: 1);

    [Test]
    public void TheInverseAgreesWithMathNet() => Gen.Double[-1, 1].Array[36].Sample(
        entries =>
        {
            Matrix6 matrix = default;
            for (int row = 0; row < 6; row++)
            {
                // A dominant entry off the diagonal keeps it regular, and forces row exchanges.
                matrix[row] = Vector6.From(entries.AsSpan(6 * row)) + (7 * Vector6.Unit((row + 2) % 6));
            }

            Matrix6 inverse = matrix.Inverse();

            Matrix<double> expected = Matrix<double>.Build.Dense(6, 6, (row, column) => matrix[row][column]).Inverse();
            Assert.That(
                (Matrix<double>.Build.Dense(6, 6, (row, column) => inverse[row][column]) - expected).FrobeniusNorm(),
                Is.LessThan(1e-14));
        },
        seed: "0000000000004",
        iter: 100,
        threads: 1);

    private static InertialState Orbit(double radiusM, double inclinationRad, double latitudeRad, double speedFactor)
    {
        Vector3D node = new(1, 0, 0);
        Vector3D apex = new(0, Math.Cos(inclinationRad), Math.Sin(inclinationRad));
        (double sine, double cosine) = Math.SinCos(latitudeRad);
        return new(
            radiusM * ((cosine * node) + (sine * apex)),
            speedFactor * Math.Sqrt(Earth.MuM3ps2 / radiusM) * ((cosine * apex) - (sine * node)));
    }
}
