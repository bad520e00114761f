using MathNet.Numerics;
using Plimsoll.Domain.Sea;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Statistics.Vines;
using Plimsoll.Studies.Fits;
using Plimsoll.Studies.Inputs;
using Plimsoll.Web.Reports;

namespace Plimsoll.Web.StudyPages;

/// <summary>The plots that set a joint model beside its data.</summary>
internal static class FitPlots
{
    private const int MostScatteredRows = 2500;
    private const int MostPairPlots = 15;

    private const int ReturnCurvePoints = 50;
    private const double ShortestReturnYears = 0.5;

    private const int MarginDataPoints = 80;
    private const int MarginCurvePoints = 60;

    // A margin's curve goes a little beyond the data: to the value that a fifth of a row is expected above.
    private const double RowsAboveMarginCurve = 0.2;

    // Joint tails are plotted from the median to where this many rows are left, and at least to the quartile.
    private const int JointTailPoints = 16;
    private const double FewestJointTailRows = 30;
    private const double MedianShare = 0.5;
    private const double QuartileShare = 0.25;

    public static Plot[] ReturnLevelPlots(FitResult result) =>
        [.. result.Levels.Overall.Select(levels => ReturnLevelPlot(levels, result.Years.Max()))];

    public static Plot[] MarginPlots(FitResult result) =>
        [
            .. result
                .Names.Index()
                .Where(column => !StandardVariables.IsDirection(column.Item))
                .Select(column =>
                    MarginPlot(column.Item, result.Data.Columns[column.Index], result.Model.Margins![column.Index])
                ),
        ];

    /// <summary>For each pair of variables, rows of the data and as many drawn from the model.</summary>
    public static Plot[] ScatterPlots(FitResult result)
    {
        var names = result.Names;
        var columns = result.Model.Margins is null ? result.Uniforms : result.Data.Columns;
        var observed = Array.ConvertAll(columns, column => Rows.Thinned(column, MostScatteredRows));
        foreach (var (column, name) in names.Index())
        {
            if (result.Model.Margins is not null && StandardVariables.IsDirection(name))
            {
                observed[column] = Array.ConvertAll(observed[column], CompassCut.OnCompass);
            }
        }

        var sampler = new JointSampler(result.Model, given: []);
        var drawn = Rows.Transposed([.. sampler.Draw(observed[0].Length, new RandomStream(0))]);

        var plots = new List<Plot>();
        for (var x = 1; x < names.Length; x++)
        {
            for (var y = 0; y < x && plots.Count < MostPairPlots; y++)
            {
                var data = Trace.Through("Data", Mark.Dots, "sea", observed[x].Zip(observed[y]));
                var model = Trace.Through("Model", Mark.Dots, "now", drawn[x].Zip(drawn[y]));
                plots.Add(new Plot($"{names[y]} and {names[x]}", names[x], names[y], [data, model]));
            }
        }

        return [.. plots];
    }

    /// <summary>One for each pair of the vine's first tree, whose copulas are conditioned on nothing.</summary>
    public static Plot[] JointTailPlots(FitResult result)
    {
        var firstTree = result.Pairs.Select(pair => pair.Edge).Where(edge => edge.Given.Length == 0);
        bool HasTails(VineEdge edge) =>
            !StandardVariables.IsDirection(result.Names[edge.First])
            && !StandardVariables.IsDirection(result.Names[edge.Second]);

        return [.. firstTree.Where(HasTails).Take(MostPairPlots).Select(edge => JointTailPlot(edge, result))];
    }

    private static Plot ReturnLevelPlot(ReturnLevels levels, double longestYears)
    {
        var shortest = Math.Min(ShortestReturnYears, levels.Observed[^1].Years);
        var longest = Math.Max(longestYears, levels.Observed[0].Years);
        var curve = Array.ConvertAll(LogSpaced(ReturnCurvePoints, shortest, longest), levels.At);
        var band = curve.Select(level => new BandPoint(level.Years, level.Low, level.High));
        Trace[] traces =
        [
            Trace.Between("95% interval", "year", [.. band]),
            Trace.Through("Fitted", Mark.Line, "year", curve.Select(level => (level.Years, level.Level))),
            Trace.Through(
                "Highest storms",
                Mark.Points,
                "sea",
                levels.Observed.Select(peak => (peak.Years, peak.Level))
            ),
        ];
        return new Plot(levels.Name, "Return period (years)", levels.Variable.Unit(), traces, LogX: true);
    }

    private static Plot MarginPlot(string name, double[] column, Margin margin)
    {
        var descending = column.OrderDescending().ToArray();
        var ranks = LogSpaced(MarginDataPoints, 1, column.Length / 2.0).Select(rank => (int)rank).Distinct();
        var data = ranks.Select(rank => ((rank - 0.5) / column.Length, descending[rank - 1]));

        var highestScore = -StandardNormal.Quantile(RowsAboveMarginCurve / column.Length);
        var scores = Generate.LinearSpaced(MarginCurvePoints, 0, highestScore);
        var band = scores.Select(z => new BandPoint(StandardNormal.Cdf(-z), margin.Light.At(z), margin.Heavy.At(z)));
        var fitted = scores.Select(z => (StandardNormal.Cdf(-z), margin.Central.At(z)));
        Trace[] traces =
        [
            Trace.Between("95% interval", "year", [.. band]),
            Trace.Through("Fitted", Mark.Line, "year", fitted),
            Trace.Through("Data", Mark.Points, "sea", data),
        ];
        return new Plot(name, "Share of rows above", name, traces, LogX: true);
    }

    private static Plot JointTailPlot(VineEdge edge, FitResult result)
    {
        var u = result.Uniforms[edge.First];
        var v = result.Uniforms[edge.Second];
        double InModel(double share) => ((2 * share) - 1 + edge.Copula.Cdf(1 - share, 1 - share)) / share;
        double InData(double share) => u.Zip(v, Math.Min).Count(lower => lower > 1 - share) / (share * u.Length);

        var shares = LogSpaced(JointTailPoints, Math.Min(QuartileShare, FewestJointTailRows / u.Length), MedianShare);
        Trace[] traces =
        [
            Trace.Through("Model", Mark.Line, "now", shares.Select(share => (share, InModel(share)))),
            Trace.Through("Data", Mark.Points, "sea", shares.Select(share => (share, InData(share)))),
        ];
        return new Plot(
            edge.Label(result.Names),
            "Share of rows above the quantile",
            "Both, given one",
            traces,
            LogX: true
        );
    }

    private static double[] LogSpaced(int count, double first, double last) =>
        Generate.LogSpaced(count, Math.Log10(first), Math.Log10(last));
}
