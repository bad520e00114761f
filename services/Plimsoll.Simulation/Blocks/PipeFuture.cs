using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation.Blocks;

/// <summary>A corroding pipe's probabilities of failure in the years after one inspection.</summary>
/// <param name="Fingerprint">The pipe and the inspection that it was simulated for.</param>
/// <param name="Inspected">When it starts.</param>
/// <param name="YearEnds">At the end of each year, an estimate of each of <see cref="Figures"/>.</param>
internal sealed record PipeFuture(
    [property: JsonPropertyName("definition")] string Fingerprint,
    [property: JsonPropertyName("inspected")] long Inspected,
    [property: JsonPropertyName("figures")] Estimate[][] YearEnds
)
{
    // The figures reach 25 years ahead, and the last of them looks one year further.
    private const int SimulatedYears = 26;
    private const int Paths = 200_000;

    /// <summary>
    /// In their stored order: each <see cref="PipeFailure"/>, any of them, and any within the next year if there has
    /// been none.
    /// </summary>
    public static FigureDefinition[] Figures { get; } =
    [Catalogue.PipePfLeak, Catalogue.PipePfBurst, Catalogue.PipePfRupture, Catalogue.PipePf, Catalogue.PipePfYear];

    public static StateKey<PipeFuture> KeyFor(Asset asset) => new($"pipe/{asset.Name}");

    public static PipeFuture Simulate(string fingerprint, Corrosion model, Inspection inspection, RandomStream random)
    {
        var failuresByYear = model.Simulate(inspection.Defects, SimulatedYears, Paths, random);
        var yearEnds = failuresByYear.Zip(failuresByYear[1..], EstimatesAtYearEnd);
        return new PipeFuture(fingerprint, inspection.Time, [.. yearEnds]);
    }

    /// <summary>
    /// The figures at a time, on straight lines between the ends of years; null beyond the simulated years.
    /// </summary>
    public Estimate[]? At(long time)
    {
        // The first year has the figures of its end. So has a time before the inspection, which is recorded after the
        // newest observation and revises its row.
        var yearsAfterFirst = Math.Max(0, ((double)(time - Inspected) / Duration.Year) - 1);
        if (yearsAfterFirst >= YearEnds.Length - 1)
        {
            return null;
        }

        var year = (int)yearsAfterFirst;
        var share = yearsAfterFirst % 1;
        return
        [
            .. YearEnds[year]
                .Zip(YearEnds[year + 1], (before, after) => before.Times(1 - share).Plus(after.Times(share))),
        ];
    }

    /// <param name="failures">For each way of failing, the paths that have failed so by the end of a year.</param>
    /// <param name="failuresAYearLater">The same at the end of the next year.</param>
    private static Estimate[] EstimatesAtYearEnd(int[] failures, int[] failuresAYearLater)
    {
        var failed = failures.Sum();
        var survivors = Paths - failed;
        var withinNextYear =
            survivors == 0 ? Estimate.Exactly(1) : Estimate.FromCount(failuresAYearLater.Sum() - failed, survivors);
        return
        [
            .. failures.Select(count => Estimate.FromCount(count, Paths)),
            Estimate.FromCount(failed, Paths),
            withinNextYear,
        ];
    }
}
