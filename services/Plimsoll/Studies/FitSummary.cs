using Plimsoll.Domain.Sea;
using Plimsoll.Models.Files;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Copulas.Fitting;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Statistics.Vines;
using Plimsoll.Web.Reports;

namespace Plimsoll.Studies;

/// <summary>A joint model beside the data, as JSON, tables and plots.</summary>
/// <param name="Model">The model, with the names of its variables.</param>
/// <param name="Columns">The data.</param>
/// <param name="Uniforms">Their pseudo-observations.</param>
/// <param name="Fits">The selection of each edge; null for a model that was loaded.</param>
/// <param name="Levels">The return levels.</param>
/// <param name="Years">The return periods to list.</param>
internal sealed record FitSummary(
    ModelFile Model,
    double[][] Columns,
    double[][] Uniforms,
    PairCopulaFit[]? Fits,
    ReturnLevels[] Levels,
    double[] Years
)
{
    private const int PlottedRows = 2500,
        MostPairPlots = 15;

    public double[] LogLikelihoods { get; } =
        Fits?.Select(fit => fit.LogLikelihood).ToArray() ?? Model.Vine.LogLikelihoods(Uniforms);

    private string[] Names => Model.Variables!;

    public IEnumerable<object> Pairs() =>
        Model
            .Vine.Edges()
            .Select(
                (edge, i) =>
                    new
                    {
                        Variables = (string[])[Names[edge.First], Names[edge.Second]],
                        Given = edge.Given.Select(column => Names[column]),
                        Family = edge.Copula.Family.Name(),
                        edge.Copula.Rotation,
                        Parameters = edge
                            .Copula.Family.Parameters()
                            .Zip(edge.Copula.Parameters)
                            .ToDictionary(pair => pair.First.Name, pair => pair.Second),
                        Loglik = LogLikelihoods[i],
                        Tau = edge.Copula.KendallTau(),
                        Spearman = edge.Copula.SpearmanRho(),
                        LowerTail = edge.Copula.TailDependence().Lower,
                        UpperTail = edge.Copula.TailDependence().Upper,
                        Asymmetry = edge.Copula.Asymmetry(),
                        EmpiricalAsymmetry = edge.Given.Length == 0
                            ? EmpiricalCopula.Asymmetry(Uniforms[edge.First], Uniforms[edge.Second])
                            : (double?)null,
                        IndependentRows = Fits?[i].Evidence * Columns[0].Length,
                        TauScore = Fits is null
                            ? (double?)null
                            : EmpiricalCopula.TauScore(edge.Copula.KendallTau(), Fits[i].Evidence * Columns[0].Length),
                        Candidates = Fits?[i].Candidates.Select(candidate => new
                        {
                            Family = candidate.Fit.Copula.Family.Name(),
                            candidate.Fit.Copula.Rotation,
                            Loglik = candidate.Fit.LogLikelihood,
                            AkaikeWeight = candidate.Weight,
                        }),
                    }
            );

    public string[][] PairTable() =>
        [
            ["pair", "copula", "parameters", "tau", "lower tail", "upper tail", "asymmetry", "loglik", "Akaike weight"],
            .. Model
                .Vine.Edges()
                .Select(
                    (edge, i) =>
                        (string[])
                            [
                                edge.Label(Names),
                                $"{edge.Copula}",
                                string.Join(
                                    ' ',
                                    edge.Copula.Parameters.Take(edge.Copula.Family.Parameters().Length)
                                        .Select(value => $"{value:g4}")
                                ),
                                $"{edge.Copula.KendallTau():F3}",
                                $"{edge.Copula.TailDependence().Lower:F3}",
                                $"{edge.Copula.TailDependence().Upper:F3}",
                                $"{edge.Copula.Asymmetry():F3}",
                                $"{LogLikelihoods[i]:F1}",
                                Fits?[i].Candidates.Where(candidate => $"{candidate.Fit.Copula}" == $"{edge.Copula}")
                                    .Select(candidate => $"{candidate.Weight:F2}")
                                    .FirstOrDefault()
                                    ?? "",
                            ]
                ),
        ];

    public string[][] LevelTable() =>
        [
            ["return level", .. Years.Select(years => $"{years} y (95% interval)")],
            .. Levels.Select(levels =>
                (string[])
                    [
                        $"{levels.Name} ({SeaVariables.Unit(levels.Variable)})",
                        .. Years
                            .Select(levels.At)
                            .Select(level => $"{level.Level:F1} ({level.Low:F1} to {level.High:F1})"),
                    ]
            ),
        ];

    public IEnumerable<Section> Sections()
    {
        if (Levels.Length > 0)
        {
            yield return new(
                "Return levels",
                "The level that storms pass once in so many years, on average. The points should lie within the band.",
                [.. Levels.Select(levels => levels.Plot(Years.Max()))],
                LevelTable()
            );
        }

        if (Model.Margins is not null)
        {
            yield return new(
                "Margins",
                "The share of the rows above each value. The highest rows come from one or two storms, and may stray from the line.",
                [.. Names.Select((_, column) => MarginPlot(column))]
            );
        }

        var drawn = Rows.Transposed([
            .. JointSample.Of(Model, [], Math.Min(PlottedRows, Columns[0].Length), new RandomStream(0)),
        ]);
        var pairs = Names
            .SelectMany((_, i) => Enumerable.Range(0, i).Select(j => (X: i, Y: j)))
            .Take(MostPairPlots)
            .ToList();
        if (pairs.Count > 0)
        {
            var seen = Array.ConvertAll(Model.Margins is null ? Uniforms : Columns, column =>
                Rows.Thinned(column, PlottedRows)
            );
            yield return new(
                "Dependence",
                "Rows of the data, and as many drawn from the model. The two clouds should have the same shape.",
                Table: PairTable(),
                Plots:
                [
                    .. pairs.Select(pair => new Plot(
                        $"{Names[pair.Y]} and {Names[pair.X]}",
                        Names[pair.X],
                        Names[pair.Y],
                        [
                            Trace.Of("Data", Mark.Dots, "sea", seen[pair.X].Zip(seen[pair.Y])),
                            Trace.Of("Model", Mark.Dots, "now", drawn[pair.X].Zip(drawn[pair.Y])),
                        ]
                    )),
                ]
            );
            yield return new(
                "Joint tails",
                "How often one variable is above its own quantile, given that the other is. A model below the data understates the chance of both at once.",
                [.. Model.Vine.Edges().Where(edge => edge.Given.Length == 0).Take(MostPairPlots).Select(TailPlot)]
            );
        }
    }

    private Plot MarginPlot(int column)
    {
        var sorted = Columns[column].OrderDescending().ToArray();
        var margin = Model.Margins![column];
        var ranks = MathNet
            .Numerics.Generate.LogSpaced(80, 0, Math.Log10(sorted.Length / 2.0))
            .Select(rank => (int)rank)
            .Distinct();
        var scores = MathNet.Numerics.Generate.LinearSpaced(60, 0, -StandardNormal.Quantile(0.2 / sorted.Length));
        return new Plot(
            Names[column],
            "Share of rows above",
            Names[column],
            LogX: true,
            Traces:
            [
                Trace.Between(
                    "95% interval",
                    "year",
                    [.. scores.Select(z => (StandardNormal.Cdf(-z), margin.Light.At(z), margin.Heavy.At(z)))]
                ),
                Trace.Of(
                    "Fitted",
                    Mark.Line,
                    "year",
                    scores.Select(z => (StandardNormal.Cdf(-z), margin.Central.At(z)))
                ),
                Trace.Of(
                    "Data",
                    Mark.Points,
                    "sea",
                    ranks.Select(rank => ((rank - 0.5) / sorted.Length, sorted[rank - 1]))
                ),
            ]
        );
    }

    private Plot TailPlot(VineEdge edge)
    {
        var u = Uniforms[edge.First];
        var v = Uniforms[edge.Second];
        var shares = MathNet.Numerics.Generate.LogSpaced(
            16,
            Math.Log10(Math.Min(0.25, 30.0 / u.Length)),
            Math.Log10(0.5)
        );
        return new Plot(
            edge.Label(Names),
            "Share of rows above the quantile",
            "Both, given one",
            LogX: true,
            Traces:
            [
                Trace.Of(
                    "Model",
                    Mark.Line,
                    "now",
                    shares.Select(share => (share, ((2 * share) - 1 + edge.Copula.Cdf(1 - share, 1 - share)) / share))
                ),
                Trace.Of(
                    "Data",
                    Mark.Points,
                    "sea",
                    shares.Select(share =>
                        (share, u.Zip(v).Count(row => Math.Min(row.First, row.Second) > 1 - share) / (share * u.Length))
                    )
                ),
            ]
        );
    }
}
