using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Details;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;
using Plimsoll.Statistics.Signals;
using Plimsoll.Streaming.State;

namespace Plimsoll.Models.Details;

/// <summary>The ledger of each source of an asset's details.</summary>
internal sealed class DetailLedgers
{
    private readonly Asset asset;
    private readonly DetailSettings settings;
    private readonly IState? state;
    private readonly Dictionary<StressSource, ILoadLedger> ledgers = [];

    /// <param name="asset">An asset with details.</param>
    /// <param name="step">Its site's step.</param>
    /// <param name="findings">All its inspections. The load is known exactly up to each.</param>
    /// <param name="state">The state of a stage that keeps the site's history; null for a study.</param>
    public DetailLedgers(Asset asset, long step, IEnumerable<Finding> findings, IState? state)
    {
        this.asset = asset;
        this.state = state;
        settings = asset.Details!;
        long[] cuts = [.. findings.Select(finding => finding.Day()).Append(settings.InService).Distinct().Order()];
        var names = new List<string>();
        foreach (var (source, sums) in settings.Sources)
        {
            var text = string.Join(' ', [.. sums.Select(sum => sum.FingerprintText), .. cuts.Select(IsoTime.Format)]);
            var empty = new LoadTally(Digest.ShortHash(text), cuts, new double[sums.Length]);
            var version = source.IsSensor ? "" : $"/{asset.Motions[source.Name].Fingerprint}";
            names.Add($"{asset.Name}/{source.Name}{version}");
            ILoadLedger ledger = source.IsSensor
                ? new SensorLedger(state, names[^1], sums, empty)
                : new MotionLedger(state, names[^1], step, new RayleighSums(sums), empty);
            if (ledger.Tally.Fingerprint != empty.Fingerprint)
            {
                ledger.AddUpInto(empty);
            }

            ledgers[source] = ledger;
        }

        Fingerprint = Digest.ShortHash($"{settings.Fingerprint} {string.Join(' ', names)}");
    }

    /// <summary>Changes whenever the details or the tables of their motions do.</summary>
    public string Fingerprint { get; }

    /// <summary>Null for a detail that has only an assumed load.</summary>
    public ILoadLedger? Of(Detail detail) => detail.Source is null ? null : ledgers[detail.Source];

    public DetailLoads LoadsOf(Detail detail) => new(detail, settings, Of(detail)?.Tally);

    /// <summary>Takes a step, in place of any earlier version of it.</summary>
    public void Add(SeaState sea)
    {
        foreach (var (source, ledger) in ledgers)
        {
            if (ledger is not MotionLedger ofMotion)
            {
                continue;
            }

            var motion = asset.Motions[source.Name];
            var stress = StepStress.In(sea, motion);
            if (state is null)
            {
                ofMotion.Close(sea.Start, stress);
                continue;
            }

            // A motion that is new, or whose table was mended, has met all the seas of the site's history.
            if (ofMotion.IsNew && stress is not null)
            {
                var history = new SeaHistory(state).Read(
                    SeaVariables.All,
                    sea.Start - SeaHistory.ClimateLength,
                    sea.Start
                );
                foreach (var (row, start) in history.Times.Index())
                {
                    ofMotion.Close(start, StepStress.In(new SeaState(start, start, history.Sea(row)), motion));
                }
            }

            ofMotion.Add(sea, stress);
        }
    }

    /// <summary>Counts a block of samples.</summary>
    /// <param name="end">The end of the block.</param>
    /// <param name="channels">The name of each channel.</param>
    /// <param name="seconds">How long each was alive.</param>
    /// <param name="turns">The turning points of them all.</param>
    public void Add(double end, string[] channels, double[] seconds, ReadOnlySpan<Turn> turns)
    {
        foreach (var (source, ledger) in ledgers)
        {
            var channel = Array.IndexOf(channels, source.Name);
            if (ledger is SensorLedger ofSensor && channel >= 0 && seconds[channel] > 0)
            {
                ofSensor.Add(end, seconds[channel], turns, channel);
            }
        }
    }
}
