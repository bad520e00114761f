using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Simulation.Blocks;
using Plimsoll.Simulation.Service;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>One asset's part of the stage: takes in its fits and commands, and assesses it in each sea state.</summary>
internal sealed class AssetSimulation(AssetContext context, SeaInference inference)
{
    private readonly Asset asset = context.Asset;
    private readonly BoundAsset bound = context.Bound;
    private readonly StepRisk stepRisk = new(context, inference);
    private readonly FittedRisk fittedRisk = new(context);
    private readonly ServiceLife serviceLife = new(context);
    private readonly PublishedValues published = new(context);
    private readonly IBlockFigures[] blocks = BlockFigures.CreateAll(context);

    public BoundAsset Bound => bound;

    /// <summary>What the asset's figures are computed from; null if the same has been announced before.</summary>
    public Definition? AnnounceDefinition()
    {
        var key = new StateKey<Definition>($"definition/{asset.Name}");
        var site = context.Site;
        var definition = new Definition(asset.Name, Release.Version, asset.Text, site.Step, site.Window);
        if (context.State.Get(key) == definition)
        {
            return null;
        }

        context.State.Set(key, definition);
        return definition;
    }

    /// <summary>Takes in a fit or an operator's command. One that is about another asset changes nothing.</summary>
    public void Apply(Message message)
    {
        switch (message)
        {
            case WindowFit fit:
                fittedRisk.Apply(fit);
                break;
            case YearFit fit:
                fittedRisk.Apply(fit);
                break;
            case ResponseFit fit:
                bound.Apply(fit);
                break;
            case FormErrorFit fit:
                bound.Apply(fit);
                break;
            case Evidence evidence:
                bound.Apply(evidence);
                break;
            case Repair repair:
                serviceLife.Apply(repair);
                break;
            case RepairUndone undone:
                serviceLife.Apply(undone);
                break;
        }

        foreach (var block in blocks)
        {
            block.Apply(message);
        }
    }

    /// <summary>
    /// A late step gets only the figures that it decides itself, since today's fits would look ahead.
    /// </summary>
    public Assessment Assess(SeaState sea)
    {
        var step = stepRisk.Assess(sea);
        foreach (var block in blocks)
        {
            block.AddTo(step);
        }

        published.AddTo(step.Row, sea);
        var governing = step.Now.Estimate is null ? null : step.FindGoverning();
        var service = serviceLife.AddStep(sea, step.Now.Estimate?.Value);
        var isForecast = !sea.Late || sea.Recent;
        var basis = new RowBasis(step.Method, isForecast ? context.Weather.ForecastAt(sea.Time)?.Issued : null);
        NoteMotions(step.Row, isForecast ? context.Site.Horizons.Select(horizon => horizon.Figure) : []);
        if (sea.Late)
        {
            StatusNote[] ownNotes = [.. bound.Notes(), .. step.Now.Notes(Catalogue.PfNow), .. step.Row.Notes];
            return new Assessment(asset.Name, step.Now.Estimate, null, null, null, Service: null, ownNotes)
            {
                BlockValues = step.Row.Values,
                Basis = basis,
                Governing = governing,
            };
        }

        var measured = step.Observed is null ? null : step.Now.Estimate;
        var fitted = fittedRisk.InStep(sea.Start, measuredFailure: measured?.Value ?? 0);
        NoteMotions(step.Row, fitted.Window.Estimate is null ? [] : [Catalogue.PfWindow]);
        NoteMotions(step.Row, fitted.Year.Estimate is null ? [] : [Catalogue.PfYear]);
        NoteUnusedSpectra(step, hasCount: fitted.Counted is not null);
        step.Row.Set(Catalogue.PfYearCounted, fitted.Counted);
        StatusNote[] notes =
        [
            .. bound.Notes(),
            .. step.Now.Notes(Catalogue.PfNow),
            .. fitted.Notes(),
            .. step.Row.Notes,
        ];
        return new Assessment(
            asset.Name,
            step.Now.Estimate,
            fitted.Window.Estimate,
            fitted.Independent.Estimate,
            fitted.Year.Estimate,
            service,
            notes
        )
        {
            BlockValues = step.Row.Values,
            Basis = basis,
            Governing = governing,
        };
    }

    private void NoteUnusedSpectra(AssessedStep step, bool hasCount)
    {
        if (bound.Motions is not { AreInLimitStates: true } motions)
        {
            return;
        }

        var hasSpectra = step.Sea.Spectra is not null || motions.Slots.HasSeenSpectra;
        if (hasSpectra && hasCount)
        {
            step.Row.Note(Catalogue.PfYearCounted, Reason.WithoutSpectra);
        }

        if (hasSpectra && asset.Resilience is not null)
        {
            step.Row.Note(Catalogue.Exposure, Reason.WithoutSpectra);
            step.Row.Note(Catalogue.YearsLeft, Reason.WithoutSpectra);
        }
    }

    // These figures are of seas that have no spectra.
    private void NoteMotions(RowDraft row, IEnumerable<FigureDefinition> figures)
    {
        foreach (var reason in bound.MotionRemarks)
        {
            row.Notes.AddRange(figures.Select(figure => figure.Note(reason)));
        }
    }
}
