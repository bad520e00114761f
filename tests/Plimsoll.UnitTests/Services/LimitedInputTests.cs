using MathNet.Numerics.Distributions;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Distributions;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

public class LimitedInputTests
{
    [Fact]
    public void The_streams_draws_and_their_bounds_keep_a_gust_above_its_wind()
    {
        var wind = (int)SeaVariable.WindSpeed;
        var gust = (int)SeaVariable.WindGust;
        var batch = new Batch(13) { [wind] = new Operand(20) };
        var input = LimitedInput.Apply(
            new IndependentInput(gust, new NormalDistribution(21, 2)),
            SeaLimits.Among(SeaVariables.All).Where(limit => limit.Larger == gust)
        );
        double Below(string formula)
        {
            var limitState = ExpressionParser.Parse(formula, SeaVariables.Names, out _);
            var problem = new ReliabilityProblem([limitState], batch, [input]);
            return FastSolver.Solve(problem, new(1), Effort.Fine).Estimate.Value;
        }

        Assert.Equal(FailureProbability.Floor, Below("wind_gust - 19.9"));
        Check.Near(Normal.CDF(21, 2, 20.5), Below("wind_gust - 20.5"), 0.02);
    }
}
