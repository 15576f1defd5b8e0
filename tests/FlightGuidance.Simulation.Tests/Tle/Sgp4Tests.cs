using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Tests.OrbitFiles;
using FlightGuidance.SpaceEnvironment.Earth;
using FlightGuidance.SpaceEnvironment.OrbitFiles;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.Simulation.Tests.Tle;

internal sealed class Sgp4Tests
{
    // The last state of each near-Earth case of Vallado, Crawford, Hujsak and Kelso (AIAA 2006-6753), in TEME and kilometres.
    [TestCase(
        "1 00005U 58002B   00179.78495062  .00000023  00000-0  28098-4 0  4753",
        "2 00005  34.2682 348.7242 1859667 331.7664  19.3264 10.82419157413667",
        4320, -9060.47373569, 4658.70952502, 813.68673153, -2.232832783, -4.110453490, -3.157345433)]
    [TestCase(
        "1 06251U 62025E   06176.82412014  .00008885  00000-0  12808-3 0  3985",
        "2 06251  58.0579  54.0425 0030035 139.1568 221.1854 15.56387291  6774",
        2880, 1159.27802897, 5056.60175495, 4353.49418579, -5.968060341, -2.314790406, 4.230722669)]
    [TestCase(
        "1 28057U 03049A   06177.78615833  .00000060  00000-0  35940-4 0  1836",
        "2 28057  98.4283 247.6961 0000884  88.1964 271.9322 14.35478080140550",
        2880, 1788.42334580, 1990.50530957, -6640.59337725, -2.074169091, -6.683381288, -2.562777776)]
    [TestCase(
        "1 28350U 04020A   06167.21788666  .16154492  76267-5  18678-3 0  8894",
        "2 28350  64.9977 345.6130 0024870 260.7578  99.9590 16.47856722116490",
        1440, -4527.90871828, -723.29199041, -4527.44608319, 5.121674217, -3.909895427, -4.500218556)]
    [TestCase(
        "1 29238U 06022G   06177.28732010  .00766286  10823-4  13334-2 0   101",
        "2 29238  51.5595 213.7903 0202579  95.2503 267.9010 15.73823839  1061",
        1440, -2629.55011449, 3400.98040158, -5344.38217129, -6.368548448, -3.998963509, 0.577253064)]
    [TestCase(
        "1 88888U          80275.98708465  .00073094  13844-3  66816-4 0    87",
        "2 88888  72.8435 115.9689 0086731  52.6988 110.5714 16.05824518  1058",
        1440, 2742.55398832, -6079.67009123, -326.39012649, 1.948497651, 1.211072678, -7.356193131)]
    public void ThePublishedStatesAreMetToAMillimetre(
        string first, string second, double minutes, double x, double y, double z, double vx, double vy, double vz) =>
        AssertReaches(first, second, minutes, new(new(x, y, z), new(vx, vy, vz)), toleranceM: 1e-3);

    // Deep space: in Lyddane's form, in each range of the 12-hour resonance, with drag, geostationary, and in no resonance.
    // The theory's sines and cosines of the Sun's orbit have eight digits, which leaves millimetres open.
    [TestCase(
        "1 04632U 70093B   04031.91070959 -.00000084  00000-0  10000-3 0  9955",
        "2 04632  11.4628 273.1101 1450506 207.6000 143.9350  1.20231981 44145",
        -4896, -15129.94694545, -36907.74526221, -3487.56256701, 2.581167187, -1.524204737, 0.504805763)]
    [TestCase(
        "1 08195U 75081A   06176.33215444  .00000099  00000-0  11873-3 0   813",
        "2 08195  64.1586 279.0717 6877146 264.7651  20.2257  2.00491383225656",
        2880, 3417.20931586, -16038.79510665, 1894.74934058, 2.585515864, -2.596818146, 4.456882556)]
    [TestCase(
        "1 09880U 77021A   06176.56157475  .00000421  00000-0  10000-3 0  9814",
        "2 09880  64.5968 349.3786 7069051 270.0229  16.3320  2.00813614112380",
        2880, 15500.53445068, -1332.90981042, 3419.72315308, 2.960917974, 1.758331634, 4.813698638)]
    [TestCase(
        "1 11801U          80230.29629788  .01431103  00000-0  14311-1      13",
        "2 11801  46.7916 230.4354 7318036  47.4722  10.4117  2.28537848    13",
        1440, 9787.87836256, 33753.32249667, -15030.79874625, -1.094251553, 0.923589906, -1.522311008)]
    [TestCase(
        "1 22674U 93035D   06176.55909107  .00002121  00000-0  29868-3 0  6569",
        "2 22674  63.5035 354.4452 7541712 253.3264  18.7754  1.96679808 93877",
        2880, -7331.65006707, -604.17323419, -2723.51014575, 6.168997265, -3.634011554, -5.963531682)]
    [TestCase(
        "1 25954U 99060A   04039.68057285 -.00000108  00000-0  00000-0 0  6847",
        "2 25954   0.0004 243.8136 0001765  15.5294  22.7134  1.00271289 15615",
        1440, 9533.27750818, -41065.52390214, 3.30756482, 2.995596171, 0.695200236, 0.000938525)]
    [TestCase(
        "1 26975U 78066F   06174.85818871  .00000620  00000-0  10000-3 0  6809",
        "2 26975  68.4714 236.1303 5602877 123.7484 302.5767  2.05657553 67521",
        2880, 43.69305308, -8145.90299207, 11634.57079913, 3.780661682, 5.105315423, 0.714401345)]
    [TestCase(
        "1 28129U 03058A   06175.57071136 -.00000104  00000-0  10000-3 0   459",
        "2 28129  54.7298 324.8098 0048506 266.2640  93.1663  2.00562768 18443",
        1440, 22002.20074562, -14879.72595593, 774.32827099, 1.191573619, 1.894561165, 3.159953047)]
    [TestCase(
        "1 28626U 05008A   06176.46683397 -.00000205  00000-0  10000-3 0  2190",
        "2 28626   0.0019 286.9433 0000335  13.7918  55.6504  1.00270176  4891",
        1440, 42119.96263499, -1925.77567263, -0.19827433, 0.140521206, 3.071541613, 0.000179561)]
    public void ThePublishedDeepSpaceStatesAreMetToFiveMillimetres(
        string first, string second, double minutes, double x, double y, double z, double vx, double vy, double vz) =>
        AssertReaches(first, second, minutes, new(new(x, y, z), new(vx, vy, vz)), toleranceM: 5e-3);

    private static void AssertReaches(string first, string second, double minutes, Vector6 temeKm, double toleranceM)
    {
        IFileOrbit orbit = OrbitFile.Parse($"{first}\n{second}").Single().Open(OrbitSamples.Settings);
        Instant time = orbit.DefaultEpoch.Plus(60 * minutes);

        InertialState state = orbit.StateAt(time, []);

        Rotation teme = FramesOfDate.TrueEquatorMeanEquinox(time);
        Assert.That((teme.Apply(state.PositionM) - (1e3 * temeKm.Position)).Length, Is.LessThan(toleranceM));
        Assert.That((teme.Apply(state.VelocityMps) - (1e3 * temeKm.Velocity)).Length, Is.LessThan(2e-3 * toleranceM));
    }
}
