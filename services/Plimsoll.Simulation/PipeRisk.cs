using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>A corroding pipe's probabilities of failure since its last inspection. Its future is simulated once for each inspection.</summary>
internal sealed class PipeRisk(Site site, Asset asset, CorrosionSettings settings, IState state)
{
    private const int Years = 26,
        Paths = 200_000;

    private readonly string collection = $"pipe/{asset.Name}";

    private Future? future;

    public void Apply(Inspection inspection)
    {
        if (inspection.Time >= Last().Time)
        {
            state.Save($"{collection}/inspection", inspection);
            future = null;
        }
    }

    /// <summary>Adds the figures at a time, which lie on straight lines between the ends of years. The first year has those of its end.</summary>
    /// <returns>Why they are unknown, if they are.</returns>
    public Remark? AddTo(Dictionary<string, double> values, long time)
    {
        future ??= Load();

        // An inspection is recorded after the newest observation, whose row it revises.
        var years = Math.Max(0, ((double)(time - future.Inspected) / Duration.Year) - 1);
        if (time < settings.Inspected || years >= Years - 2)
        {
            return time < settings.Inspected ? Reason.NotInService : Reason.InspectionOverdue;
        }

        var year = (int)years;
        var share = years % 1;
        var now = future
            .Figures[year]
            .Zip(future.Figures[year + 1], (before, after) => before.Times(1 - share).Plus(after.Times(share)))
            .ToArray();
        (
            (FigureDefinition[])
                [
                    Catalogue.PipePfLeak,
                    Catalogue.PipePfBurst,
                    Catalogue.PipePfRupture,
                    Catalogue.PipePf,
                    Catalogue.PipePfYear,
                ]
        )
            .Zip(now)
            .ToList()
            .ForEach(figure => values.Set(figure.First, figure.Second));
        values[Catalogue.PipeResilience.Column] = Recovery.Index(
            settings.Recoveries.Select((recovery, mode) => (now[mode].Low > 0 ? now[mode].Value : 0, recovery))
        );
        return null;
    }

    private Inspection Last() =>
        state.Load<Inspection>($"{collection}/inspection") is { } recorded && recorded.Time >= settings.Inspected
            ? recorded
            : new(asset.Name, settings.Inspected, settings.Defects);

    private Future Load()
    {
        var last = Last();
        var definition = Digest.Of(
            $"{settings.Fingerprint} {last.Time} {string.Join(' ', last.Defects.Select(FingerprintText.Of))}"
        );
        if (state.Load<Future>(collection) is not { } known || known.Definition != definition)
        {
            var counts = settings.Model.Simulate(
                last.Defects,
                Years,
                Paths,
                new RandomStream(site.SeedOf(asset, SeedSource.Pipe, last.Time))
            );
            state.Save(
                collection,
                known = new Future(
                    definition,
                    last.Time,
                    [
                        .. counts.Zip(counts[1..], (by, next) =>
                            (Estimate[])
                                [
                                    .. by.Append(by.Sum()).Select(count => Estimate.OfCount(count, Paths)),
                                    by.Sum() == Paths
                                        ? Estimate.Exactly(1)
                                        : Estimate.OfCount(next.Sum() - by.Sum(), Paths - by.Sum()),
                                ]
                        ),
                    ]
                )
            );
        }

        return known;
    }

    /// <param name="Definition">What it was simulated for.</param>
    /// <param name="Inspected">When it starts.</param>
    /// <param name="Figures">At the end of each year: each way to fail, any of them, and any within the next year if there has been none.</param>
    private sealed record Future(
        [property: JsonPropertyName("definition")] string Definition,
        [property: JsonPropertyName("inspected")] long Inspected,
        [property: JsonPropertyName("figures")] Estimate[][] Figures
    );
}
