using Plimsoll.Contracts;
using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Sampling;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>One asset's part of the stage: the figures that stand until the next fit, and those of each sea state.</summary>
internal sealed class AssetSimulation
{
    private readonly Site site;
    private readonly Asset asset;
    private readonly IState state;
    private readonly Batch batch;
    private readonly ServiceLife life;
    private Standing standing;

    public AssetSimulation(Site site, Asset asset, IState state)
    {
        (this.site, this.asset, this.state, batch) = (site, asset, state, asset.Structure.NewBatch());
        life = new ServiceLife(site, asset, state);
        var none = Figure.Unknown(Reasons.TooLittleData);
        standing = state.Load<Standing>(Collection) is { } stored && stored.Fingerprint == asset.Fingerprint
            ? stored
            : new Standing(asset.Fingerprint, 0, none, none, none);
    }

    private string Collection => $"figures/{asset.Name}";

    public Assessment Assess(SeaState sea, Inference inference)
    {
        var missing = Array.FindAll(asset.Variables, variable => !sea.Has(variable));
        asset.Structure.Expose(batch, sea.Values);
        FailureProbability? observed = null;
        Figure now;
        if (missing.Length == 0)
        {
            observed = FailureProbability.Of(asset.Structure.InOneStep(batch), Random(Figures.PfNow, sea.Start), Effort.Fine);
            now = Figure.Of(observed);
        }
        else if (inference.Draw(missing, sea) is var (drawn, outOfRange))
        {
            now = Figure.Of(tails => asset.Structure.InOneStep(batch, drawn(tails)), Random(Figures.PfNow, sea.Start)).With(Reasons.Inferred(missing));
            now = outOfRange.Length > 0 ? now.With(Reasons.OutOfRange(outOfRange)) : now;
        }
        else
        {
            now = Figure.Unknown(Reasons.Missing(missing));
        }

        string[] notes =
        [
            .. now.Notes(Figures.PfNow),
            .. standing.Window.Notes(Figures.PfWindow),
            .. standing.Independent.Notes(Figures.PfWindowIndependent).Where((_, i) => !standing.Window.Remarks.Contains(standing.Independent.Remarks[i])),
            .. standing.Year.Notes(Figures.PfYear),
        ];
        return new Assessment(asset.Name, now.Estimate, standing.Window.Estimate, standing.Independent.Estimate, standing.Year.Estimate, life.After(sea, observed), notes);
    }

    public void Apply(WindowFit fit)
    {
        var lacking = asset.Variables.Except(fit.Model.Variables).ToArray();
        if (lacking.Length == 0)
        {
            var (joint, independent) = WindowRisk.Of(asset, fit, Random(Figures.PfWindow, fit.Time));
            standing = standing with { WindowTime = fit.Time, Window = joint, Independent = independent };
        }
        else if (lacking.All(fit.Failed.Contains))
        {
            // The last model stands in for a failed one, until none of its window is still recent.
            var failed = Figure.Unknown(Reasons.FitFailed);
            Figure Kept(Figure last) => fit.Time - standing.WindowTime < site.Window ? last.FollowedBy(failed) : failed;
            standing = standing with { Window = Kept(standing.Window), Independent = Kept(standing.Independent) };
        }
        else
        {
            var unknown = Figure.Unknown(fit.Model.Variables.Length == 0 ? Reasons.TooLittleData : Reasons.Missing(lacking.Except(fit.Failed)));
            standing = standing with { Window = unknown, Independent = unknown };
        }
    }

    public void Apply(StormFit fit)
    {
        if (fit.Variables.SequenceEqual(asset.Variables))
        {
            var year = fit.Lack is null ? YearRisk.Of(asset, fit.Model, site.Step, Random(Figures.PfYear, fit.Time)) : Figure.Unknown(fit.Lack);
            standing = standing with { Year = standing.Year.FollowedBy(year) };
        }
    }

    public void Apply(Repair repair)
    {
        if (repair.Asset == asset.Name)
        {
            life.Repaired(repair.Time);
        }
    }

    public void Save()
    {
        state.Save(Collection, standing);
        life.Save();
    }

    private RandomStream Random(string figure, long time) => RandomStream.For($"{site.Name}/{asset.Name}/{figure}", time);

    /// <summary>The figures of the latest fits, and the definition of the asset that they belong to.</summary>
    private sealed record Standing(string Fingerprint, long WindowTime, Figure Window, Figure Independent, Figure Year);
}
