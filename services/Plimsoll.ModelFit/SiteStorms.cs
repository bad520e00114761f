using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models;
using Plimsoll.Models.History;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;

namespace Plimsoll.ModelFit;

/// <summary>Fits the storms of a site's climate.</summary>
internal sealed class SiteStorms(Site site)
{
    /// <summary>The fit, which needs no state and can be made later.</summary>
    public Func<Message[]> PrepareFit(SeaRecord record, long end, FitInputs? inputs)
    {
        var sets = site.Assets.Select(asset => asset.Variables).DistinctBy(variables => string.Join(' ', variables));
        return () => [.. sets.SelectMany(variables => FitStorms(record, variables, end, inputs))];
    }

    /// <returns>The storms of some variables, and a report if a fit was tried.</returns>
    private Message[] FitStorms(SeaRecord record, SeaVariable[] variables, long end, FitInputs? inputs)
    {
        if (variables.Length == 0)
        {
            return [new StormFit(end, variables, null, null)];
        }

        if (variables.All(SeaVariables.IsDirection))
        {
            return [new StormFit(end, variables, null, Reason.NoStormVariable)];
        }

        var complete = record.Complete(variables);
        var coverage = new Coverage(complete.Times, site.Step);
        if (record.WhyUnfitForAYear(variables, coverage) is { } whyUnknown)
        {
            return [new StormFit(end, variables, null, whyUnknown)];
        }

        var name = FitReport.NameForStorms(variables.Select(site.NameOf));
        try
        {
            var model = StormPeakFit.Fit(complete, coverage, site.Step, site.NameOf);
            var report = FitReports.DescribeStorms(site, name, end, coverage.Days, model);
            return [new StormFit(end, variables, model, null), report with { Inputs = inputs }];
        }
        catch (FitException failure)
        {
            var report = new FitReport(
                name,
                end,
                coverage.Days,
                [],
                [$"the peaks could not be fitted: {failure.Message}"],
                []
            );
            return [new StormFit(end, variables, null, Reason.FitFailed), report with { Inputs = inputs }];
        }
    }
}
