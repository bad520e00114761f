using MathNet.Numerics;
using Plimsoll.Common;
using Plimsoll.Domain.Wording;
using Plimsoll.Models.Storms;
using Plimsoll.Reliability.Studies;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Extremes;

/// <summary>Finds the long-term distribution of a response, and its return levels.</summary>
internal sealed class ExtremesStudy
{
    // A run that simulates a wave train costs far more than one that does not.
    private const int DefaultSamples = 200_000;
    private const int DefaultSimulatedSamples = 10_000;

    // Each stage of the search for where to sample takes a twentieth as many runs as the sample itself.
    private const int SamplesPerPilotRun = 20;
    private const int FewestPilotRuns = 600;

    private const int SubspaceGradients = 40;
    private const int SurrogateDegree = 2;
    private const int SurrogatePilotRuns = 10_000;

    private const int CurvePoints = 80;

    // Commoner storms overlap, and have no return period.
    private const double ShortestStormYears = 0.25;

    private readonly ExtremesRequest request;
    private readonly ResponseRuns runs;
    private readonly StudySubject subject;
    private readonly int samples;
    private readonly List<string> notes = [];

    private ExtremesStudy(ExtremesRequest request)
    {
        this.request = request;
        subject = request.Subject;
        runs = new ResponseRuns(subject, request.Response);
        samples = request.Samples ?? (runs.SimulatesMotions ? DefaultSimulatedSamples : DefaultSamples);
    }

    private double LongestYears => request.Years.Max();

    /// <param name="request">What to find.</param>
    /// <param name="progress">Called with the share of the work that is done.</param>
    /// <exception cref="BadInputException">The request has faults, or the response is undefined somewhere.</exception>
    public static ExtremesResult Run(ExtremesRequest request, Action<double> progress) =>
        new ExtremesStudy(request).Run(progress);

    private ExtremesResult Run(Action<double> progress)
    {
        var readsWholeSea = subject.Structure.Environment.Length == subject.Asset!.Variables.Length;
        var needsSteps = request.PerStep || request.Response.IsInTimeDomain || request.Response.UseSubspace;
        var suitsStorms = readsWholeSea && !needsSteps && request.Years.Min() >= ShortestStormYears;
        return suitsStorms && subject.Fitted?.Storms.Climate is { } climate
            ? RunOnStorms(climate, progress)
            : RunOnSteps(progress);
    }

    private ExtremesResult RunOnStorms(StormClimate climate, Action<double> progress)
    {
        var shortest = Math.Min(request.Years.Min(), 2 * ShortestStormYears);
        var found = new StormLevels(request, climate, shortest, progress);
        ResponseLevel LevelOf(double years) => new(years, ExceedancePerStep(years), found.At(years));
        var levels = Array.ConvertAll(request.Years, LevelOf);
        var curve = Generate.LogSpaced(CurvePoints, Math.Log10(shortest), Math.Log10(LongestYears)).Select(LevelOf);
        notes.Add("A level is passed by one storm in its period on average, under the storms of pf_year.");
        var unknown = levels
            .Where(each => each.Level is null)
            .Select(each =>
                $"the {each.Years}-year level is unknown: the response is undefined or unbounded in such storms."
            );
        var remarks = climate.Remarks.Select(remark => $"the storms' status is {remark}.");
        string[] unused = request.Samples is null
            ? []
            : ["--samples has no effect, since storms are counted. It sets the runs of --per-step."];
        return new ExtremesResult(
            request.Response.Formula,
            subject.Step,
            levels,
            [.. curve.Where(point => point.Level is not null)],
            found.Trials,
            notes,
            [.. unknown, .. remarks, .. unused, .. Warnings(levels: [])]
        );
    }

    private ExtremesResult RunOnSteps(Action<double> progress)
    {
        var tailCases = SampleTailCases(progress);
        var levels = Array.ConvertAll(request.Years, years => LevelAt(tailCases, years));

        // The curve starts at a return period of two steps, whose level is the median.
        var twoStepsInYears = 2 * ExceedancePerStep(years: 1);
        var curve = Generate
            .LogSpaced(CurvePoints, Math.Log10(twoStepsInYears), Math.Log10(LongestYears))
            .Select(years => LevelAt(tailCases, years))
            .Where(point => point.Level is not null)
            .ToArray();

        notes.Add(
            $"{runs.Count} runs. A level is exceeded in one step of {Duration.Format(subject.Step)} "
                + "in its period on average; steps of one storm count apart, so it errs high."
        );
        return new ExtremesResult(
            request.Response.Formula,
            subject.Step,
            levels,
            curve,
            runs.Count,
            notes,
            [.. subject.StepClimateWarnings(subject.Structure), .. Warnings(levels)]
        );
    }

    private double ExceedancePerStep(double years) => subject.Step / (years * Duration.Year);

    /// <summary>The central case comes first. All cases take the same random numbers.</summary>
    private List<Exceedance> SampleTailCases(Action<double> progress)
    {
        var restsOnFits = StudySubject.RestsOnFits(subject.Structure);
        TailCase[] tails = restsOnFits ? [TailCase.Central, TailCase.Light, TailCase.Heavy] : [TailCase.Central];
        try
        {
            var centres = FindSamplingCentres();
            var cases = new List<Exceedance>();
            foreach (var (done, tail) in tails.Index())
            {
                var random = RandomStream.For("extremes", request.Seed);
                void Report(double share) => progress((done + share) / tails.Length);
                cases.Add(Exceedance.Sample(runs.Under(tail), centres, samples, random, Report));
            }

            return cases;
        }
        catch (FitException failure)
        {
            throw new BadInputException($"--of has no extremes: {failure.Message}.");
        }
    }

    private List<double[]> FindSamplingCentres()
    {
        var response = runs.Under(TailCase.Central);
        var rarest = ExceedancePerStep(LongestYears);
        var random = RandomStream.For("scout", request.Seed);
        if (request.Response.UseSubspace)
        {
            return FindCentresInSubspace(response, rarest, random);
        }

        var pilotRuns = Math.Max(FewestPilotRuns, samples / SamplesPerPilotRun);
        return Exceedance.FindCentres(response, runs.Dimension, rarest, pilotRuns, random);
    }

    // The polynomial only says where to sample. Levels read from it alone can be out by half, so they come from runs of
    // the model itself.
    private List<double[]> FindCentresInSubspace(ResponseAt response, double rarest, RandomStream random)
    {
        var subspace = ActiveSubspace.Find(response, runs.Dimension, SubspaceGradients, random);
        var (surrogate, unexplained) = subspace.FitChaos(response, SurrogateDegree, random);
        var gradientShare = subspace.Eigenvalues[..subspace.Rank].Sum() / subspace.Eigenvalues.Sum();
        var directions = Phrases.Count(runs.Dimension, "direction");
        var verb = subspace.Rank == 1 ? "holds" : "hold";
        notes.Add(
            $"{subspace.Rank} of {directions} {verb} {gradientShare:P0} of the squared gradient, "
                + $"and their polynomial leaves {unexplained:P0} of the variance."
        );

        // The surrogate's last input is the scatter that it leaves, which has no direction among the model's inputs.
        var centres = Exceedance.FindCentres(surrogate, subspace.Rank + 1, rarest, SurrogatePilotRuns, random);
        return centres.ConvertAll(centre => subspace.Lift(centre[..^1]));
    }

    private ResponseLevel LevelAt(List<Exceedance> tailCases, double years)
    {
        var probability = ExceedancePerStep(years);
        var levels = new List<LevelEstimate>();
        foreach (var tailCase in tailCases)
        {
            if (tailCase.LevelAt(probability) is not { } level)
            {
                return new ResponseLevel(years, probability, Level: null);
            }

            levels.Add(new LevelEstimate(level.Value, level.Low, level.High));
        }

        var spanning = new LevelEstimate(levels[0].Value, levels.Min(each => each.Low), levels.Max(each => each.High));
        return new ResponseLevel(years, probability, spanning);
    }

    private IEnumerable<string> Warnings(ResponseLevel[] levels)
    {
        if (request.Response.Components is not null)
        {
            var shares = string.Join(", ", runs.DeviationSharesAfterReduction().Select(share => $"{share:P0}"));
            yield return "a reduced wave train runs a few per cent low, and more in seas unlike the reference. "
                + $"There it gives each linear motion {shares} of its deviation.";
        }

        foreach (var unknown in levels.Where(each => each.Level is null))
        {
            yield return $"too few runs reach the {unknown.Years}-year level, which is unknown. Raise --samples.";
        }

        if (subject.Structure.Environment.Length > 0 && ExtrapolationWarning() is { } extrapolation)
        {
            yield return extrapolation;
        }

        foreach (var warning in subject.MotionWarnings)
        {
            yield return warning;
        }

        if (subject.Structure.Responses.Length > 0)
        {
            yield return "the levels rest on a metamodel. Check that its runs reach them.";
        }
    }

    private string? ExtrapolationWarning()
    {
        if (
            subject.Fitted?.Storms.Climate is { } storms
            && LongestYears > RecordedClimate.LongestExtrapolation * storms.Years
        )
        {
            return $"{LongestYears} years is over four times the {storms.Years:g2} observed, "
                + "so that level is mostly extrapolation.";
        }

        return null;
    }
}
