using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.History;
using Plimsoll.Statistics;

namespace Plimsoll.Models.Storms;

/// <summary>The storms of an asset's variables, or why there are none. Both are null if it reads no variable.</summary>
/// <param name="Climate">The storms.</param>
/// <param name="WhyNone">Why there are none.</param>
/// <param name="Days">The observed days that have all the variables.</param>
/// <param name="Failure">What went wrong, if a fit was tried and failed.</param>
internal sealed record FittedStorms(StormClimate? Climate, Remark? WhyNone, double Days = 0, string? Failure = null);

/// <summary>Fits storms to a site's history, once for all the assets that need the same.</summary>
/// <param name="site">The site.</param>
/// <param name="history">As <see cref="ReadHistory"/> gives it.</param>
internal sealed class SiteClimates(Site site, SeaRecord history)
{
    private readonly Dictionary<string, FittedStorms> fitted = [];

    /// <summary>The part of a site's history that makes its climate at a time, with any further variables.</summary>
    public static SeaRecord ReadHistory(Site site, SeaHistory history, long end, params SeaVariable[] further)
    {
        SeaVariable[] variables = [.. site.Variables.Union(FilledVariable.Witnesses).Union(further)];
        return history.ReadEveryObservation(variables, end - SeaHistory.ClimateLength, end, site.Step);
    }

    public FittedStorms For(Asset asset)
    {
        var levels = asset.Annual.DesignLevels.Select(level => level.FingerprintText);
        var key = $"{string.Join(' ', asset.Variables)} {string.Join(' ', levels)}";
        if (!fitted.TryGetValue(key, out var storms))
        {
            storms = Fit(asset);
            fitted[key] = storms;
        }

        return storms;
    }

    private FittedStorms Fit(Asset asset)
    {
        if (asset.Variables.Length == 0)
        {
            return new FittedStorms(Climate: null, WhyNone: null);
        }

        var record = new StormRecord(history, asset.Variables, site.Step);
        var days = record.Coverage.Days;
        if (record.WhyUnfit is { } whyUnfit)
        {
            return new FittedStorms(Climate: null, whyUnfit, days);
        }

        try
        {
            return new FittedStorms(
                new StormClimate(record, asset.Annual.DesignLevels, site.NameOf),
                WhyNone: null,
                days
            );
        }
        catch (FitException failure)
        {
            return new FittedStorms(Climate: null, Reason.FitFailed, days, failure.Message);
        }
    }
}
