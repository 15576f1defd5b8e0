using System.Globalization;
using System.Numerics;

namespace FlightGuidance.Astrodynamics.Tests.Numerics;

/// <summary>
/// FGSIM_ULP_SAMPLES sets the number of arguments of each test, for a longer search. Each prints its worst error.
/// </summary>
internal sealed class ElementaryTests
{
    private static readonly int Samples =
        int.Parse(System.Environment.GetEnvironmentVariable("FGSIM_ULP_SAMPLES") ?? "1000", CultureInfo.InvariantCulture);

    private static readonly FixedPoint Narrow = new(256);

    /// <summary>Wide enough for the least and the greatest double.</summary>
    private static readonly FixedPoint Wide = new(1280);

    private static readonly double[] Special =
    [
        0, -0.0, 1, -1, 2, -2, 3, -3, 0.5, -0.5, double.Epsilon, -double.Epsilon, double.MaxValue, double.MinValue,
        double.PositiveInfinity, double.NegativeInfinity, double.NaN,
    ];

    [Test]
    public void The_oracle_gives_known_constants()
    {
        BigInteger one = Narrow.Of(1);

        Assert.Multiple(() =>
        {
            Assert.That(Narrow.ErrorUlps(Math.PI, Narrow.Pi), Is.LessThan(0.5));
            Assert.That(Narrow.ErrorUlps(Math.E, Narrow.Exp(one)), Is.LessThan(0.5));
            Assert.That(Narrow.ErrorUlps(Math.BitIncrement(Math.BitIncrement(Math.E)), Narrow.Exp(one)), Is.InRange(1.5, 2.5));

            // The value of sin 1e22 that mpmath gives.
            Assert.That(Wide.ErrorUlps(-0.8522008497671888017727, Wide.Sin(Wide.Of(1e22))), Is.LessThan(0.5));
        });
    }

    [Test]
    public void Sine_and_cosine_are_within_one_ulp() => AssertWithinOneUlp((exact, random) =>
        SinCosErrorUlps(exact, exact == Wide ? AnySize(random) : Signed(random, -30, 24)));

    [Test]
    public void Sine_and_cosine_are_within_one_ulp_beside_their_zeros() => AssertWithinOneUlp((exact, random) =>
        SinCosErrorUlps(exact, random.Next(1, 1 << random.Next(1, 30)) * (Math.PI / 2)));

    [Test]
    public void The_double_nearest_to_a_multiple_of_a_quarter_turn_is_reduced_accurately() =>
        Assert.That(SinCosErrorUlps(Wide, Math.ScaleB(6381956970095103, 797)), Is.LessThan(1));

    [Test]
    public void Sine_and_cosine_of_half_turns_are_within_one_ulp() => AssertWithinOneUlp((exact, random) =>
    {
        double halfTurns = Signed(random, exact == Wide ? -1074 : -30, 12);
        BigInteger angle = exact.Times(exact.Pi, exact.Of(halfTurns));
        (double sine, double cosine) = Elementary.SinCosPi(halfTurns);
        return Math.Max(exact.ErrorUlps(sine, exact.Sin(angle)), exact.ErrorUlps(cosine, exact.Cos(angle)));
    });

    [Test]
    public void Atan2_is_within_one_ulp() => AssertWithinOneUlp((exact, random) =>
    {
        (double y, double x) = (Signed(random, -4, 4), exact == Wide ? Signed(random, -300, 300) : Signed(random, -4, 4));
        int scale = random.Next(-700, 700);
        double angleRad = Elementary.Atan2(Math.ScaleB(y, scale), Math.ScaleB(x, scale));
        return exact.ErrorUlps(angleRad, exact.Atan2(exact.Of(y), exact.Of(x)));
    });

    [Test]
    public void Asin_and_acos_are_within_one_ulp() => AssertWithinOneUlp((exact, random) =>
    {
        double small = Signed(random, random.Next(2) == 0 ? -52 : -3, 0);
        double x = random.Next(2) == 0 ? small : Math.CopySign(1, small) - small;
        BigInteger leg = exact.Of(x);
        BigInteger other = exact.Sqrt(exact.Of(1) - exact.Times(leg, leg));
        return Math.Max(
            exact.ErrorUlps(Elementary.Asin(x), exact.Atan2(leg, other)),
            exact.ErrorUlps(Elementary.Acos(x), exact.Atan2(other, leg)));
    });

    [Test]
    public void Exp_is_within_one_ulp() => AssertWithinOneUlp((exact, random) =>
    {
        double x = exact == Wide ? -745 + (1454 * random.NextDouble()) : Signed(random, -12, 6);
        return exact.ErrorUlps(Elementary.Exp(x), exact.Exp(exact.Of(x)));
    });

    [Test]
    public void Log_is_within_one_ulp() => AssertWithinOneUlp((exact, random) =>
    {
        double x = exact == Wide ? Math.Abs(AnySize(random)) : 1 + Signed(random, -45, 0);
        return exact.ErrorUlps(Elementary.Log(x), exact.Log(exact.Of(x)));
    });

    [Test]
    public void Pow_is_within_one_ulp() => AssertWithinOneUlp((exact, random) =>
    {
        double x = Math.Abs(Signed(random, -2, 2));
        double y = (exact == Wide ? 700 : 50) * ((2 * random.NextDouble()) - 1) / Math.Log(x);
        return exact.ErrorUlps(Elementary.Pow(x, y), exact.Exp(exact.Times(exact.Log(exact.Of(x)), exact.Of(y))));
    });

    [Test]
    public void Cbrt_is_within_one_ulp() => AssertWithinOneUlp((exact, random) =>
    {
        double x = exact == Wide ? AnySize(random) : Signed(random, -70, 70);
        return exact.ErrorUlps(Elementary.Cbrt(x), Math.Sign(x) * exact.Exp(exact.Log(exact.Of(Math.Abs(x))) / 3));
    });

    [Test]
    public void Hypot_is_within_one_ulp() => AssertWithinOneUlp((exact, random) =>
    {
        (double x, double y) = (Signed(random, -15, 15), Signed(random, -15, 15));
        int scale = random.Next(-1000, 1000);
        double length = Math.ScaleB(Elementary.Hypot(Math.ScaleB(x, scale), Math.ScaleB(y, scale)), -scale);
        return exact.ErrorUlps(length, exact.Sqrt(exact.Times(exact.Of(x), exact.Of(x)) + exact.Times(exact.Of(y), exact.Of(y))));
    });

    [Test]
    public void Results_that_a_double_can_hold_are_exact() => Assert.That(
        new[] { Elementary.Pow(3, 20), Elementary.Pow(-2, -3), Elementary.Cbrt(-343), Elementary.Hypot(5, 12) },
        Is.EqualTo(new[] { 3486784401, -0.125, -7, 13 }));

    [Test]
    public void Zeros_infinities_and_NaN_are_treated_as_the_platform_treats_them() => Assert.Multiple(() =>
    {
        foreach (double x in Special)
        {
            AssertAlike(Elementary.Sin(x), Math.Sin(x), $"sin {x}");
            AssertAlike(Elementary.Cos(x), Math.Cos(x), $"cos {x}");
            AssertAlike(Elementary.SinCosPi(x).Sin, double.SinPi(x), $"sinPi {x}");
            AssertAlike(Elementary.SinCosPi(x).Cos, double.CosPi(x), $"cosPi {x}");
            AssertAlike(Elementary.Asin(x), Math.Asin(x), $"asin {x}");
            AssertAlike(Elementary.Acos(x), Math.Acos(x), $"acos {x}");
            AssertAlike(Elementary.Exp(x), Math.Exp(x), $"exp {x}");
            AssertAlike(Elementary.Log(x), Math.Log(x), $"log {x}");
            AssertAlike(Elementary.Cbrt(x), Math.Cbrt(x), $"cbrt {x}");
            foreach (double y in Special)
            {
                AssertAlike(Elementary.Atan2(y, x), Math.Atan2(y, x), $"atan2({y}, {x})");
                AssertAlike(Elementary.Pow(x, y), Math.Pow(x, y), $"pow({x}, {y})");
                AssertAlike(Elementary.Hypot(x, y), double.Hypot(x, y), $"hypot({x}, {y})");
            }
        }
    });

    private static void AssertAlike(double actual, double expected, string call)
    {
        bool isAlike = double.IsNaN(expected)
            ? double.IsNaN(actual)
            : Int128.Abs((Int128)BitConverter.DoubleToInt64Bits(actual) - BitConverter.DoubleToInt64Bits(expected))
                <= (double.IsNormal(expected) ? 2 : 0);
        Assert.That(isAlike, $"{call} is {actual}, not {expected}");
    }

    private static double SinCosErrorUlps(FixedPoint exact, double angleRad) => Math.Max(
        exact.ErrorUlps(Elementary.Sin(angleRad), exact.Sin(exact.Of(angleRad))),
        exact.ErrorUlps(Elementary.Cos(angleRad), exact.Cos(exact.Of(angleRad))));

    /// <summary>Every twentieth sample is given the wide oracle, which is slow, and may then take any size of argument.</summary>
    private static void AssertWithinOneUlp(Func<FixedPoint, Random, double> errorUlps)
    {
        var random = new Random(754);

        double worstUlps = Enumerable.Range(0, Samples).Max(sample => errorUlps(sample % 20 == 0 ? Wide : Narrow, random));

        TestContext.Out.WriteLine($"{TestContext.CurrentContext.Test.Name}: {worstUlps:F3} ulp");
        Assert.That(worstUlps, Is.LessThan(1));
    }

    private static double AnySize(Random random) => Signed(random, -1074, 1024);

    /// <summary>A number of either sign, from 2^least up to 2^most in size.</summary>
    private static double Signed(Random random, int least, int most) =>
        Math.ScaleB((1 + random.NextDouble()) * ((2 * random.Next(2)) - 1), random.Next(least, most));
}
