using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.History;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Risk.Details;
using Plimsoll.Risk.Sensors;
using Plimsoll.Statistics;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk;

/// <summary>
/// One asset's part of the stage: adds Gaidai risk and resilience to its assessments, and makes its rows.
/// </summary>
internal sealed class AssetRisk
{
    private readonly Site site;
    private readonly Asset asset;
    private readonly IState state;
    private readonly StateKey<AssetRiskState> key;
    private readonly LedgerMarks marks;
    private readonly AssetDetails? details;

    public AssetRisk(Site site, Asset asset, IState state)
    {
        this.site = site;
        this.asset = asset;
        this.state = state;
        key = AssetRiskState.KeyFor(asset);
        marks = new LedgerMarks(state, asset);
        details = asset.Details is null ? null : new AssetDetails(asset, site.Step, state);

        // A Gaidai figure for other limits is no figure for these.
        var stored = state.Get(key);
        if (stored is null || stored.GaidaiFingerprint != asset.Gaidai?.Fingerprint)
        {
            var resilience = stored?.Resilience ?? new Revisable<ResilienceLedger>();
            Stored = new AssetRiskState(asset.Gaidai?.Fingerprint, Figure.Unknown(Reason.TooLittleData), resilience);
        }
    }

    public Asset Asset => asset;

    private AssetRiskState Stored
    {
        get => state.Get(key)!;
        set => state.Set(key, value);
    }

    private bool HasSeaStateLimits => asset.Gaidai is { HasStepLimits: true };

    public void Apply(Inspection inspection) => details?.Apply(inspection);

    /// <returns>The new extrapolation, if there is one.</returns>
    public GaidaiCurve? RefitGaidai(SeaRecord record, long end)
    {
        if (!HasSeaStateLimits)
        {
            return null;
        }

        var (figure, curve) = SeaStateGaidai.Fit(record, asset, site.Step, end, new ChannelHistory(state, asset));
        Stored = Stored with { SeaStateGaidai = Stored.SeaStateGaidai.FollowedBy(figure) };
        return curve;
    }

    /// <summary>The row of the asset's sensors at the end of a block.</summary>
    public SensorRow MakeSensorRow(SensorBlock block, SeaState? newestSea)
    {
        var seaStateGaidai = HasSeaStateLimits ? Stored.SeaStateGaidai : null;
        var sensorRow = new AssetSensors(site, asset, state).MakeRow(block, newestSea, seaStateGaidai, details);
        RememberSensorFigure(sensorRow.Row);
        return sensorRow;
    }

    /// <summary>
    /// Has the unobserved time from a step on charged again, since its pf_year rested on wrong values.
    /// </summary>
    public void ChargeAgainFrom(long start)
    {
        if (Stored.Resilience is { After: { } ledger } ledgers)
        {
            var rolledBack = marks.RollBack(ledger, start);
            Stored = Stored with { Resilience = ledgers with { Before = rolledBack, After = rolledBack } };
        }
    }

    public RiskRow MakeRow(SeaState sea, Assessment assessment, bool isAfterGap)
    {
        var row = new RowDraft();
        if (isAfterGap)
        {
            row.Notes.Add(StatusNote.OnRow(Reason.AfterGap));
        }

        AddSeaState(row, sea);
        AddAssessment(row, assessment);
        if (asset.Gaidai is { } gaidai)
        {
            var figure = sea.Late ? new Figure(Estimate: null, Remarks: []) : GaidaiAt(sea.Time, gaidai);
            var isLimitPassed = IsLimitPassed(gaidai, sea, row);
            new ChannelHistory(state, asset).Add(sea, assessment);
            row.Set(Catalogue.GaidaiPf, isLimitPassed ? figure.With(Reason.LimitPassed) : figure);
        }

        if (asset.Resilience is { } resilience && !sea.Late)
        {
            AddResilience(row, resilience.Policy, sea, assessment);
        }

        details?.AddTo(row, sea);
        var status = RowStatus.From(row.Notes.ConvertAll(note => note.WithSiteNames(site.Names)));
        return new RiskRow(asset.Name, sea.Start, sea.Time, status, row.Values)
        {
            Basis = assessment.Basis,
            Governing = assessment.Governing,
            Late = sea.Late,
            Recent = sea.Recent,
        };
    }

    private static Estimate? EstimateIn(RiskRow row, FigureDefinition figure) =>
        row.Values.TryGetValue(figure.Column, out var value)
            ? new Estimate(value, row.Values[figure.Low], row.Values[figure.High])
            : null;

    private static bool IsLimitPassed(GaidaiSettings gaidai, SeaState sea, RowDraft row) =>
        Array.Exists(gaidai.Limits, limit => sea.Highest(limit.Channel) > limit.Limit)
        || Array.Exists(gaidai.Values, limit => row.Values.GetValueOrDefault(limit.Channel) > limit.Limit);

    private static void AddAssessment(RowDraft row, Assessment assessment)
    {
        foreach (var (column, value) in assessment.BlockValues)
        {
            row.Values.Add(column, value);
        }

        row.Set(Catalogue.PfNow, assessment.Now);
        row.Set(Catalogue.PfWindow, assessment.Window);
        row.Set(Catalogue.PfWindowIndependent, assessment.WindowIndependent);
        row.Set(Catalogue.PfYear, assessment.Year);
        row.Notes.AddRange(assessment.Notes);
    }

    private void AddSeaState(RowDraft row, SeaState sea)
    {
        foreach (var variable in SeaVariables.All)
        {
            var name = site.NameOf(variable);
            if (sea.Has(variable) && name.Length > 0)
            {
                row.Values.Add(name, sea.Values[(int)variable]);
            }
        }

        row.Notes.AddRange(sea.Notes ?? []);
    }

    private Figure GaidaiAt(long time, GaidaiSettings gaidai) =>
        gaidai.Sensors.Length == 0 ? Stored.SeaStateGaidai : SensorFigureAt(time);

    private void RememberSensorFigure(RiskRow row)
    {
        var remarks = row.Status.NotesOn(Catalogue.GaidaiPf.Column).Select(note => note.Remark);
        var figure = new Figure(EstimateIn(row, Catalogue.GaidaiPf), [.. remarks]);
        var oldestWanted = row.Time - site.StaleAfter - site.Sensors!.StaleAfter;
        var recent = Stored.RecentSensorFigures.Where(earlier => earlier.Time >= oldestWanted);
        Stored = Stored with { RecentSensorFigures = [.. recent, new TimedFigure(row.Time, figure)] };
    }

    private Figure SensorFigureAt(long time)
    {
        var newestFresh = Array.FindLast(Stored.RecentSensorFigures, recent =>
            recent.Time <= time && time - recent.Time <= site.Sensors!.StaleAfter
        );
        return newestFresh?.Figure ?? Figure.Unknown(Reason.NoSensors);
    }

    private void AddResilience(RowDraft row, RepairPolicy policy, SeaState sea, Assessment assessment)
    {
        if (assessment.Service is not { } service)
        {
            row.Note(Catalogue.Resilience, Reason.NotInService);
            return;
        }

        var elapsed = sea.Start + site.Step - service.Since;
        var rate = assessment.Year is { } year
            ? new ChargedRate(year.Value, service.RateByAge, asset.Ageing.AgeAt(sea.Start + site.Step))
            : null;
        var stored = Stored;
        var ledgers = stored.Resilience.At(sea.Start, last =>
            ResilienceLedger.After(last, service, elapsed, rate, policy)
        );
        Stored = stored with { Resilience = ledgers };
        marks.Note(sea.Start, stored.Resilience.After, ledgers.After!);

        row.Set(Catalogue.Coverage, (double)service.ObservedSeconds / elapsed);
        if (rate is null)
        {
            row.Note(Catalogue.Resilience, Reason.NeedsPfYear);
            return;
        }

        var ledger = ledgers.After!;
        var (yearsLeft, mayBeMore) = rate.YearsUntil(policy.Budget - ledger.Exposure);
        var index = ledger.Index(yearsLeft, policy);
        row.Set(Catalogue.Resilience, index.Index);
        row.Set(Catalogue.Absorptive, index.Absorptive);
        row.Set(Catalogue.Adaptive, index.Adaptive);
        row.Set(Catalogue.Restorative, index.Restorative);
        row.Set(Catalogue.YearsLeft, index.YearsLeft);
        row.Set(Catalogue.Exposure, ledger.Exposure);
        NoteBounds(row, service, ledger, assessment, mayBeMore);
    }

    private static void NoteBounds(
        RowDraft row,
        ServiceRecord service,
        ResilienceLedger ledger,
        Assessment assessment,
        bool mayHaveMoreYears
    )
    {
        bool YearHas(Reason reason) =>
            Array.Exists(assessment.Notes, note =>
                note.About == Catalogue.PfYear.Column && note.Remark.Reason == reason
            );

        var isRateTooLow = YearHas(Reason.LowerBound) || assessment.Year?.Value >= ResilienceLedger.LargestProbability;

        // Unobserved time is charged at the climate's mean rate, which is too little for time that was lost in storms.
        var isChargeTooLow = ledger.UnobservedYears > 0 && (isRateTooLow || YearHas(Reason.OutagesFilled));
        var isExposureTooLow = service.IsLowerBound || isChargeTooLow;
        if (isExposureTooLow)
        {
            row.Note(Catalogue.Exposure, Reason.LowerBound);
        }
        else if (service.IsFloor && (ledger.UnobservedYears == 0 || YearHas(Reason.UpperBound)))
        {
            row.Note(Catalogue.Exposure, Reason.UpperBound);
        }

        var hasYearsLeft = ledger.CrossedAt is null;
        var isRateABound = service.RateByAge is null && (YearHas(Reason.UpperBound) || assessment.Year?.Value == 0);
        if (hasYearsLeft && (isExposureTooLow || isRateTooLow))
        {
            row.Note(Catalogue.YearsLeft, Reason.UpperBound);
        }
        else if (hasYearsLeft && (isRateABound || mayHaveMoreYears))
        {
            row.Note(Catalogue.YearsLeft, Reason.LowerBound);
        }
    }
}
