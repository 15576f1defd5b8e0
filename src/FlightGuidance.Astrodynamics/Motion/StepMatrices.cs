namespace FlightGuidance.Astrodynamics;

/// <summary>One step of a linear model in RTN: the next state is Transition · state + Input · (acceleration, 0).</summary>
internal readonly struct StepMatrices(in Matrix6 transition, in Matrix6 input)
{
    public readonly Matrix6 Transition = transition;

    /// <summary>Its first three columns are the response to a unit acceleration on R, T and N.</summary>
    public readonly Matrix6 Input = input;

    // B of the continuous model, in the layout of Input.
    private static Matrix6 ThrustInput
    {
        get
        {
            Matrix6 input = default;
            (input[3], input[4], input[5]) = (Vector6.Unit(0), Vector6.Unit(1), Vector6.Unit(2));
            return input;
        }
    }

    public Vector6 ResponseTo(Vector3D accelerationRtnMps2) => Input * new Vector6(accelerationRtnMps2, default);

    /// <summary>The closed-form solution of the Hill-Clohessy-Wiltshire equations.</summary>
    public static StepMatrices Hcw(double meanMotionRadps, double durationS)
    {
        double n = meanMotionRadps;
        double angle = n * durationS;
        (double sine, double cosine) = Elementary.SinCos(angle);
        double halfSine = Elementary.Sin(angle / 2);
        double versine = 2 * halfSine * halfSine;
        double lag = angle - sine;

        Matrix6 transition = default;
        transition[0] = new(new(1 + (3 * versine), 0, 0), new(sine / n, 2 * versine / n, 0));
        transition[1] = new(new(-6 * lag, 1, 0), new(-2 * versine / n, (angle - (4 * lag)) / n, 0));
        transition[2] = new(new(0, 0, cosine), new(0, 0, sine / n));
        transition[3] = new(new(3 * n * sine, 0, 0), new(cosine, 2 * sine, 0));
        transition[4] = new(new(-6 * n * versine, 0, 0), new(-2 * sine, 1 - (4 * versine), 0));
        transition[5] = new(new(0, 0, -n * sine), new(0, 0, cosine));

        Matrix6 input = default;
        input[0] = new(new Vector3D(versine, 2 * lag, 0) / (n * n), default);
        input[1] = new(new Vector3D(-2 * lag, (4 * versine) - (1.5 * angle * angle), 0) / (n * n), default);
        input[2] = new(new Vector3D(0, 0, versine) / (n * n), default);
        for (int axis = 0; axis < 3; axis++)
        {
            input[3 + axis] = new(transition[axis].Velocity, default);
        }

        return new(transition, input);
    }

    /// <summary>The first-order step I + AΔt, BΔt.</summary>
    public static StepMatrices Euler(in Matrix6 system, double durationS) =>
        new(Matrix6.Identity.Plus(durationS, system), durationS * ThrustInput);

    /// <summary>The mean-ROE model over a step that starts some time after the model's epoch, by Runge-Kutta.</summary>
    public static StepMatrices OfMeanRoe(in MeanRoeModel model, double meanMotionRadps, double elapsedS, double durationS)
    {
        int arcs = OrbitArc.CountFor(meanMotionRadps * durationS);
        double arcS = durationS / arcs;
        Matrix6 transition = Matrix6.Identity;
        Matrix6 input = default;
        for (int arc = 0; arc < arcs; arc++)
        {
            double startS = elapsedS + (arc * arcS);
            Matrix6 start = model.SystemMatrixRtn(startS);
            Matrix6 middle = model.SystemMatrixRtn(startS + (arcS / 2));
            Matrix6 end = model.SystemMatrixRtn(startS + arcS);
            transition = Integrate(transition, default, start, middle, end, arcS);
            input = Integrate(input, ThrustInput, start, middle, end, arcS);
        }

        return new(transition, input);
    }

    /// <summary>The equations of motion linearised along the J2 orbit of a reference, which is moved to the step's end.</summary>
    public static StepMatrices AlongOrbit(ref InertialState reference, in GravityField gravity, double durationS)
    {
        Matrix6 stateColumns = default;
        Matrix6 inputColumns = default;
        RtnFrame frame = new(reference, gravity);
        for (int column = 0; column < Vector6.Size; column++)
        {
            stateColumns[column] = frame.ToInertialOffset(new(Vector6.Unit(column)));
        }

        double remainingS = durationS;
        for (int arcs = 0; arcs < OrbitArc.MostArcs && remainingS != 0; arcs++)
        {
            double arcS = OrbitArc.NextArcS(reference, gravity, remainingS);
            OrbitArc arc = new(reference, gravity, arcS);
            remainingS -= arcS;
            for (int column = 0; column < Vector6.Size; column++)
            {
                stateColumns[column] = arc.AdvanceOffset(stateColumns[column], default, linear: true);
            }

            for (int axis = 0; axis < 3; axis++)
            {
                inputColumns[axis] = arc.AdvanceOffset(inputColumns[axis], Vector3D.Unit(axis), linear: true);
            }

            reference = arc.End;
            frame = arc.EndFrame;
        }

        for (int column = 0; column < Vector6.Size; column++)
        {
            stateColumns[column] = frame.FromInertialOffset(stateColumns[column]).Components;
            inputColumns[column] = frame.FromInertialOffset(inputColumns[column]).Components;
        }

        return new(stateColumns.Transposed(), inputColumns.Transposed());
    }

    /// <summary>
    /// The linearisation along a satellite's own orbit, with states and thrust still on the axes of the reference.
    /// </summary>
    public static StepMatrices AlongOwnOrbit(
        in RtnState satellite, in RtnFrame start, in RtnFrame end, in GravityField gravity, double durationS)
    {
        InertialState own = start.ToInertial(satellite);
        RtnFrame ownStart = new(own, gravity);
        StepMatrices local = AlongOrbit(ref own, gravity, durationS);
        RtnFrame ownEnd = new(own, gravity);
        Matrix6 toOwn = Conversion(start, ownStart);
        Matrix6 fromOwn = Conversion(ownEnd, end);

        // The input takes (acceleration, 0), and the turn between the frames is taken at its mean over the step.
        Matrix6 meanToOwn = 0.5 * toOwn.Plus(1, Conversion(end, ownEnd));
        return new(fromOwn * local.Transition * toOwn, fromOwn * local.Input * meanToOwn);
    }

    // Takes a difference of two states from one rotating frame to another.
    private static Matrix6 Conversion(in RtnFrame from, in RtnFrame to)
    {
        Matrix6 columns = default;
        for (int column = 0; column < Vector6.Size; column++)
        {
            columns[column] = to.FromInertialOffset(from.ToInertialOffset(new(Vector6.Unit(column)))).Components;
        }

        return columns.Transposed();
    }

    // One step of X' = A(t) X + forcing.
    private static Matrix6 Integrate(
        in Matrix6 value, in Matrix6 forcing, in Matrix6 start, in Matrix6 middle, in Matrix6 end, double stepS)
    {
        Matrix6 first = forcing.Plus(1, start * value);
        Matrix6 second = forcing.Plus(1, middle * value.Plus(stepS / 2, first));
        Matrix6 third = forcing.Plus(1, middle * value.Plus(stepS / 2, second));
        Matrix6 fourth = forcing.Plus(1, end * value.Plus(stepS, third));
        return value.Plus(stepS / 6, first.Plus(2, second).Plus(2, third).Plus(1, fourth));
    }
}
