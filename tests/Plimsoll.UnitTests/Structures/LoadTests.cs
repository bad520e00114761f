using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;
using Plimsoll.Domain.Assets;
using Plimsoll.Offshore;
using Plimsoll.Offshore.Fatigue;
using Plimsoll.SiteFiles;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Structures;

/// <summary>
/// The load functions, against the recomputed examples of Fu (2020), Ramadhani (2023), Gaidai (2024) and Lim (2019).
/// </summary>
public class LoadTests
{
    private const double Knot = 1852.0 / 3600,
        Foot = 0.3048;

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
    public void Wind_pressure_on_the_sections_of_four_rigs(
        double[] edges,
        double unit,
        double speed,
        double[] expected
    ) =>
        Assert.All(expected.Index(), section =>
            Check.Near(
                section.Item,
                Value(
                    $"1.35*wind_pressure({speed}, {edges[section.Index + 1] * unit}, {edges[section.Index] * unit}, 0.12)"
                ),
                0.005
            )
        );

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

        Assert.All(
            [(49359.47, berg.WindForce), (160576.08, berg.WaveForce), (19.283, berg.Impact(1.5e9, 1e7).Seconds)],
            pair => Check.Near(pair.Item1, pair.Item2, 1e-5)
        );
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

        Assert.All([(inertia, terms.Inertia), (drag, terms.Drag), (peak, terms.Peak(0, moment: false))], pair =>
            Check.Near(pair.Item1, pair.Item2, 1e-6)
        );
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
        double At(double phase)
        {
            var wetted = depth + (height / 2 * Math.Cos(phase));
            return Integrate.GaussLegendre(
                above =>
                {
                    var amplitude = w * height / 2 * Math.Cosh(k * above * depth / wetted) / Math.Sinh(k * depth);
                    var speed = (amplitude * Math.Cos(phase)) + current;
                    return (load == "moment" ? above : 1)
                        * 1025
                        * diameter
                        * (
                            (2 * Math.PI * diameter / 4 * w * amplitude * Math.Sin(phase))
                            + (0.5 * speed * Math.Abs(speed))
                        );
                },
                0,
                wetted,
                64
            );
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
        var response = SpectralResponse.Linear(_ => 1, 10);
        var cut = SpectralResponse.Linear(frequency => frequency < 3 * Math.Tau / 10 ? 1 : 0, 10);

        Check.Near(4.00446, 16 * response.Deviation, 1e-4);
        Check.Near(8.1967, cut.Period, 1e-4);
        Check.Near(7.774, response.Period, 1e-4);
    }

    [Fact]
    public async Task The_largest_wave_and_a_linear_response_follow_Rayleigh_and_the_crest_is_higher_than_half_the_wave()
    {
        using var scratch = new Scratch();
        var site = $$$"""
            site: test
            assets:
              - {name: wave, limit_states: {a: "16 - largest_wave(hs, tp/1.2863)"}}
              - {name: crest, limit_states: {a: "8 - largest_crest(hs, tp/1.2863, 1000)"}}
              - {name: heave, motions: {heave: {rao: '{{{scratch.Write(
                "rao.csv",
                "Period (s),heave\n40,0.5\n1,0.5"
            )}}}'}}, limit_states: {a: "4 - heave(hs, tp)"}}
            """;

        var rows = (await Weather.ReplayAsync(site, [new(Weather.Start, 7, 10, 12)])).Table.Rows;

        // Forristall's Weibull law of crests, at a steepness of 0.04474.
        double Within(double share) => 1 - Math.Pow(1 - share, 3600 / (12 / 1.2863));
        Check.Near(Within(Math.Exp(-2 * 16.0 * 16 / 49)), rows[0]["pf_now"].Value, 1e-3);
        Check.Near(
            Within(Math.Exp(-Math.Pow(8 / (7 * (0.3536 + (0.2568 * 0.04474))), 2 - (1.7912 * 0.04474)))),
            rows[1]["pf_now"].Value,
            2e-3
        );
        Check.Near(Within(Math.Exp(-8 * 8.0 * 8 / (49 * 1.00223))), rows[2]["pf_now"].Value, 1e-2);
    }

    [Theory]
    [InlineData("morison_shear(2*hs, 6, 0, 50, 1, 1, 2)", "pf_now:breaking")]
    [InlineData("morison_shear(hs, 9, 0, 50, 30, 1, 2)", "pf_now:diffraction")]
    [InlineData("stokes_velocity(hs, 16, 12, 0, 0)", "pf_now:shallow_water")]
    [InlineData("morison_shear(hs, 9, 0, 50, 3, 1, 2)", null)]
    public async Task A_function_used_beyond_its_theory_is_flagged(string load, string note) =>
        Assert.Equal(
            note,
            (await Weather.ReplayAsync(SampleSites.With("unit: 1", $"1e12*unit - {load}"), [new(Weather.Start, 5, 10)]))
                .Table.Rows[0]
                .Status.Split(';')
                .SingleOrDefault(each => each.StartsWith("pf_now"))
        );

    [Fact]
    public void Slow_drift_has_the_deviation_and_mean_of_the_formula_and_the_largest_values_of_a_simulation()
    {
        var body = new Oscillator(1e8, 2.8e5, 0.1);
        var stride = 1.2 / 1120;
        var random = new Random(1);
        var scale =
            5.58
            * 5.58
            / 16
            / Enumerable.Range(0, 1120).Sum(r => Jonswap.At(0.2 + ((r + 0.5) * stride), 1, 11.56) * stride);
        var response = SpectralResponse.SlowDrift(
            _ => 1e4,
            body,
            frequency => scale * Jonswap.At(frequency, 1, 11.56),
            (0.2, 1.4)
        );

        // The force is the drift coefficient times the square of the waves' envelope.
        var largest = Enumerable
            .Range(0, 2000)
            .Select(_ =>
            {
                var signal = new Complex[4096];
                Enumerable
                    .Range(0, 1120)
                    .ToList()
                    .ForEach(r =>
                        signal[r] =
                            Math.Sqrt(scale * Jonswap.At(0.2 + ((r + 0.5) * stride), 1, 11.56) * stride)
                            * new Complex(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1))
                    );
                Fourier.Inverse(signal, FourierOptions.NoScaling);
                signal = Array.ConvertAll(signal, envelope => new Complex(1e4 * envelope.MagnitudeSquared(), 0));
                Fourier.Forward(signal, FourierOptions.NoScaling);
                signal =
                [
                    .. signal.Select(
                        (force, k) =>
                            force
                            / 4096
                            / new Complex(
                                2.8e5 - (1e8 * Math.Pow(Math.Min(k, 4096 - k) * stride, 2)),
                                0.2 * Math.Sqrt(2.8e13) * (k < 2048 ? k : k - 4096) * stride
                            )
                    ),
                ];
                Fourier.Inverse(signal, FourierOptions.NoScaling);
                return signal.Max(surge => surge.Real);
            })
            .ToArray();

        Check.Near(0.19530, response.Deviation, 0.005);
        Check.Near(0.1390, response.Mean, 0.005);
        Assert.All([0.5, 0.9, 0.99], share =>
            Check.Near(
                largest.Quantile(share),
                response.Peak(LoadFunctions.Rarity(response.Period, Math.Tau / stride, Normal.InvCDF(0, 1, share))),
                0.1
            )
        );
    }

    [Fact]
    public void Rainflow_counts_the_standard_example()
    {
        var counter = new Rainflow([]);
        var count = new CycleCount();
        var cycles = new List<(double Range, double Count)>();
        foreach (var value in new double[] { -2, 0, 1, 1, -3, 5, -1, 3, -4, 4, -2 })
        {
            counter.Add(value, range => cycles.Add((range, 1)));
            count.Add(value);
        }

        cycles.AddRange(counter.HalfCycles().Select(range => (range, 0.5)));
        Assert.Equal(
            [(3, 0.5), (4, 1.5), (6, 0.5), (8, 1), (9, 0.5)],
            cycles.GroupBy(cycle => cycle.Range, (range, same) => (range, same.Sum(cycle => cycle.Count))).Order()
        );
        Check.Near(1094, count.Damage(new SnCurve(3, 0), 1), 1e-12);
        Check.Near(67838, count.Damage(new SnCurve(5, 0), 1), 1e-12);
    }

    // DNV-RP-C203's curve D in air: its second slope has log a = 15.606.
    [Theory]
    [InlineData(100, 12.164, 3)]
    [InlineData(30, 15.606, 5)]
    public void An_S_N_curve_bends_at_its_knee(double range, double logA, double slope) =>
        Check.Near(Math.Pow(range, slope) / Math.Pow(10, logA), new SnCurve(3, 12.164, 1e7, 5).Damage(range), 2e-3);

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
