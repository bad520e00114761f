using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Statistics.Vines;
using Plimsoll.Studies.Fits;
using Plimsoll.Web.Reports;
using Plimsoll.Web.StudyPages;

namespace Plimsoll.Commands;

/// <summary>Writes and prints the result of a fit.</summary>
/// <param name="terminal">Where it is printed.</param>
/// <param name="result">The fitted model beside its data.</param>
/// <param name="folder">Where its files go; null for no files.</param>
internal sealed class FitOutput(Terminal terminal, FitResult result, OutputFolder? folder)
{
    private readonly List<string> warnings = [.. result.Warnings];

    /// <param name="subject">What the page is about.</param>
    /// <param name="sampleCount">How many rows to draw into samples.csv; null for no such file.</param>
    /// <param name="seed">The seed of those draws.</param>
    public void WriteFiles(PageSubject subject, int? sampleCount, ulong seed)
    {
        if (folder is null)
        {
            return;
        }

        var model = result.Model;
        folder.Write("fit.html", FitPage.Render(result, subject));
        folder.Write("model.json", model.ToJson());
        folder.Write(
            "vinecopulib.json",
            VinecopulibJson.ToJson(model.Vine, result.Data.RowCount, result.LogLikelihood)
        );
        foreach (var edge in model.Vine.Edges().Where(edge => !VinecopulibJson.HasFamily(edge.Copula.Family)))
        {
            warnings.Add(
                $"vinecopulib has no {edge.Copula.Family.Name()} copula, "
                    + $"so vinecopulib.json holds {edge.Label(result.Names)} as a grid that approximates it."
            );
        }

        if (sampleCount is { } count)
        {
            var rows = new JointSampler(model, result.Given).Draw(count, new RandomStream(seed));
            folder.WriteCsv("samples.csv", rows.Select(row => row.Cast<object>()).Prepend(result.Names));
        }
    }

    public void Print(bool asJson)
    {
        terminal.WarnAll(warnings);
        if (asJson)
        {
            terminal.Json(ToJson());
            return;
        }

        var rows = result.Data.RowCount;
        var logLikelihood = result.LogLikelihood;
        var onTest = result.TestLogLikelihoodPerRow is { } perRow ? $"; on the test file, {perRow:F4}" : "";
        terminal.Out.WriteLine(
            $"{rows} rows of {string.Join(", ", result.Names)}. "
                + $"The vine's log likelihood is {logLikelihood:F1}, or {logLikelihood / rows:F4} a row{onTest}."
        );
        terminal.Tables([FitPage.PairTable(result), FitPage.LevelTable(result), .. BinnedLevelSections.Tables(result)]);
        terminal.Out.WriteLine(folder?.ToString() ?? "With --out DIR it also writes plots and the model.");
    }

    private static Dictionary<string, object> ByVariable(List<BinnedLevels> levels) =>
        levels.ToDictionary(each => each.Overall.Name, object (each) => new { each.Threshold, each.Bins });

    private object ToJson() =>
        new
        {
            Variables = result.Names,
            Rows = result.Data.RowCount,
            Loglik = result.LogLikelihood,
            TestLoglikPerRow = result.TestLogLikelihoodPerRow,
            Margins = result.Model.Margins?.Zip(result.Names, (margin, name) => (name, margin.Tail)).ToDictionary(),
            Pairs = result.Pairs.Select(PairToJson),
            ReturnLevels = result.Levels.Overall.ToDictionary(
                levels => levels.Name,
                levels => result.Years.Select(levels.At)
            ),
            ReturnLevelsBySector = ByVariable(result.Levels.BySector),
            ReturnLevelsBySeason = ByVariable(result.Levels.BySeason),
            Warnings = warnings,
            Files = folder?.Written ?? [],
        };

    private object PairToJson(FittedPair pair)
    {
        var names = result.Names;
        var edge = pair.Edge;
        var copula = edge.Copula;
        var tails = copula.TailDependence();
        var parameterNames = copula.Family.Parameters().Select(parameter => parameter.Name);
        return new
        {
            Variables = new[] { names[edge.First], names[edge.Second] },
            Given = edge.Given.Select(column => names[column]),
            Family = copula.Family.Name(),
            copula.Rotation,
            Parameters = parameterNames.Zip(copula.Parameters).ToDictionary(),
            Loglik = pair.LogLikelihood,
            Tau = copula.KendallTau(),
            Spearman = copula.SpearmanRho(),
            LowerTail = tails.Lower,
            UpperTail = tails.Upper,
            Asymmetry = copula.Asymmetry(),
            EmpiricalAsymmetry = result.EmpiricalAsymmetry(pair),
            IndependentRows = result.IndependentRows(pair),
            TauScore = result.TauScore(pair),
            Candidates = pair.Selection?.Candidates.Select(candidate => new
            {
                Family = candidate.Fit.Copula.Family.Name(),
                candidate.Fit.Copula.Rotation,
                Loglik = candidate.Fit.LogLikelihood,
                AkaikeWeight = candidate.Weight,
            }),
        };
    }
}
