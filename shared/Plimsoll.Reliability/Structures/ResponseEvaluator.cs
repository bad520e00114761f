using MathNet.Numerics;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Structures;

/// <summary>
/// Computes a response in one batch. Its prediction is kept for as long as its inputs stay the same, as they do while
/// only a capacity or the scatter varies.
/// </summary>
internal sealed class ResponseEvaluator(Response response, ResponseModel model) : IDerived
{
    // A box is bounded from a lattice over the inputs that have a range in it. With more, that would cost too much.
    private const int MostRangedInputs = 2;
    private const int NodesForOneRange = 48;
    private const int NodesForTwoRanges = 16;

    private ResponsePrediction prediction;

    // What the prediction was made for: the latest change to any input, and the number of points.
    private long predictedStamp = -1;
    private int predictedCount;

    public void Compute(Batch batch, int count)
    {
        RefreshPrediction(batch, count);
        var (mean, spread, error) = prediction;
        var isCommon = predictedCount == 1;
        var scatter = batch[response.ScatterSlot];
        var values = batch.Column(response.Slot, count);
        for (var i = 0; i < count; i++)
        {
            var point = isCommon ? 0 : i;
            var z = scatter.Values?[i] ?? scatter.Common;
            values[i] = model.Value(mean[point], spread[point], error[point], z, response.Bias);
        }
    }

    public void Enclose(Span<Interval> variables)
    {
        var box = new Interval[response.Inputs.Length];
        for (var j = 0; j < box.Length; j++)
        {
            box[j] = variables[response.Inputs[j]];
        }

        variables[response.Slot] = Bound(box, variables[response.ScatterSlot]);
    }

    // Every combination of the nodes of the sides, by coordinate.
    private static double[][] Lattice(Interval[] box, int nodesPerRange)
    {
        double[][] points = [Array.Empty<double>()];
        foreach (var side in box)
        {
            var nodes = side.HasWidth ? Generate.LinearSpaced(nodesPerRange, side.Low, side.High) : [side.Low];
            points = [.. points.SelectMany(_ => nodes, (point, node) => (double[])[.. point, node])];
        }

        return Rows.Transposed(points);
    }

    private Interval Bound(Interval[] box, Interval scatter)
    {
        var rangedInputs = box.Count(side => side.HasWidth);
        var isFinite = Array.TrueForAll(box, side => double.IsFinite(side.High - side.Low));
        if (rangedInputs > MostRangedInputs || !isFinite)
        {
            return Interval.Anything;
        }

        // A surrogate is smooth, so a lattice bounds it, once half of the range that it shows is added on each side.
        var (means, spreads, errors) = Predict(Lattice(box, rangedInputs == 1 ? NodesForOneRange : NodesForTwoRanges));
        var slack = (means.Max() - means.Min()) / 2;
        double[] meanEnds = [means.Min() - slack, means.Max() + slack];
        double[] spreadEnds = [spreads.Min(), spreads.Max()];
        double[] errorEnds = [errors.Min(), errors.Max()];
        double[] scatterEnds = [scatter.Low, scatter.High];
        double[] corners =
        [
            .. from mean in meanEnds
            from spread in spreadEnds
            from error in errorEnds
            from z in scatterEnds
            select model.Value(mean, spread, error, z, response.Bias),
        ];
        return new Interval(corners.Min(), corners.Max());
    }

    private void RefreshPrediction(Batch batch, int count)
    {
        var stamp = response.Inputs.Max(batch.StampOf);
        var inputsAreCommon = Array.TrueForAll(response.Inputs, slot => batch[slot].IsCommon);
        var points = inputsAreCommon ? 1 : count;
        if (stamp == predictedStamp && points == predictedCount)
        {
            return;
        }

        double[] Column(int slot) =>
            batch[slot].Values?[..points] ?? [.. Enumerable.Repeat(batch[slot].Common, points)];
        prediction = Predict(Array.ConvertAll(response.Inputs, Column));
        predictedStamp = stamp;
        predictedCount = points;
    }

    private ResponsePrediction Predict(double[][] inputs) =>
        model.Predict(inputs, withError: response.Bias != 0, response.Extrapolates);
}
