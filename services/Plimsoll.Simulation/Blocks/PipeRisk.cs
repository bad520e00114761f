using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Statistics;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation.Blocks;

/// <summary>
/// A corroding pipe's probabilities of failure since its last inspection. Its future is simulated once for each
/// inspection.
/// </summary>
internal sealed class PipeRisk : IBlockFigures
{
    private readonly AssetContext context;
    private readonly CorrosionSettings settings;
    private readonly StateKey<PipeFuture> futureKey;
    private readonly StateKey<Inspection> inspectionKey;

    // What a stored future must have been simulated for. It is a hash, and too costly to work out in every step.
    private string fingerprint;

    public PipeRisk(AssetContext context)
    {
        this.context = context;
        settings = context.Asset.Corrosion!;
        futureKey = PipeFuture.KeyFor(context.Asset);
        inspectionKey = new StateKey<Inspection>($"pipe/{context.Asset.Name}/inspection");
        fingerprint = FingerprintAfter(LastInspection());
    }

    public void Apply(Message message)
    {
        if (message is not Inspection { Defects.Length: > 0 } inspection || inspection.Asset != context.Asset.Name)
        {
            return;
        }

        if (inspection.Time >= LastInspection().Time)
        {
            context.State.Set(inspectionKey, inspection);
            fingerprint = FingerprintAfter(inspection);
        }
    }

    public void AddTo(AssessedStep step)
    {
        var future = Future();
        if (step.Sea.Time < settings.Inspected)
        {
            step.Row.Note(Catalogue.PipePf, Reason.NotInService);
            return;
        }

        if (future.At(step.Sea.Time) is not { } estimates)
        {
            step.Row.Note(Catalogue.PipePf, Reason.InspectionOverdue);
            return;
        }

        foreach (var (figure, estimate) in PipeFuture.Figures.Zip(estimates))
        {
            step.Row.Set(figure, estimate);
        }

        var modes = settings.Recoveries.Select((recovery, mode) => (ValueIfSeen(estimates[mode]), recovery));
        step.Row.Set(Catalogue.PipeResilience, Recovery.Index(modes));
    }

    /// <summary>A way of failing that no simulated path took has only an upper bound, and counts as 0.</summary>
    private static double ValueIfSeen(Estimate estimate) => estimate.Low > 0 ? estimate.Value : 0;

    /// <summary>The newest recorded inspection, or that of the site file if it is later.</summary>
    private Inspection LastInspection()
    {
        if (context.State.Get(inspectionKey) is { } recorded && recorded.Time >= settings.Inspected)
        {
            return recorded;
        }

        return new Inspection(context.Asset.Name, settings.Inspected, settings.Defects);
    }

    private string FingerprintAfter(Inspection inspection)
    {
        var defects = string.Join(' ', inspection.Defects.Select(FingerprintText.Spell));
        return Digest.ShortHash($"{settings.Fingerprint} {inspection.Time} {defects}");
    }

    private PipeFuture Future()
    {
        if (context.State.Get(futureKey) is { } stored && stored.Fingerprint == fingerprint)
        {
            return stored;
        }

        var inspection = LastInspection();
        var random = context.RandomFor(SeedSource.Pipe, inspection.Time);
        var future = PipeFuture.Simulate(fingerprint, settings.Model, inspection, random);
        context.State.Set(futureKey, future);
        return future;
    }
}
