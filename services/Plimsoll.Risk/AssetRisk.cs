using System.Text.Json.Serialization;
using Plimsoll.Contracts;
using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Feeds;
using Plimsoll.Risk.Sensors;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk;

/// <summary>One asset's part of the stage.</summary>
internal sealed class AssetRisk(Site site, Asset asset, IState state)
{
    private Kept kept = Load(asset, state);
    private AssetSensors? sensors;

    /// <returns>The new extrapolation, if there is one.</returns>
    public GaidaiCurve? RefitGaidai(SeaRecord record, long end)
    {
        if (asset.Gaidai is not { Limits.Length: > 0 })
        {
            return null;
        }

        var (figure, curve) = SeaStateGaidai.Of(record, asset, site.Step, end);
        kept = kept with { Gaidai = kept.Gaidai.FollowedBy(figure) };
        return curve;
    }

    /// <summary>The row of its sensors at the end of a stretch.</summary>
    public SensorRow Row(SensorBlock block, SeaState? sea, SeaHistory history)
    {
        var sensed = (sensors ??= new AssetSensors(site, asset, state)).Row(block, sea, history, asset.Gaidai?.Limits.Length > 0 ? kept.Gaidai : null);
        var row = sensed.Row;
        var figure = new Figure(
            row.Values.TryGetValue(Figures.GaidaiPf, out var value) ? new(value, row.Values[Figures.GaidaiPf + Figures.Low], row.Values[Figures.GaidaiPf + Figures.High]) : null,
            [.. row.Status.Split(';').Select(note => note.Split(':', 2)).Where(note => note is [Figures.GaidaiPf, _]).Select(note => note[1])]);

        // The sea state comes later than the sensors, and its row takes their figure of its own time.
        kept = kept with { Sensed = [.. kept.Sensed.Where(earlier => row.Time - earlier.Time <= site.StaleAfter + site.Sensors!.StaleAfter), new Sensed(row.Time, figure)] };
        return sensed;
    }

    public RiskRow Row(SeaState sea, Assessment assessment, bool afterGap)
    {
        var values = SeaVariables.All.Where(variable => sea.Has(variable) && site.Names[(int)variable].Length > 0)
            .Select(variable => KeyValuePair.Create(site.Names[(int)variable], sea.Values[(int)variable]))
            .Concat(assessment.Ahead)
            .ToDictionary();
        List<string> notes = [.. afterGap ? (string[])[Reasons.AfterGap] : [], .. sea.Notes ?? [], .. assessment.Notes];
        Figures.Add(values, Figures.PfNow, assessment.Now);
        Figures.Add(values, Figures.PfWindow, assessment.Window);
        Figures.Add(values, Figures.PfWindowIndependent, assessment.WindowIndependent);
        Figures.Add(values, Figures.PfYear, assessment.Year);
        if (asset.Gaidai is { } gaidai)
        {
            var passed = Array.Exists(gaidai.Limits, limit => sea.Values[(int)limit.Channel] > limit.Limit);
            var figure = gaidai.Sensors.Length == 0 ? kept.Gaidai
                : Array.FindLast(kept.Sensed, sensed => sensed.Time <= sea.Time && sea.Time - sensed.Time <= site.Sensors!.StaleAfter)?.Figure ?? Figure.Unknown(Reasons.NoSensors);
            Figures.Add(values, Figures.GaidaiPf, figure.Estimate);
            notes.AddRange((passed ? figure.With(Reasons.LimitPassed) : figure).Notes(Figures.GaidaiPf));
        }

        if (asset.Resilience is { } resilience && AddResilience(values, resilience, sea, assessment) is { } lack)
        {
            notes.Add(Reasons.Note(Figures.Resilience, lack));
        }

        return new RiskRow(asset.Name, sea.Start, sea.Time, notes.Count == 0 ? Reasons.Ok : SeaVariables.Named(string.Join(';', notes), site.Names), values) { Basis = assessment.Basis };
    }

    public void Save()
    {
        state.Save(CollectionOf(asset), kept);
        sensors?.Save();
    }

    private static string CollectionOf(Asset asset) => $"asset/{asset.Name}";

    // A figure for other limits is no figure for these.
    private static Kept Load(Asset asset, IState state)
    {
        var stored = state.Load<Kept>(CollectionOf(asset));
        var gaidai = stored is not null && stored.GaidaiFingerprint == asset.Gaidai?.Fingerprint ? stored.Gaidai : Figure.Unknown(Reasons.TooLittleData);
        return new Kept(asset.Gaidai?.Fingerprint, gaidai, stored?.Resilience ?? new Revisable<ResilienceLedger>()) { Sensed = stored?.GaidaiFingerprint == asset.Gaidai?.Fingerprint ? stored?.Sensed ?? [] : [] };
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

    private sealed record Kept([property: JsonPropertyName("gaidai_fingerprint")] string? GaidaiFingerprint, [property: JsonPropertyName("gaidai")] Figure Gaidai, [property: JsonPropertyName("resilience")] Revisable<ResilienceLedger> Resilience)
    {
        [JsonPropertyName("sensed")]
        public Sensed[] Sensed { get; init; } = [];
    }

    private sealed record Sensed([property: JsonPropertyName("time")] long Time, [property: JsonPropertyName("figure")] Figure Figure);
}
