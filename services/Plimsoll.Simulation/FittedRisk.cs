using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Models.Storms;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>
/// Works out an asset's <see cref="FittedFigures"/> anew when a fit of the window or the storms comes.
/// </summary>
internal sealed class FittedRisk
{
    // A step that is less likely to fail adds too little to the count to raise its lower end above 0.
    private const double NotableFailure = 0.05;

    private readonly AssetContext context;
    private readonly Asset asset;
    private readonly StateKey<FittedFigures> key;

    public FittedRisk(AssetContext context)
    {
        this.context = context;
        asset = context.Asset;
        key = FittedFigures.KeyFor(asset);

        // The figures of an earlier definition of the asset say nothing of this one.
        if (context.State.Get(key)?.Fingerprint != asset.Fingerprint)
        {
            var hasLimitStates = asset.Structure.LimitStates.Count > 0;
            var unknown = Figure.Unknown(hasLimitStates ? Reason.TooLittleData : Reason.NoLimitStates);
            Figures = new FittedFigures(asset.Fingerprint, WindowTime: 0, unknown, unknown, unknown)
            {
                IsOfPresentMethod = true,
            };
        }

        if (!Figures.IsOfPresentMethod)
        {
            var year = Figures.Year.Estimate is null ? Figures.Year : Figure.Unknown(Reason.AwaitingRefit);
            Figures = Figures with { Year = year, IsOfPresentMethod = true };
        }
    }

    public FittedFigures Figures
    {
        get => context.State.Get(key)!;
        private set => context.State.Set(key, value);
    }

    public void Apply(WindowFit fit)
    {
        var uncovered = asset.Variables.Except(fit.VariablesFor(asset.Variables)).ToArray();
        if (uncovered.Length == 0)
        {
            var (joint, independent) = SolveWindow(fit);
            Figures = Figures with { WindowTime = fit.Time, Window = joint, Independent = independent };
            return;
        }

        var withoutData = uncovered.Except(fit.Failed).ToArray();
        if (withoutData.Length == 0)
        {
            NoteFailedWindowFit(fit.Time);
            return;
        }

        var isModelEmpty = fit.Model.Variables.Length == 0;
        var unknown = Figure.Unknown(isModelEmpty ? Reason.TooLittleData : Reason.Missing.Naming(withoutData));
        Figures = Figures with { Window = unknown, Independent = unknown };
    }

    public void Apply(YearFit fit)
    {
        if (fit.Asset != asset.Name || fit.Fingerprint != asset.Fingerprint)
        {
            return;
        }

        // Only here is it known which responses lack their model.
        var lacksModel = fit.Year.Remarks.Contains(Reason.NoModel) && context.Bound.Structure is null;
        var year = Figures.Year.FollowedBy(lacksModel ? context.Bound.UnknownFigure : fit.Year);
        var keepsLastFit = fit.Year.Estimate is null && year.Estimate is not null;
        Figures = Figures with { Year = year };
        if (!keepsLastFit)
        {
            Figures = Figures with
            {
                Counted = fit.Counted,
                ObservedYears = fit.ObservedYears,
                SinceFit = null,
                RateByAge = fit.RateByAge,
            };
        }
    }

    /// <summary>
    /// The figures of a step's row. The storms are refitted only monthly, but a failure joins the record at once, and
    /// from then on pf_year is no lower than that one storm makes it.
    /// </summary>
    /// <param name="start">The start of the step.</param>
    /// <param name="measuredFailure">Its pf_now, or 0 if some of its variables were not measured.</param>
    public FittedFigures InStep(long start, double measuredFailure)
    {
        var figures = Figures;
        if (figures is not { Counted: { } counted, Year.Estimate: { } year })
        {
            return figures;
        }

        var failure = measuredFailure >= NotableFailure ? measuredFailure : 0;
        if (failure > 0 || figures.SinceFit?.Step == start)
        {
            var since = (figures.SinceFit ?? new()).At(start, before => new FailureSinceFit(
                Math.Max(before?.Probability ?? 0, failure)
            ));
            figures = figures with { SinceFit = since };
            Figures = figures;
        }

        var ofOneStorm =
            (figures.SinceFit?.After?.Probability ?? 0) * RecordCount.ProbabilityOf(1 / figures.ObservedYears);
        if (ofOneStorm <= counted.Value)
        {
            return figures;
        }

        var raised = RecordCount.WithInterval(ofOneStorm, figures.ObservedYears);
        var floored = YearlyFailure.Published(RecordCount.Floored(year, raised));
        var remarks = Array.FindAll(figures.Year.Remarks, remark => remark != Reason.UpperBound);
        return figures with { Counted = raised, Year = new Figure(floored, remarks) };
    }

    private (Figure Joint, Figure Independent) SolveWindow(WindowFit fit)
    {
        context.Bound.MoveTo(fit.Time);
        if (context.Bound.Structure is null)
        {
            return (context.Bound.UnknownFigure, context.Bound.UnknownFigure);
        }

        return WindowRisk.Solve(asset, context.Bound, fit, context.RandomFor(SeedSource.Window, fit.Time));
    }

    /// <summary>The last model stands in for a failed one, until none of its window is still recent.</summary>
    private void NoteFailedWindowFit(long time)
    {
        var last = Figures;
        var failed = Figure.Unknown(Reason.FitFailed);
        var isLastRecent = time - last.WindowTime < context.Site.Window;
        Figures = last with
        {
            Window = isLastRecent ? last.Window.FollowedBy(failed) : failed,
            Independent = isLastRecent ? last.Independent.FollowedBy(failed) : failed,
        };
    }
}
