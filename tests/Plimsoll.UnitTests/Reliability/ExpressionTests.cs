using Plimsoll.Reliability.Expressions;

namespace Plimsoll.UnitTests.Reliability;

public class ExpressionTests
{
    private static readonly string[] Names = ["x", "y", "wind_speed"];

    [Theory]
    [InlineData("1 + 2*x - y/4", 6.5)]
    [InlineData("-x^2", -9)]
    [InlineData("y^x^2", 512)]
    [InlineData("y^-1 + x^3", 27.5)]
    [InlineData("10 - x - y", 5)]
    [InlineData("12/x/y", 2)]
    [InlineData("min(x, y, 5) + max(x, 1e1)", 12)]
    [InlineData("if(x <= y, 1, if(x != 3, 2, 7))", 7)]
    [InlineData("sqrt(x*x + 16) + abs(-y) + log(exp(y))", 9)]
    [InlineData("sin(pi/y) + cos(0*x) + .5", 2.5)]
    [InlineData("(x > y) + (x >= 4) + (y < x) + (y == 2)", 3)]
    [InlineData("if(x > 0, 1, sqrt(-x))", 1)]
    [InlineData("min(1, sqrt(-x))", double.NaN)]
    [InlineData("if(log(-x) > 0, 1, 2)", double.NaN)]
    [InlineData("sqrt(-x)^0", double.NaN)]
    [InlineData("x > 2 and y > 2", 0)]
    [InlineData("x > 2 or y > 2 and y > 5", 1)]
    [InlineData("not x > 2 or not not y", 1)]
    [InlineData("(x and y) + (0 or x) + (not x)", 2)]
    [InlineData("x < 0 and log(-x) > 1", 0)]
    [InlineData("x > 0 and log(-x) > 1", double.NaN)]
    [InlineData("log(-x) > 1 or x > 0", double.NaN)]
    [InlineData("hypot(x, -4) + hypot(y, x, 6)", 12)]
    [InlineData("atan2(x, -x)*180/pi", 135)]
    [InlineData("angle_between(x, 353) + angle_between(y, -538)", 190)]
    [InlineData("interp(x, [-1, 2, 6], [0, 10, 30])", 15)]
    [InlineData("interp(x, [0, 1], [5, 7]) + interp(y, [4, 5, 6], [1, 1, 9])", 12)]
    [InlineData("interp(x, [2, 6], [y, 3*y])", 3)]
    [InlineData("interp(sqrt(-x), [0, 1], [5, 5])", double.NaN)]
    [InlineData("interp_compass(x, [13, 180, 333], [8, 0, 4])", 7)]
    [InlineData("interp_compass(-30*x, [0, 180, 360], [y, 10, y])", 6)]
    [InlineData("lookup(x, [2, 3, 4], [10, 20, 30, 40]) + lookup(y, [2.5], [1, 2])", 31)]
    [InlineData("lookup(x, [0, 5], [sqrt(-x), y, 7])", 2)]
    [InlineData("sector(15*x, [1, 2, 3, 4]) + sector(-15*x, [10, 20, 30, 40])", 12)]
    [InlineData("sector(720 + 100*x, [x, 0, 0, y])", 2)]
    public void A_formula_means_the_same_for_one_value_and_for_a_column(string formula, double expected)
    {
        var expression = ExpressionParser.Parse(formula, Names, out _);
        foreach (var columns in new[] { 0, 1, 2, 3 })
        {
            var batch = new Batch(3);
            var results = new double[11];
            foreach (var (slot, value) in new[] { (0, 3.0), (1, 2.0) })
            {
                var isColumn = (columns & (1 << slot)) != 0;
                batch[slot] = new Operand(value, isColumn ? [.. Enumerable.Repeat(value, 11)] : null);
            }

            expression.Evaluate(batch, results);

            Assert.All(results, result => Assert.Equal(expected, result, 1e-12));
        }
    }

    [Theory]
    [InlineData("x - wind_sped", 5, "Did you mean 'wind_speed'?")]
    [InlineData("ln(x)", 1, "Did you mean 'log'?")]
    [InlineData("x ** 2", 4, "with ^")]
    [InlineData("2 x", 3, "operator is missing")]
    [InlineData("1,5 - x", 2, "decimals with a point")]
    [InlineData("(x + y", 7, "')' is missing")]
    [InlineData("x +", 4, "the formula ends")]
    [InlineData("y + sqrt(x, y)", 5, "takes 1 argument, not 2")]
    [InlineData("x > 1 && y > 1", 7, "'and' and 'or'")]
    [InlineData("x andy", 3, "operator is missing")]
    [InlineData("interp(x, 0, 1)", 11, "Write it as interp(x, [")]
    [InlineData("interp(x, [1, 1], [2, 3])", 1, "must rise")]
    [InlineData("interp(x, [1, y], [2, 3])", 1, "no variable")]
    [InlineData("interp(x, [1, 2], [2, 3, 4])", 1, "equally long")]
    [InlineData("interp(z, [1, 2], [2, 3])", 8, "not a variable")]
    [InlineData("lookup(x, [1, 2], [2, 3])", 1, "one value more")]
    [InlineData("interp_compass(x, [0, 360], [2, 3])", 1, "values differ")]
    [InlineData("1.2.3", 1, "not a number")]
    public void An_error_points_at_its_character_and_says_the_mend(string formula, int column, string words)
    {
        Assert.Null(ExpressionParser.Parse(formula, Names, out var errors));

        Assert.Equal(column, Assert.Single(errors).Column);
        Assert.Contains(words, errors[0].Message);
    }

    [Theory]
    [InlineData('(', 5000, "nested more than 64")]
    [InlineData('-', 5000, "nested more than 64")]
    [InlineData('1', 10_001, "the limit is 10000")]
    public void A_formula_past_a_limit_is_refused(char repeated, int count, string words)
    {
        ExpressionParser.Parse(new string(repeated, count), Names, out var errors);

        Assert.Contains(words, Assert.Single(errors).Message);
    }

    [Fact]
    public void Random_text_either_evaluates_or_gives_an_error()
    {
        var pieces =
            "x|y|z|1|2.5|e|+|-|*|/|^|(|)|,|min(|if(| or |not |sector(x,[|interp(1,[1,2],[|])|sqrt(|<|==| |.|é|\0".Split(
                '|'
            );
        var random = new Random(1);
        var valid = 0;
        for (var i = 0; i < 50_000; i++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(9)));
            var expression = ExpressionParser.Parse(text, Names, out var errors);
            Assert.Equal(expression is null, errors.Count > 0);
            expression?.Evaluate(new Batch(3), new double[3]);
            valid += expression is null ? 0 : 1;
        }

        Assert.True(valid > 500);
    }

    [Fact]
    public void An_enclosure_holds_every_value_of_a_random_formula_in_its_box()
    {
        var random = new Random(1);
        double RandomEnd() => 8 * (random.NextDouble() - 0.5);
        double RandomIn(Interval side) => side.Low + (random.NextDouble() * (side.High - side.Low));

        for (var i = 0; i < 20_000; i++)
        {
            var formula = RandomFormula(random, depth: 3);
            var batch = new Batch(3);
            var values = new double[16];
            Interval[] box = [Interval.Between(RandomEnd(), RandomEnd()), Interval.Between(RandomEnd(), RandomEnd())];
            foreach (var (slot, side) in box.Index())
            {
                batch[slot] = new Operand(0, [.. values.Select(_ => RandomIn(side))]);
            }

            var expression = ExpressionParser.Parse(formula, Names, out _);
            expression.Evaluate(batch, values);
            var bounds = expression.Enclose(box);

            foreach (var value in values)
            {
                if (!Holds(bounds, value))
                {
                    Assert.Fail($"{formula} gave {value} outside {bounds} on {box[0]} {box[1]}");
                }
            }
        }
    }

    private static string RandomFormula(Random random, int depth)
    {
        string OneOf(params string[] choices) => random.GetItems(choices, 1)[0];
        string Comparison() => OneOf("<", ">=", "==", "!=");
        string Inner() => RandomFormula(random, depth - 1);
        string Leaf() => RandomFormula(random, 0);

        var kind = depth == 0 ? random.Next(3) : random.Next(3, 12);
        return kind switch
        {
            0 or 1 => Names[random.Next(2)],
            2 => OneOf("0", "2", "3", "0.5", "(-1)", "(-2)"),
            3 => $"{OneOf("abs", "sqrt", "exp", "log", "sin", "cos", "-")}({Inner()})",
            4 => $"{OneOf("min", "max")}({Inner()}, {Inner()})",
            5 => $"if({Inner()} {Comparison()} {Leaf()}, {Inner()}, {Leaf()})",
            6 => $"{OneOf("hypot", "atan2")}({Inner()}, {Inner()})",
            7 => $"angle_between(100*{Inner()}, 100*{Leaf()})",
            8 => $"{OneOf("interp(", "interp_compass(100*")}{Inner()}, [-1, 0.5, 200], [2, {Leaf()}, 1])",
            9 => $"{OneOf("lookup(x, [-1, 1]", "sector(100*x*y")}, [1, {Leaf()}, -2])",
            _ => $"(({Inner()}) {"+-*/^"[random.Next(5)]} {RandomFormula(random, random.Next(depth))})",
        };
    }

    /// <summary>Whether bounds hold a value, but for rounding.</summary>
    private static bool Holds(Interval bounds, double value)
    {
        if (double.IsNaN(value))
        {
            return bounds.MayBeUndefined;
        }

        var isInside = value >= bounds.Low && value <= bounds.High;
        var distanceToEnd = Math.Min(Math.Abs(value - bounds.Low), Math.Abs(value - bounds.High));
        return isInside || distanceToEnd < 1e-9 * (1 + Math.Abs(value));
    }
}
