using Plimsoll.Contracts;
using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Feeds;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk;

/// <summary>One asset's part of the stage.</summary>
internal sealed class AssetRisk(Site site, Asset asset, IState state)
{
    private Kept kept = Load(asset, state);

    public void RefitGaidai(SeaRecord record)
    {
        if (asset.Gaidai is { } settings)
        {
            kept = kept with { Gaidai = kept.Gaidai.FollowedBy(SeaStateGaidai.Of(record, settings, site.Step)) };
        }
    }

    public RiskRow Row(SeaState sea, Assessment assessment, bool afterGap)
    {
        var values = SeaVariables.All.Where(variable => sea.Has(variable) && site.Names[(int)variable].Length > 0).Select(variable => KeyValuePair.Create(site.Names[(int)variable], sea.Values[(int)variable])).Concat(assessment.Ahead).ToDictionary();
        List<string> notes = [.. afterGap ? (string[])[Reasons.AfterGap] : [], .. sea.Notes ?? [], .. assessment.Notes];
        Figures.Add(values, Figures.PfNow, assessment.Now);
        Figures.Add(values, Figures.PfWindow, assessment.Window);
        Figures.Add(values, Figures.PfWindowIndependent, assessment.WindowIndependent);
        Figures.Add(values, Figures.PfYear, assessment.Year);
        if (asset.Gaidai is { } gaidai)
        {
            var passed = Array.Exists(gaidai.Limits, limit => sea.Values[(int)limit.Channel] > limit.Limit);
            Figures.Add(values, Figures.GaidaiPf, kept.Gaidai.Estimate);
            notes.AddRange((passed ? kept.Gaidai.With(Reasons.LimitPassed) : kept.Gaidai).Notes(Figures.GaidaiPf));
        }

        if (asset.Resilience is { } resilience && AddResilience(values, resilience, sea, assessment) is { } lack)
        {
            notes.Add(Reasons.Note(Figures.Resilience, lack));
        }

        return new RiskRow(asset.Name, sea.Start, sea.Time, notes.Count == 0 ? Reasons.Ok : SeaVariables.Named(string.Join(';', notes), site.Names), values);
    }

    public void Save() => state.Save(CollectionOf(asset), kept);

    private static string CollectionOf(Asset asset) => $"asset/{asset.Name}";

    // A figure for other limits is no figure for these.
    private static Kept Load(Asset asset, IState state)
    {
        var stored = state.Load<Kept>(CollectionOf(asset));
        var gaidai = stored is not null && stored.GaidaiFingerprint == asset.Gaidai?.Fingerprint ? stored.Gaidai : Figure.Unknown(Reasons.TooLittleData);
        return new Kept(asset.Gaidai?.Fingerprint, gaidai, stored?.Resilience ?? new Revisable<ResilienceLedger>());
    }

    // Returns why the figures are unknown, if they are.
    private string? AddResilience(Dictionary<string, double> values, ResilienceSettings settings, SeaState sea, Assessment assessment)
    {
        if (assessment.Service is not { } service)
        {
            return Reasons.NotInService;
        }

        var (elapsed, annual) = (sea.Start + site.Step - service.Since, assessment.Year?.Value);
        kept = kept with { Resilience = kept.Resilience.At(sea.Start, ledger => ResilienceLedger.After(ledger, service, elapsed, annual, settings.Policy)) };
        values[Figures.Coverage] = (double)service.ObservedSeconds / elapsed;
        if (annual is null)
        {
            return Reasons.NeedsPfYear;
        }

        var ledger = kept.Resilience.After!;
        var index = ledger.Index(annual.Value, settings.Policy);
        values[Figures.Resilience] = index.Index;
        values[Figures.Absorptive] = index.Absorptive;
        values[Figures.Adaptive] = index.Adaptive;
        values[Figures.Restorative] = index.Restorative;
        values[Figures.YearsLeft] = index.YearsLeft;
        values[Figures.Exposure] = ledger.Exposure;
        return null;
    }

    private sealed record Kept(string? GaidaiFingerprint, Figure Gaidai, Revisable<ResilienceLedger> Resilience);
}
