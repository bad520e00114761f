using System.Text.Json.Serialization;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.History;
using Plimsoll.Risk.Sensors;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk;

/// <summary>One asset's part of the stage.</summary>
internal sealed class AssetRisk(Site site, Asset asset, IState state)
{
    private AssetRiskState kept = Load(asset, state);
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
        var sensed = (sensors ??= new AssetSensors(site, asset, state)).Row(
            block,
            sea,
            history,
            asset.Gaidai?.Limits.Length > 0 ? kept.Gaidai : null
        );
        var row = sensed.Row;
        var figure = new Figure(
            row.Values.EstimateOf(Catalogue.GaidaiPf),
            [.. row.Status.NotesOn(Catalogue.GaidaiPf.Column).Select(note => note.Remark)]
        );

        // The sea state comes later than the sensors, and its row takes their figure of its own time.
        kept = kept with
        {
            Sensed =
            [
                .. kept.Sensed.Where(earlier => row.Time - earlier.Time <= site.StaleAfter + site.Sensors!.StaleAfter),
                new Sensed(row.Time, figure),
            ],
        };
        return sensed;
    }

    public RiskRow Row(SeaState sea, Assessment assessment, bool afterGap)
    {
        var values = SeaVariables
            .All.Where(variable => sea.Has(variable) && site.Names[(int)variable].Length > 0)
            .Select(variable => KeyValuePair.Create(site.Names[(int)variable], sea.Values[(int)variable]))
            .Concat(assessment.Ahead)
            .ToDictionary();
        List<StatusNote> notes =
        [
            .. afterGap ? (StatusNote[])[StatusNote.OnRow(Reason.AfterGap)] : [],
            .. sea.Notes ?? [],
            .. assessment.Notes,
        ];
        values.Set(Catalogue.PfNow, assessment.Now);
        values.Set(Catalogue.PfWindow, assessment.Window);
        values.Set(Catalogue.PfWindowIndependent, assessment.WindowIndependent);
        values.Set(Catalogue.PfYear, assessment.Year);
        if (asset.Gaidai is { } gaidai)
        {
            var passed = Array.Exists(gaidai.Limits, limit => sea.Values[(int)limit.Channel] > limit.Limit);
            var figure =
                gaidai.Sensors.Length == 0
                    ? kept.Gaidai
                    : Array
                        .FindLast(kept.Sensed, sensed =>
                            sensed.Time <= sea.Time && sea.Time - sensed.Time <= site.Sensors!.StaleAfter
                        )
                        ?.Figure
                        ?? Figure.Unknown(Reason.NoSensors);
            values.Set(Catalogue.GaidaiPf, figure.Estimate);
            notes.AddRange((passed ? figure.With(Reason.LimitPassed) : figure).Notes(Catalogue.GaidaiPf));
        }

        if (asset.Resilience is { } resilience && AddResilience(values, resilience, sea, assessment) is { } lack)
        {
            notes.Add(Catalogue.Resilience.Note(lack));
        }

        return new RiskRow(
            asset.Name,
            sea.Start,
            sea.Time,
            RowStatus.Of(notes.ConvertAll(note => note.WithSiteNames(site.Names))),
            values
        )
        {
            Basis = assessment.Basis,
        };
    }

    public void Save()
    {
        state.Save(CollectionOf(asset), kept);
        sensors?.Save();
    }

    private static string CollectionOf(Asset asset) => $"asset/{asset.Name}";

    // A figure for other limits is no figure for these.
    private static AssetRiskState Load(Asset asset, IState state)
    {
        var stored = state.Load<AssetRiskState>(CollectionOf(asset));
        var gaidai =
            stored is not null && stored.GaidaiFingerprint == asset.Gaidai?.Fingerprint
                ? stored.Gaidai
                : Figure.Unknown(Reason.TooLittleData);
        return new AssetRiskState(
            asset.Gaidai?.Fingerprint,
            gaidai,
            stored?.Resilience ?? new Revisable<ResilienceLedger>()
        )
        {
            Sensed = stored?.GaidaiFingerprint == asset.Gaidai?.Fingerprint ? stored?.Sensed ?? [] : [],
        };
    }

    // Returns why the figures are unknown, if they are.
    private Remark? AddResilience(
        Dictionary<string, double> values,
        ResilienceSettings settings,
        SeaState sea,
        Assessment assessment
    )
    {
        if (assessment.Service is not { } service)
        {
            return Reason.NotInService;
        }

        var elapsed = sea.Start + site.Step - service.Since;
        var annual = assessment.Year?.Value;
        kept = kept with
        {
            Resilience = kept.Resilience.At(sea.Start, ledger =>
                ResilienceLedger.After(ledger, service, elapsed, annual, settings.Policy)
            ),
        };
        values[Catalogue.Coverage.Column] = (double)service.ObservedSeconds / elapsed;
        if (annual is null)
        {
            return Reason.NeedsPfYear;
        }

        var ledger = kept.Resilience.After!;
        var index = ledger.Index(annual.Value, settings.Policy);
        values[Catalogue.Resilience.Column] = index.Index;
        values[Catalogue.Absorptive.Column] = index.Absorptive;
        values[Catalogue.Adaptive.Column] = index.Adaptive;
        values[Catalogue.Restorative.Column] = index.Restorative;
        values[Catalogue.YearsLeft.Column] = index.YearsLeft;
        values[Catalogue.Exposure.Column] = ledger.Exposure;
        return null;
    }

    private sealed record AssetRiskState(
        [property: JsonPropertyName("gaidai_fingerprint")] string? GaidaiFingerprint,
        [property: JsonPropertyName("gaidai")] Figure Gaidai,
        [property: JsonPropertyName("resilience")] Revisable<ResilienceLedger> Resilience
    )
    {
        [JsonPropertyName("sensed")]
        public Sensed[] Sensed { get; init; } = [];
    }

    private sealed record Sensed(
        [property: JsonPropertyName("time")] long Time,
        [property: JsonPropertyName("figure")] Figure Figure
    );
}
