using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Expressions;

namespace Plimsoll.Domain.Motions;

/// <summary>The motions of a site and of its assets, under what has been learned of their errors.</summary>
internal static class SiteMotions
{
    /// <summary>
    /// For how long the error of an assumed form is taken to last. A swell stays for longer, but the largest errors,
    /// which decide a small probability, pass sooner.
    /// </summary>
    public const long ErrorLasts = 3 * Duration.Hour;

    /// <summary>Every different motion whose error is to be learned.</summary>
    public static Motion[] Of(Site site) =>
        [.. site.Assets.SelectMany(asset => asset.Motions.Values).DistinctBy(motion => motion.ErrorFingerprint)];

    /// <summary>
    /// <see cref="ErrorLasts"/> for forecasts. A period that is shorter than an error still meets one whole error.
    /// </summary>
    public static long ErrorLastsInForecasts(Site site)
    {
        var shortest = site.ForecastPeriods.Select(period => period.To - period.From).Append(ErrorLasts).Min();
        return Math.Max(shortest, Math.Min(site.Step, ErrorLasts));
    }

    /// <summary>The asset with its motions under their errors.</summary>
    /// <param name="asset">The asset.</param>
    /// <param name="errorOf">What has been learned of each motion.</param>
    /// <param name="step">The length of a step.</param>
    /// <param name="lasting">The step for a figure of one step, and <see cref="ErrorLasts"/> for one of a year.</param>
    public static Asset UnderErrors(this Asset asset, Func<Motion, FormError> errorOf, long step, long lasting)
    {
        if (asset.Motions.Count == 0)
        {
            return asset;
        }

        var functions = new Dictionary<Motion, Function>();
        var vocabulary = asset.Vocabulary with { Functions = new(asset.Vocabulary.Functions), Formulas = [] };
        foreach (var (name, motion) in asset.Motions)
        {
            var score = asset.Vocabulary.Functions[name].Hidden[^1];
            functions[motion] = motion.AsFunction(step, score, errorOf(motion), lasting);
            vocabulary.Functions[name] = functions[motion];
        }

        Expression Rewrite(Expression formula) => MotionFormulas.WithFunctions(formula, functions);
        foreach (var (name, formula) in asset.Vocabulary.Formulas)
        {
            vocabulary.Formulas[name] = Rewrite(formula);
        }

        var network = asset.Network;
        if (network is not null)
        {
            network = network with { Graph = MotionFormulas.WithLoads(network.Graph, Rewrite) };
        }

        return asset with
        {
            Structure = asset.Structure.WithLimitStates(asset.Structure.LimitStates.Select(Rewrite)),
            Network = network,
            Vocabulary = vocabulary,
            MotionRemarks = [.. RemarksOn(asset, errorOf)],
        };
    }

    /// <summary>What a figure must say that rests on the asset's limit states in seas without spectra.</summary>
    private static IEnumerable<Reason> RemarksOn(Asset asset, Func<Motion, FormError> errorOf)
    {
        var called = MotionFormulas.CalledBy(asset.Structure.LimitStates).ToList();
        if (called.Exists(motion => !errorOf(motion).IsLearned))
        {
            yield return Reason.AssumedSpectrum;
        }

        if (called.Exists(motion => motion.LacksDirections(errorOf(motion))))
        {
            yield return Reason.AssumedSpreading;
        }

        if (called.Exists(motion => !motion.CoversStorms))
        {
            yield return Reason.BeyondTable;
        }

        if (called.Exists(motion => motion.Response.IsFromWorstSide))
        {
            yield return Reason.WorstHeading;
        }
    }
}
