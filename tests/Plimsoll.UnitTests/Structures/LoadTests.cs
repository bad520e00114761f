using MathNet.Numerics;
using Plimsoll.Offshore;
using Plimsoll.Offshore.Motions;
using Plimsoll.Offshore.Spectra;
using Plimsoll.SiteFiles;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Structures;

/// <summary>
/// The load functions, against the recomputed examples of Fu (2020), Ramadhani (2023), Gaidai (2024) and Lim (2019).
/// </summary>
public class LoadTests
{
    private const double Knot = 1852.0 / 3600;
    private const double Foot = 0.3048;

    [Theory]
    [InlineData(
        new[] { 230.0, 190, 150, 110, 70, 40, 20, 0 },
        Foot,
        100 * Knot,
        new[] { 3419.0, 3249, 3046, 2786, 2474, 2136, 1568 }
    )]
    [InlineData(
        new[] { 230.0, 190, 150, 110, 70, 40, 20, 0 },
        Foot,
        80 * Knot,
        new[] { 2188.0, 2079, 1949, 1783, 1583, 1367, 1004 }
    )]
    [InlineData(
        new[] { 257, 210.65, 164.3, 117.95, 71.6, 54, 27, 0 },
        Foot,
        100 * Knot,
        new[] { 3508.0, 3326, 3106, 2820, 2558, 2296, 1686 }
    )]
    [InlineData(
        new[] { 257, 210.65, 164.3, 117.95, 71.6, 54, 27, 0 },
        Foot,
        90 * Knot,
        new[] { 2841.0, 2694, 2516, 2284, 2072, 1860, 1365 }
    )]
    [InlineData(new[] { 16.0, 8, 0 }, 1, 30, new[] { 775.0, 569 })]
    [InlineData(new[] { 16.0, 8, 0 }, 1, 21.7, new[] { 406.0, 298 })]
    [InlineData(new[] { 84.0, 64, 44, 24, 16, 8, 0 }, 1, 50, new[] { 3343.0, 3098, 2768, 2440, 2154, 1581 })]
    [InlineData(new[] { 84.0, 64, 44, 24, 16, 8, 0 }, 1, 25, new[] { 836.0, 774, 692, 610, 538, 395 })]
    public void Wind_pressure_on_the_sections_of_four_rigs(double[] edges, double unit, double speed, double[] expected)
    {
        foreach (var (section, pressure) in expected.Index())
        {
            var top = edges[section] * unit;
            var bottom = edges[section + 1] * unit;
            Check.Near(pressure, Value($"1.35*wind_pressure({speed}, {bottom}, {top}, 0.12)"), 0.005);
        }
    }

    [Theory]
    [InlineData("0.9*60*wind_pressure(6.581, 10, 10, 1/7)", 1433.633, 1e-5)]
    [InlineData("0.9*60*wind_pressure(6.581, 12, 12, 1/7)", 1510.293, 1e-5)]
    [InlineData("0.9*60*0.613*wind_at(6.581, 14, 1/7)^2", 1578.298, 1e-5)]
    [InlineData("0.5*30*wind_pressure(6.581, 16, 16, 1/7)", 455.466, 1e-5)]
    [InlineData("0.5*30*wind_pressure(6.581, 19, 19, 1/7)", 478.387, 1e-5)]
    [InlineData("0.5*30*wind_pressure(6.581, 24, 24, 1/7)", 511.408, 1e-5)]
    [InlineData("235e6/36.92e3", 6365.11, 1e-6)]
    [InlineData("69e6/(0.5*6368.56)", 21669, 1e-5)]
    [InlineData("current_force(0.56923, 1.32*27.8, 1.25)", 7617.249, 1e-6)]
    [InlineData("current_at(2, -64, 128)", 1.811447, 1e-6)]
    [InlineData("wavelength(7.54, 27.8)", 85.78854, 1e-6)]
    [InlineData("2*pi/wavelength(12, 5000)", 0.0279466, 1e-5)]
    [InlineData("airy_velocity(10, 12, 5000, -5, 0)", 2.27658, 1e-5)]
    [InlineData("stokes_velocity(10, 12, 5000, -5, 0)", 2.27658, 1e-5)]
    [InlineData("2*1025*pi/4*airy_acceleration(10, 12, 5000, -5, pi/2)", 1919.22, 1e-5)]
    [InlineData("jonswap(2*pi/10, 4, 10, 3.3)", 4.94479, 1e-5)]
    [InlineData("iceberg_speed(100, 8.3677, 0.21036, 2.5274, 0)", 0.33581, 3e-5)]
    [InlineData("iceberg_speed(100, 8.3677, 0.21036, 2.5274, 0.05)", 0.469074, 1e-5)]
    [InlineData("iceberg_force(100, 8.3677, 0.21036, 2.5274, 0.05, 1.5e9, 1e7)", 5.765995e7, 1e-5)]
    public void A_formula_gives_the_recomputed_value(string formula, double expected, double tolerance) =>
        Check.Near(expected, Value(formula), tolerance);

    [Fact]
    public void The_parts_of_an_iceberg_s_impact()
    {
        var berg = new Iceberg(100, 8.3677, 0.21036, 2.5274, 0.05);

        Check.Near(49359.47, berg.WindForce, 1e-5);
        Check.Near(160576.08, berg.WaveForce, 1e-5);
        Check.Near(19.283, berg.Impact(1.5e9, 1e7).Seconds, 1e-5);
    }

    [Fact]
    public void Stokes_s_second_order_is_that_of_the_textbook_in_shallow_water()
    {
        var k = Math.Tau / Value("wavelength(10, 20)");
        var w = Math.Tau / 10;
        var first = w * 2 * Math.Cosh(k * 15) / Math.Sinh(k * 20);
        var second = 3.0 / 16 * w * k * 16 * Math.Cosh(2 * k * 15) / Math.Pow(Math.Sinh(k * 20), 4);

        Check.Near(w * w, 9.81 * k * Math.Tanh(k * 20), 1e-9);
        Check.Near(
            (first * Math.Cos(0.4)) + (second * Math.Cos(0.8)),
            Value("stokes_velocity(4, 10, 20, -5, 0.4)"),
            1e-9
        );
        Check.Near(
            w * ((first * Math.Sin(0.4)) + (2 * second * Math.Sin(0.8))),
            Value("stokes_acceleration(4, 10, 20, -5, 0.4)"),
            1e-9
        );
    }

    [Theory]
    [InlineData(3.26, 7.54, 32516.73, 12550.14, 32516.73)]
    [InlineData(10, 10, 88899.34, 144028.80, 157746.70)]
    public void Morison_s_terms_and_their_peak_up_to_still_water(
        double height,
        double period,
        double inertia,
        double drag,
        double peak
    )
    {
        var terms = Morison.ForCylinder(new RegularWave(height, period, 27.8), 0, 1.32, 1.25, 1.5, moment: false);

        Check.Near(inertia, terms.Inertia, 1e-6);
        Check.Near(drag, terms.Drag, 1e-6);
        Check.Near(peak, terms.Peak(0, moment: false), 1e-6);
    }

    [Theory]
    [InlineData(1919.22, 2656.20, 3002.88)]
    [InlineData(191922, 26562.0, 191922)]
    public void The_peak_of_drag_and_inertia_is_not_their_sum(double inertia, double drag, double peak) =>
        Check.Near(peak, new Morison(inertia, drag, 0, 0).Peak(0, moment: false), 1e-5);

    [Theory]
    [InlineData("shear", 18, 13, 1.2, 60, 1.5)]
    [InlineData("moment", 18, 13, 1.2, 60, 1.5)]
    [InlineData("moment", 6, 8, 0.5, 300, 8)]
    [InlineData("shear", 5, 12, 0, 15, 4)]
    public void Wave_and_current_together_give_the_load_that_slices_up_to_the_surface_add_up_to(
        string load,
        double height,
        double period,
        double current,
        double depth,
        double diameter
    )
    {
        var k = Math.Tau / Value($"wavelength({period}, {depth})");
        var w = Math.Tau / period;
        double OnSlice(double aboveBed, double wetted, double phase)
        {
            var amplitude = w * height / 2 * Math.Cosh(k * aboveBed * depth / wetted) / Math.Sinh(k * depth);
            var speed = (amplitude * Math.Cos(phase)) + current;
            var inertia = 2 * Math.PI * diameter / 4 * w * amplitude * Math.Sin(phase);
            var drag = 0.5 * speed * Math.Abs(speed);
            var lever = load == "moment" ? aboveBed : 1;
            return lever * 1025 * diameter * (inertia + drag);
        }

        double At(double phase)
        {
            var wetted = depth + (height / 2 * Math.Cos(phase));
            return Integrate.GaussLegendre(aboveBed => OnSlice(aboveBed, wetted, phase), 0, wetted, 64);
        }

        Check.Near(
            Generate.LinearSpaced(4000, 0, Math.Tau).Max(At),
            Value($"morison_{load}({height}, {period}, {current}, {depth}, {diameter}, 1, 2)"),
            1e-5
        );
    }

    [Fact]
    public void The_spectrum_s_height_and_period()
    {
        var spectrum = new JonswapForm().Spectrum(1, 10);
        var response = new ResponseTable([0, 1], [1, 1]).InSpectrum(spectrum, 0, Spreading.None);

        Check.Near(4.00446, 16 * response.Sigma, 1e-4);
        Check.Near(7.774, response.Period, 1e-4);
    }

    private static double Value(string formula)
    {
        var margin = new double[1];
        ProblemFile
            .Parse("p.yaml", $"variables: {{unused: 1}}\nlimit_state: '{formula}'")
            .NewProblem()
            .Evaluate([], margin);
        return margin[0];
    }
}
