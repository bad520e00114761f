using System.Runtime.Intrinsics;
using MathNet.Numerics.Distributions;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Forecasts;
using Plimsoll.Reliability.Kernels;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Numerics;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Structures;

/// <summary>
/// Costly formulas whose worst hour changes with a path's size, beside a quadrature over every path, size and hour.
/// </summary>
public class PathFailureTests(ITestOutputHelper output)
{
    private const int Groups = 32;
    private const int Hours = 12;
    private const double CapacitySpread = 0.1;

    // The logs of the variables grow by these for each unit of size.
    private const double HeightGrowth = 0.24;
    private const double PeriodGrowth = 0.12;
    private const double WindGrowth = 0.06;

    private const string Resonance = "hs/sqrt((1 - (9/tp)^2)^2 + (0.25*9/tp)^2)";
    private const string SharpResonance = "hs/sqrt((1 - (9/tp)^2)^2 + (0.04*9/tp)^2)";
    private const string WindAndDrift = "0.02*wind_speed^2 + 3*hs^2/tp";
    private const string StormOrCalm = "40/wind_speed^2 + 0.3*hs";

    private readonly Hour[][] paths = DrawPaths();

    [Theory]
    [InlineData(Resonance, 12, true)]
    [InlineData(Resonance, 12, false)]
    [InlineData(Resonance, 17, true)]
    [InlineData(SharpResonance, 40, true)]
    [InlineData(SharpResonance, 40, false)]
    [InlineData(SharpResonance, 70, true)]
    [InlineData(SharpResonance, 70, false)]
    [InlineData(WindAndDrift, 18, true)]
    [InlineData(WindAndDrift, 40, true)]
    [InlineData(WindAndDrift, 40, false)]
    public void The_result_is_never_lower_than_its_stated_error_allows(string load, double capacity, bool isRandom)
    {
        // This limit state never fails. It only makes the formulas costly.
        var ballast = "99" + string.Concat(Enumerable.Range(1, 12).Select(k => $" + cos({k}*tp*hs*wind_speed)"));
        var strength = isRandom ? $"{capacity}*exp({CapacitySpread}*z)" : $"{capacity}";
        var variables = isRandom ? "z: {distribution: normal, mean: 0, sd: 1}" : "";
        var structure = SampleSites.Asset(variables, $"{strength} - ({load})", ballast).Structure;
        Assert.False(new SeaJudge(structure).IsCheap);

        var judge = new PathFailure(structure, [(int)SeaVariable.Tp]);
        var found = judge.Solve(Bundle(), Period()).Probability;

        var truth = paths.Average(path => Integrate(path, load, capacity, isRandom));
        output.WriteLine($"{found:g3} against {truth:g3}");
        var indexExcess = Normal.InvCDF(0, 1, truth) - Normal.InvCDF(0, 1, found);
        Assert.True(indexExcess <= judge.IndexError, "It is too low.");
        Assert.True(found < 2 * truth, "It is too high.");
    }

    [Fact]
    public void A_limit_that_is_worse_in_a_storm_than_in_a_calm_still_fails_in_the_calm()
    {
        const double Capacity = 3;
        var formula = $"{Capacity}*exp({CapacitySpread}*z) - ({StormOrCalm})";
        var structure = SampleSites.Asset("z: {distribution: normal, mean: 0, sd: 1}", formula).Structure;

        var found = new PathFailure(structure, periodSlots: []).Solve(Bundle(), Period()).Probability;

        var truth = paths.Average(path => Integrate(path, StormOrCalm, Capacity, isRandom: true));
        output.WriteLine($"{found:g3} against {truth:g3}");
        Assert.InRange(found / truth, 0.8, 2);
    }

    private static Hour[][] DrawPaths()
    {
        var random = new Random(1);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        Hour[] Path() =>
            [.. Enumerable.Range(0, Hours).Select(_ => new Hour(Between(2, 3), Between(7, 12), Between(5, 22)))];
        return [.. Enumerable.Range(0, Groups * Lane.Count).Select(_ => Path())];
    }

    private static double Integrate(Hour[] path, string load, double capacity, bool isRandom)
    {
        const double Spacing = 0.01;
        var probability = 0.0;
        for (var size = -6.0; size < 8; size += Spacing)
        {
            var worst = path.Max(hour => LoadOf(hour.Scaled(size), load));
            var fails = Normal.CDF(0, isRandom ? CapacitySpread : 1e-12, Math.Log(worst / capacity));
            probability += Spacing * Normal.PDF(0, 1, size) * fails;
        }

        return probability;
    }

    private static double LoadOf(Hour hour, string load)
    {
        var tuning = 9 / hour.Tp;
        return load switch
        {
            Resonance => hour.Hs / double.Hypot(1 - (tuning * tuning), 0.25 * tuning),
            SharpResonance => hour.Hs / double.Hypot(1 - (tuning * tuning), 0.04 * tuning),
            StormOrCalm => (40 / (hour.Wind * hour.Wind)) + (0.3 * hour.Hs),
            _ => (0.02 * hour.Wind * hour.Wind) + (3 * hour.Hs * hour.Hs / hour.Tp),
        };
    }

    private static ScaledPeriod Period()
    {
        static SlotScaling Growing(double growth)
        {
            var gains = Ladder.Sizes.Select(size => Lane.All(Math.Exp(growth * size)));
            return new SlotScaling([.. Enumerable.Range(0, Groups).SelectMany(_ => gains)], Shifts: null);
        }

        var scalings = new SlotScaling[SeaVariables.Unknown().Length];
        scalings[(int)SeaVariable.Hs] = Growing(HeightGrowth);
        scalings[(int)SeaVariable.Tp] = Growing(PeriodGrowth);
        scalings[(int)SeaVariable.WindSpeed] = Growing(WindGrowth);
        return new ScaledPeriod(0, Hours, StepsPerStop: 1, scalings);
    }

    private PathBundle Bundle()
    {
        Vector512<double>[] Column(Func<Hour, double> value) =>
            [
                .. from eight in paths.Chunk(Lane.Count)
                from hour in Enumerable.Range(0, Hours)
                select Vector512.Create(Array.ConvertAll(eight, path => value(path[hour]))),
            ];

        var values = new Vector512<double>[SeaVariables.Unknown().Length][];
        values[(int)SeaVariable.Hs] = Column(hour => hour.Hs);
        values[(int)SeaVariable.Tp] = Column(hour => hour.Tp);
        values[(int)SeaVariable.WindSpeed] = Column(hour => hour.Wind);
        var weights = Enumerable.Repeat(Lane.All(1.0 / paths.Length), Groups);
        return new PathBundle([.. weights], values, Hours, [.. Enumerable.Repeat<PairLimit[]>([], Groups)]);
    }

    private sealed record Hour(double Hs, double Tp, double Wind)
    {
        public Hour Scaled(double size) =>
            new(
                Hs * Math.Exp(HeightGrowth * size),
                Tp * Math.Exp(PeriodGrowth * size),
                Wind * Math.Exp(WindGrowth * size)
            );
    }
}
