using Plimsoll.Models.Files;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Copulas.Fitting;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Studies.Fits;

/// <summary>A joint model beside its data.</summary>
/// <param name="Model">The margins, if there are any, and the vine.</param>
/// <param name="Data">
/// The rows that the model was fitted to or compared with, with each direction opened at its cut.
/// </param>
/// <param name="Uniforms">The data's pseudo-observations, by column.</param>
/// <param name="Pairs">Each edge of the vine.</param>
/// <param name="TestLogLikelihoodPerRow">The vine's score on the test data, if there are any.</param>
/// <param name="Given">The value of each column that draws are conditioned on.</param>
/// <param name="Levels">The return levels of each extreme that the record can speak for.</param>
/// <param name="Years">The return periods to list.</param>
/// <param name="Warnings">Why the model should be used with care, or a variable has no return levels.</param>
internal sealed record FitResult(
    ModelFile Model,
    FitData Data,
    double[][] Uniforms,
    FittedPair[] Pairs,
    double? TestLogLikelihoodPerRow,
    Dictionary<int, double> Given,
    ClimateLevels Levels,
    double[] Years,
    List<string> Warnings
)
{
    public string[] Names => Data.Names;

    /// <summary>The vine's, over all rows.</summary>
    public double LogLikelihood => Pairs.Sum(pair => pair.LogLikelihood);

    /// <summary>The asymmetry of a pair in the data; null for a pair that is conditioned on other variables.</summary>
    public double? EmpiricalAsymmetry(FittedPair pair)
    {
        var edge = pair.Edge;
        return edge.Given.Length == 0 ? EmpiricalCopula.Asymmetry(Uniforms[edge.First], Uniforms[edge.Second]) : null;
    }

    /// <summary>How many independent rows the data are worth for a pair; null for a saved model.</summary>
    public double? IndependentRows(FittedPair pair) => pair.Selection?.IndependentShare * Data.RowCount;

    /// <summary>The test statistic of a pair's Kendall's tau against independence; null for a saved model.</summary>
    public double? TauScore(FittedPair pair) =>
        IndependentRows(pair) is { } rows ? EmpiricalCopula.TauScore(pair.Edge.Copula.KendallTau(), rows) : null;
}

/// <summary>One edge of a vine, on the data.</summary>
/// <param name="Edge">The variables and their copula.</param>
/// <param name="LogLikelihood">The copula's, over all rows.</param>
/// <param name="Selection">How the copula was chosen; null for a saved model.</param>
internal sealed record FittedPair(VineEdge Edge, double LogLikelihood, PairCopulaFit? Selection)
{
    /// <summary>The Akaike weight of the chosen family and rotation; null if it was not among the candidates.</summary>
    public double? AkaikeWeight =>
        Selection
            ?.Candidates.Where(candidate => candidate.Fit.Copula.ToString() == Edge.Copula.ToString())
            .Select(candidate => (double?)candidate.Weight)
            .FirstOrDefault();
}
