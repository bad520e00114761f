using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>
/// A <see cref="ResponseModel"/> in eight sea states at once. Its prediction is kept while its inputs stay the same.
/// </summary>
/// <param name="response">The response, with its model.</param>
/// <param name="operands">The nodes of its inputs, and last that of its scatter's score.</param>
internal sealed class ResponseCall(Response response, int[] operands) : LaneCall
{
    // Nearer to 0 than this, sinh x is x to nine digits, and a difference of exponentials would have fewer.
    private const double StraightSinh = 5e-5;

    private readonly ResponseModel model = response.Model!;
    private readonly InputScale[] scales =
    [
        .. response.Inputs.Select((_, i) => InputScale.Of(response.Model!.Space, i)),
    ];
    private readonly Lanes[] inputs = Array.ConvertAll(response.Inputs, _ => Lane.All(double.NaN));
    private readonly double[][] withinRuns = Array.ConvertAll(response.Inputs, _ => new double[Lane.Count]);
    private readonly double slopeError = response.Model!.SlopeError;
    private readonly double scatterScale = 1 / Math.Sqrt(1 + (2 * Math.Pow(response.Model!.Scatter.Skew, 2)));

    private Lanes mean;
    private Lanes spread;
    private Lanes error;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Lanes Apply(Lanes[] values)
    {
        var hasChanged = false;
        for (var i = 0; i < inputs.Length; i++)
        {
            hasChanged |= values[operands[i]] != inputs[i];
            inputs[i] = values[operands[i]];
        }

        if (hasChanged)
        {
            Predict();
        }

        var score = values[operands[^1]];
        var size = Vector512.Abs(score);
        var curved = Lane.Min(size, Lane.All(Scatter.LastCurvedScore));
        var skewTerm = (curved * ((2 * size) - curved)) - Lanes.One;
        var scatter = scatterScale * (score + (model.Scatter.Skew * skewTerm));
        var transformed = mean + (spread * scatter);
        if (response.Bias != 0)
        {
            var fromSize = model.Scatter.RelativeError * scatter;
            var fromSkew = Lane.Above(score, 1) & (model.Scatter.SkewError * skewTerm);
            var ofScatter = spread * spread * ((fromSize * fromSize) + (fromSkew * fromSkew));
            transformed += response.Bias * Vector512.Sqrt((error * error) + ofScatter);
        }

        return model.Space.Knee * Sinh(transformed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Sinh(Lanes x)
    {
        var grown = Lane.Exp(Lane.Clamp(x, -ResponseSpace.LargestTransformed, ResponseSpace.LargestTransformed));
        var isCurved = Lane.Above(Vector512.Abs(x), StraightSinh);
        return Lane.Where(isCurved, 0.5 * (grown - (Lanes.One / grown)), x);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Predict()
    {
        var meanBeyond = Lanes.Zero;
        var distanceBeyond = Lanes.Zero;
        var logSpread = Lanes.Zero;
        var isUndefined = Lanes.Zero;
        for (var i = 0; i < inputs.Length; i++)
        {
            var scaled = scales[i].Apply(inputs[i]);
            var within = Lane.Clamp(scaled, -ResponseSpace.Edge, ResponseSpace.Edge);
            within.CopyTo(withinRuns[i]);
            meanBeyond += model.Slopes[i] * (scaled - within);
            distanceBeyond += Vector512.Abs(scaled - within);
            logSpread += model.Scatter.Slopes[i] * within;
            isUndefined |= Vector512.IsNaN(inputs[i]);
        }

        Span<double> means = stackalloc double[Lane.Count];
        Span<double> errors = stackalloc double[Lane.Count];
        model.Table.Predict(withinRuns, means, response.Bias == 0 ? [] : errors);
        mean = Vector512.Create<double>(means) | isUndefined;
        error = ResponseModel.ErrorInflation * Vector512.Create<double>(errors);
        spread = model.Scatter.Size * Lane.Exp(logSpread);
        if (response.Extrapolates)
        {
            mean += meanBeyond;
            error += slopeError * distanceBeyond;
        }
    }

    /// <summary><see cref="ResponseSpace.ScaleInput"/> of one input, as gain × value + shift.</summary>
    /// <param name="Gain">The gain.</param>
    /// <param name="Shift">The shift.</param>
    /// <param name="LeastOfLog">The least value of which the log is taken; null if the input is taken as it is.</param>
    private sealed record InputScale(double Gain, double Shift, double? LeastOfLog)
    {
        public static InputScale Of(ResponseSpace space, int input)
        {
            var takesLog = space.Logs[input];
            var low = takesLog ? Math.Log(space.Lows[input]) : space.Lows[input];
            var high = takesLog ? Math.Log(space.Highs[input]) : space.Highs[input];
            var gain = ResponseSpace.Width / (high - low);
            double? leastOfLog = takesLog ? space.Lows[input] / ResponseSpace.LargestFactorBelowRuns : null;
            return new InputScale(gain, -ResponseSpace.Edge - (gain * low), leastOfLog);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Lanes Apply(Lanes value)
        {
            var taken = LeastOfLog is { } least ? Lane.Log(Lane.Max(value, Lane.All(least))) : value;
            return (Gain * taken) + Lane.All(Shift);
        }
    }
}
