using System.Globalization;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds;
using Plimsoll.Ingest;
using Plimsoll.Models.Details;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Ageing;

/// <summary>
/// The stress is 30 MPa for each metre of an FPSO's heave in head seas. The sums are by a separate script.
/// </summary>
public class SpectralFatigueTests
{
    [Fact]
    public void A_year_of_measured_spectra_does_the_damage_of_their_integrals()
    {
        using var scratch = new Scratch();
        var heave = File.ReadLines(TestData.Path("data/hydro/fpso.4"))
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(cells =>
                cells is [_, var heading, "3", ..] && double.Parse(heading, CultureInfo.InvariantCulture) == 180
            )
            .Select(cells => $"{cells[0]},{cells[3]}");
        var table = scratch.Write("heave.csv", string.Join('\n', heave.Prepend("period,heave")));
        var detail =
            $"motion: heave, factor: 30, {AgeingSites.StressError}, sn_curve: {{slope: 3, log_a: 11.764, kind: design}}";
        var site = SampleSites.Parse(
            AgeingSites.WithDetail(detail, inService: 0, $"motions: {{heave: {{rao: '{table}'}}}}")
        );
        var file = FeedFile.Read(TestData.Path("data/ndbc/swden/46042w1996.txt.gz"), site.Files.Map);
        var seas = new IngestStage(logs: false)
            .Step(site, new StateChanges(), [new Observed([.. file.Observations])])
            .OfType<SeaState>()
            .ToList();
        var asset = site.Assets[0];
        var (sum, scale) = asset.Details.All[0].Damage;
        var sums = new RayleighSums([sum]);
        double DamageOf(StepStress stress) =>
            stress is null ? 0 : scale * sums.Of(stress.Deviation, 3600 * stress.Frequency)[0];

        var measured = seas.Select(sea => DamageOf(StepStress.In(sea, asset.Motions["heave"])))
            .OrderDescending()
            .ToList();
        var assumed = seas.Sum(sea =>
            DamageOf(StepStress.In(new SeaState(sea.Start, sea.Time, sea.Values), asset.Motions["heave"]))
        );

        Check.Near(0.03379, measured.Sum(), 0.02);
        Check.Near(0.46, measured.Take(measured.Count / 20).Sum() / measured.Sum(), 0.02);
        Check.Near(0.04720, assumed, 0.02);
    }
}
