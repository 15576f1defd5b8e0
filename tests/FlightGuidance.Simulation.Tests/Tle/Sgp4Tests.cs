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
        string first, string second, double minutes, double x, double y, double z, double vx, double vy, double vz)
    {
        IFileOrbit orbit = OrbitFile.Parse($"{first}\n{second}").Single().Open(OrbitSamples.Settings);
        Instant time = orbit.DefaultEpoch.Plus(60 * minutes);

        InertialState state = orbit.StateAt(time, []);

        Rotation teme = FramesOfDate.TrueEquatorMeanEquinox(time);
        Assert.That((teme.Apply(state.PositionM) - (1e3 * new Vector3D(x, y, z))).Length, Is.LessThan(1e-3));
        Assert.That((teme.Apply(state.VelocityMps) - (1e3 * new Vector3D(vx, vy, vz))).Length, Is.LessThan(2e-6));
    }
}
