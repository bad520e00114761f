using Plimsoll.Domain.Sea;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Studies.Fits;
using Plimsoll.Web.Reports;

namespace Plimsoll.Web.StudyPages;

/// <summary>A joint model beside its data as a page, and the tables that the page shares with the terminal.</summary>
internal static class FitPage
{
    public static IEnumerable<string> Render(FitResult result, PageSubject subject) =>
        Page.Render(
            $"Fit of {string.Join(", ", result.Names)} to {result.Data.RowCount} rows",
            subject,
            result.Warnings,
            Sections(result)
        );

    public static string[][] PairTable(FitResult result)
    {
        string[] heading =
        [
            "pair",
            "copula",
            "parameters",
            "tau",
            "lower tail",
            "upper tail",
            "asymmetry",
            "loglik",
            "Akaike weight",
        ];
        return [heading, .. result.Pairs.Select(pair => PairRow(pair, result.Names))];
    }

    public static string[][] LevelTable(FitResult result)
    {
        string[] heading = ["return level", .. result.Years.Select(years => $"{years} y (95% interval)")];
        return [heading, .. result.Levels.Overall.Select(levels => LevelRow(levels, result.Years))];
    }

    private static string[] PairRow(FittedPair pair, string[] names)
    {
        var copula = pair.Edge.Copula;
        var tails = copula.TailDependence();

        // The values of a nonparametric copula's grid are not named parameters, and are left out.
        var parameters = copula.Parameters.Take(copula.Family.Parameters().Length);
        return
        [
            pair.Edge.Label(names),
            $"{copula}",
            string.Join(' ', parameters.Select(value => $"{value:g4}")),
            $"{copula.KendallTau():F3}",
            $"{tails.Lower:F3}",
            $"{tails.Upper:F3}",
            $"{copula.Asymmetry():F3}",
            $"{pair.LogLikelihood:F1}",
            $"{pair.AkaikeWeight:F2}",
        ];
    }

    private static string[] LevelRow(ReturnLevels levels, double[] years)
    {
        var cells = years.Select(levels.At).Select(level => $"{level.Level:F1} ({level.Low:F1} to {level.High:F1})");
        return [$"{levels.Name} ({levels.Variable.Unit()})", .. cells];
    }

    private static IEnumerable<Section> Sections(FitResult result)
    {
        if (result.Levels.Overall.Count > 0)
        {
            yield return new Section(
                "Return levels",
                "The level that storms pass once in so many years, on average. The points should lie within the band.",
                FitPlots.ReturnLevelPlots(result),
                LevelTable(result)
            );
        }

        foreach (var section in BinnedLevelSections.For(result))
        {
            yield return section;
        }

        if (result.Model.Margins is not null)
        {
            yield return new Section(
                "Margins",
                "The share of the rows above each value. "
                    + "The highest rows come from one or two storms, and may stray from the line.",
                FitPlots.MarginPlots(result)
            );
        }

        if (result.Names.Length > 1)
        {
            yield return new Section(
                "Dependence",
                "Rows of the data, and as many drawn from the model. The two clouds should have the same shape.",
                FitPlots.ScatterPlots(result),
                PairTable(result)
            );
            yield return new Section(
                "Joint tails",
                "How often one variable is above its own quantile, given that the other is. "
                    + "A model below the data understates the chance of both at once.",
                FitPlots.JointTailPlots(result)
            );
        }
    }
}
