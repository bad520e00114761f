using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Kernels;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Numerics;
using Plimsoll.TestHarness;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.UnitTests.Structures;

/// <summary>
/// The compiled formulas and the tables of responses, beside the same things worked out one number at a time.
/// </summary>
public class KernelTests
{
    private static readonly Dictionary<string, Func<double, double, double>> Formulas = new()
    {
        ["sin(x) - 2*cos(y)"] = (x, y) => Math.Sin(x) - (2 * Math.Cos(y)),
        ["cos(1e4*x) + sin(1e9*y)"] = (x, y) => Math.Cos(1e4 * x) + Math.Sin(1e9 * y),
        ["exp(300*x)"] = (x, _) => Math.Exp(300 * x),
        ["log(x) + sqrt(y) + x^y"] = (x, y) => Math.Log(x) + Math.Sqrt(y) + Math.Pow(x, y),
        ["if(x > y, min(x, 1)/y, -abs(x*y)) + (x <= 1)"] = (x, y) =>
            (x > y ? Math.Min(x, 1) / y : -Math.Abs(x * y)) + (x <= 1 ? 1 : 0),
        [string.Join(" + ", Enumerable.Range(1, 60).Select(k => $"(x - {k})*y"))] = (x, y) =>
            Enumerable.Range(1, 60).Sum(k => (x - k) * y),
    };

    public static TheoryData<string> EveryFormula => [.. Formulas.Keys];

    [Theory]
    [MemberData(nameof(EveryFormula))]
    public void A_compiled_formula_gives_what_the_base_library_gives(string formula)
    {
        const int Y = 1;
        var expression = ExpressionParser.Parse(formula, ["x", "y"], out _);
        var graph = new FormulaGraph([expression], new Dictionary<int, double>(), new HashSet<int> { Y }, []);
        var kernel = new Kernel(graph);
        var random = new Random(1);
        for (var round = 0; round < 50; round++)
        {
            var x = Draw(random, -4, 4);
            var y = Draw(random, -4, 4);
            kernel.SetSea([x]);
            if (graph.NodeOfSlot(Y) >= 0)
            {
                kernel[graph.NodeOfSlot(Y)] = y;
            }

            kernel.RunRandomPart();

            for (var lane = 0; lane < Lane.Count; lane++)
            {
                var expected = Formulas[formula](x[lane], y[lane]);
                var tolerance = double.IsFinite(expected) ? 1e-12 + (1e-8 * Math.Abs(expected)) : 0;
                Assert.Equal(expected, kernel[graph.Outputs[0]][lane], tolerance);
            }
        }
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(300, 300)]
    [InlineData(0, 300)]
    public void A_branch_that_calls_a_function_is_worked_out_in_every_lane_that_takes_it(double even, double odd)
    {
        const string Formula = "if(wave_dir > 180, wind_pressure(hs, 0, 25, 0.12), -wind_pressure(2*hs, 0, 25, 0.12))";
        var plain = SampleSites.Asset("", "wind_pressure(hs, 0, 25, 0.12)").Structure;
        var seas = Enumerable.Range(0, Lane.Count).Select(i => SeaJudgeTests.Sea(5, i % 2 == 0 ? even : odd)).ToList();
        var pressure = new SeaJudge(plain).MedianMargins(Rows.Transposed(seas), 1)[0][0];

        var margins = new SeaJudge(SampleSites.Asset("", Formula).Structure).MedianMargins(
            Rows.Transposed(seas),
            seas.Count
        )[0];

        // A pressure grows with the square of the speed.
        Assert.All(margins, (margin, i) =>
            Check.Near((i % 2 == 0 ? even : odd) > 180 ? 1 : -4, margin / pressure, 0.01)
        );
    }

    [Fact]
    public void The_quick_logarithm_is_good_to_nine_digits()
    {
        Lanes[] numbers =
        [
            Lane.Load([1e-300, 0.3, 0.7071, 0.99999, 1, 1.4143, 17, 1e300], 0),
            Draw(new Random(1), 0, 3),
        ];

        Assert.All(numbers, x =>
            Assert.All(Enumerable.Range(0, Lane.Count), lane =>
                Assert.Equal(Math.Log(x[lane]), Lane.Log(x)[lane], 1e-9 * Math.Abs(Math.Log(x[lane])))
            )
        );
    }

    [Fact]
    public void A_tabulated_response_of_five_inputs_keeps_its_resonance()
    {
        var random = new Random(1);
        var runs = Enumerable.Range(0, 150).Select(_ => Inputs(random)).Select(x => (double[])[.. x, Heave(x)]);
        var model = ResponseFitting.Fit([.. runs]).Model;
        var points = Rows.Transposed([.. Enumerable.Range(0, 500).Select(_ => Inputs(random))]);
        var scaled = Array.ConvertAll(model.Space.ScaleInputs(points), column =>
            Array.ConvertAll(column, x => Math.Clamp(x, -2, 2))
        );
        var exact = new double[500];
        var read = new double[500];
        var errors = new double[500];

        ((ISurrogate)model.Kriging ?? model.Chaos).Predict(scaled, exact, []);
        model.Table.Predict(scaled, read, errors);

        Assert.IsType<SurrogateGrid>(model.Table);
        Assert.All(read, (value, i) => Assert.Equal(exact[i], value, Math.Min(0.02, errors[i])));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1.96)]
    public void A_response_in_lanes_is_the_response_one_at_a_time_also_beyond_its_runs(double bias)
    {
        var random = new Random(2);
        var runs = Enumerable
            .Range(0, 80)
            .Select(_ => new[] { 1 + (9 * random.NextDouble()), 5 + (10 * random.NextDouble()) })
            .Select(x => (double[])[.. x, x[0] * (1 + Math.Sin(x[1] / 3) / 2) * Math.Exp(0.3 * random.NextDouble())]);
        var model = ResponseFitting.Fit([.. runs]).Model;
        var call = new ResponseCall(new Response(3, [0, 1], 2) { Model = model, Bias = bias }, [0, 1, 2]);
        Lanes[] values = [Draw(random, 0, 14), Draw(random, 3, 18), Draw(random, -4, 4)];

        var found = call.Apply(values);

        for (var lane = 0; lane < Lane.Count; lane++)
        {
            var (mean, spread, error) = model.Predict(
                [
                    [values[0][lane]],
                    [values[1][lane]],
                ],
                withError: true
            );
            Check.Near(model.Value(mean[0], spread[0], error[0], values[2][lane], bias), found[lane], 2e-3);
        }
    }

    private static Lanes Draw(Random random, double from, double to) =>
        Lane.Load([.. Enumerable.Range(0, Lane.Count).Select(_ => double.Lerp(from, to, random.NextDouble()))], 0);

    // Hs, Tp, stiffness, damping and mass.
    private static double[] Inputs(Random random) =>
        [
            .. new[] { (1, 15), (5, 20), (0.7, 1.3), (0.2, 0.4), (0.8, 1.2) }.Select(span =>
                double.Lerp(span.Item1, span.Item2, random.NextDouble())
            ),
        ];

    private static double Heave(double[] x)
    {
        var tuning = 12 * Math.Sqrt(x[4] / x[2]) / x[1];
        return x[0] / double.Hypot(1 - (tuning * tuning), 2 * x[3] * tuning);
    }
}
