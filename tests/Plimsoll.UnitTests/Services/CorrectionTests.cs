using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Ingest;
using Plimsoll.TestHarness;
using static Plimsoll.TestHarness.StageChain;

namespace Plimsoll.UnitTests.Services;

/// <summary>A logger gave feet for metres during some hours. A site that never had those is the reference.</summary>
public class CorrectionTests
{
    private const int First = 250;
    private const int End = 262;
    private const double FeetPerMetre = 3.281;
    private const string Site =
        SampleSites.Jacket
        + """
                resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 1990-01-01}
            horizons: []
            alerts: [{name: storm, when: pf_now, above: 1e-3}]

            """;

    private static readonly Observation[] True = Days(14);
    private static readonly Observation[] Wrong = WithBurst(hs => FeetPerMetre * hs);
    private static readonly long Now = True[^1].Time;

    private static readonly Correction Retraction = new(
        TimeOf(First),
        TimeOf(End - 1),
        [SeaVariable.Hs],
        null,
        [],
        Now
    );
    private static readonly Correction Replacement = Retraction with { Replacements = True[First..End] };

    private readonly StageChain chain = Replayed(Wrong);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void True_values_bring_back_the_models_the_exposure_and_the_rows_whoever_sends_them(bool byOperator)
    {
        var clean = Replayed(True);
        var alerts = chain.Results.Alerts().ToList();
        Assert.True(chain.Service.Failure > 1000 * clean.Service.Failure);

        chain.Send(byOperator ? Replacement : new Observed(True[First..End], Now));

        Assert.Equal(clean.Service, chain.Service);
        Assert.InRange(chain.Latest.Values["pf_window"] / clean.Latest.Values["pf_window"], 0.5, 2);
        Assert.Equal(
            clean.Rows.Select(row => (row["hs"], row["pf_now"])),
            chain.Rows.Select(row => (row["hs"], row["pf_now"]))
        );
        Assert.NotEmpty(alerts);
        Assert.Equal(alerts, chain.Results.Alerts());
    }

    [Fact]
    public void A_retracted_value_leaves_its_row_and_the_feed_cannot_bring_it_back_but_can_send_another()
    {
        chain.Send(Retraction);

        chain.Send(new Observed([.. WithBurst(hs => 1.01 * FeetPerMetre * hs)], Now));
        chain.Send(new Observed([True[First]], Now));

        Assert.Equal(True[First].Values[0], chain.Rows[First]["hs"]);
        Assert.All(chain.Rows[(First + 1)..End], row =>
        {
            Assert.Equal(double.NaN, row["hs"]);
            Assert.True(row["wind_speed"] > 0);
            Assert.Contains("corrected", row.Status.Text);
        });
    }

    [Fact]
    public void A_replacement_outlasts_the_providers_checked_archive_of_the_wrong_values()
    {
        chain.Send(Replacement);

        chain.Send(new Observed([.. Wrong.Select(observation => observation with { Checked = true })], Now));

        Assert.Equal(True.Select(observation => observation.Values[0]), chain.Rows.Select(row => row["hs"]));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_log_gives_every_row_as_if_the_mistake_had_never_been_made(bool isReplaced)
    {
        var clean = Replayed(isReplaced ? True : WithBurst(_ => double.NaN));
        chain.Send(Retraction with { Replacements = WithBurst(hs => 2 * hs)[First..End] });
        chain.Send(isReplaced ? Replacement : Retraction);

        var rebuilt = new StageChain(Site);
        rebuilt.Send([.. InputLog.Read(chain.IngestState)]);

        var columns = clean.Site.Columns.Names.Length;
        Assert.Equal(
            clean.Rows.SkipLast(1).Select(row => row.Values[..columns]),
            rebuilt.Rows.SkipLast(1).Select(row => row.Values[..columns])
        );
        Assert.DoesNotContain(rebuilt.Alerts, change => change.Alert.Name == "storm");
    }

    [Fact]
    public void A_repair_counts_the_steps_since_its_time_and_undoing_it_brings_back_those_before()
    {
        var before = chain.Service;
        var repair = new Repair("jacket", TimeOf(End - 2));
        var worstSince = Wrong[(End - 2)..].Max(observation => observation.Values[0]);

        chain.Send(repair);
        Check.Near(SampleSites.JacketFailure(worstSince), chain.Service.Failure, 0.02);
        Assert.Equal(Now + 3600 - repair.Time, chain.Service.ObservedSeconds);

        chain.Send(new RepairUndone(repair, Now));
        Assert.Equal(before, chain.Service);
        Assert.DoesNotContain(repair, InputLog.Read(chain.IngestState));
    }

    private static Observation[] WithBurst(Func<double, double> change) =>
        [
            .. True.Select(
                (each, hour) =>
                    hour is >= First and < End
                        ? At(hour, change(each.Values[0]), each.Values[(int)SeaVariable.WindSpeed])
                        : each
            ),
        ];

    private static StageChain Replayed(Observation[] observations)
    {
        var replayed = new StageChain(Site);
        replayed.Send(new Observed(observations));
        return replayed;
    }
}
