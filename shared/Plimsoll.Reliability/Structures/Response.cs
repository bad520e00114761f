using MathNet.Numerics;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Structures;

/// <summary>A variable that a metamodel computes from others.</summary>
/// <param name="Slot">Its slot.</param>
/// <param name="Inputs">The slots of its inputs.</param>
/// <param name="ScatterSlot">The slot of the normal score of its scatter, which is drawn anew in every step.</param>
internal sealed record Response(int Slot, int[] Inputs, int ScatterSlot)
{
    public ResponseModel? Model { get; init; }

    /// <summary>By how many standard errors the model is taken as too low.</summary>
    public double Bias { get; init; }

    /// <summary>Whether it goes on beyond its runs, or stays as at their edge.</summary>
    public bool Extends { get; init; } = true;
}

/// <summary>Computes a response in one batch. Its prediction is kept for as long as its inputs stay the same, as they do while only a capacity or the scatter varies.</summary>
internal sealed class ResponseEvaluator(Response response, ResponseModel model) : IDerived
{
    private const int MostRangedInputs = 2;

    private (long Stamp, int Count) known = (-1, 0);
    private (double[] Mean, double[] Spread, double[] Error) prediction;

    public void Compute(Batch batch, int count)
    {
        Refresh(batch, count);
        var scatter = batch[response.ScatterSlot];
        var stride = known.Count == 1 ? 0 : 1;
        var values = batch.Column(response.Slot, count);
        for (var i = 0; i < count; i++)
        {
            values[i] = ValueAt(i * stride, scatter.Values?[i] ?? scatter.Common);
        }
    }

    public void Enclose(Span<Interval> variables)
    {
        var box = new Interval[response.Inputs.Length];
        var scatter = variables[response.ScatterSlot];
        for (var j = 0; j < box.Length; j++)
        {
            box[j] = variables[response.Inputs[j]];
        }

        var ranged = box.Count(side => side.Low < side.High);
        if (ranged > MostRangedInputs || !Array.TrueForAll(box, side => double.IsFinite(side.High - side.Low)))
        {
            variables[response.Slot] = Interval.Anything;
            return;
        }

        // A surrogate is smooth, so a lattice bounds it, once half of the range that the lattice shows is added on each side.
        var (mean, spread, error) = model.Predict(
            Lattice(box, ranged == 1 ? 48 : 16),
            withError: response.Bias != 0,
            response.Extends
        );
        var slack = (mean.Max() - mean.Min()) / 2;
        double[] ends =
        [
            .. from centre in (double[])[mean.Min() - slack, mean.Max() + slack]
            from size in (double[])[spread.Min(), spread.Max()]
            from doubt in (double[])[error.Min(), error.Max()]
            from z in (double[])[scatter.Low, scatter.High]
            select model.Value(centre, size, doubt, z, response.Bias),
        ];
        variables[response.Slot] = new Interval(ends.Min(), ends.Max());
    }

    private static double[][] Lattice(Interval[] box, int nodes) =>
        Rows.Transposed(
            box.Aggregate(new List<double[]> { Array.Empty<double>() }, (points, side) =>
                [
                    .. from point in points
                    from x in side.Low < side.High ? Generate.LinearSpaced(nodes, side.Low, side.High) : [side.Low]
                    select (double[])[.. point, x],
                ]
            )
        );

    private double ValueAt(int i, double z) =>
        model.Value(prediction.Mean[i], prediction.Spread[i], prediction.Error[i], z, response.Bias);

    private void Refresh(Batch batch, int count)
    {
        var now = (
            Stamp: response.Inputs.Max(batch.StampOf),
            Count: Array.TrueForAll(response.Inputs, slot => batch[slot].Values is null) ? 1 : count
        );
        if (now != known)
        {
            var inputs = Array.ConvertAll(response.Inputs, slot =>
                batch[slot].Values?[..now.Count] ?? [.. Enumerable.Repeat(batch[slot].Common, now.Count)]
            );
            (known, prediction) = (now, model.Predict(inputs, withError: response.Bias != 0, response.Extends));
        }
    }
}
