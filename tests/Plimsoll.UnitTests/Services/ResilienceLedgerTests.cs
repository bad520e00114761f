using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Risk;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

/// <summary>What time that nobody observed is charged.</summary>
public class ResilienceLedgerTests
{
    private static readonly Domain.Assets.Asset Asset = SampleSites.Parse(SampleSites.Everything).Assets[0];
    private static readonly RepairPolicy Policy = Asset.Resilience.Policy;

    [Theory]
    [InlineData(1e-9, 0.02, 0.02)]
    [InlineData(0.02, 1e-9, 0.02)]
    public void A_gap_is_charged_at_the_higher_of_the_rates_of_then_and_of_today(double then, double today, double rate)
    {
        var ledger = After(After(null, years: 2, observed: 1, then), years: 3, observed: 2, today);

        Assert.Equal(-Math.Log(1 - rate), ledger.Exposure, 9);
    }

    [Fact]
    public void Time_that_late_data_fills_in_is_given_back()
    {
        var ledger = After(After(null, years: 2, observed: 1, 0.02), years: 2, observed: 2, 0.02);

        Assert.Equal(0, ledger.Exposure);
    }

    [Fact]
    public void A_gap_that_was_charged_under_wrong_data_is_charged_again()
    {
        var marks = new LedgerMarks(new StateChanges(), Asset);
        var sound = After(null, years: 2, observed: 1, 0.01);
        marks.Note(2 * Duration.Year, null, sound);
        var spoilt = After(sound, years: 4, observed: 2, 0.9);
        marks.Note(4 * Duration.Year, sound, spoilt);

        var mended = After(marks.RollBack(spoilt, 3 * Duration.Year), years: 4, observed: 2, 0.01);

        Assert.Equal(-2 * Math.Log(0.99), mended.Exposure, 9);
        Assert.Null(mended.CrossedAt);
    }

    private static ResilienceLedger After(ResilienceLedger last, int years, int observed, double pfYear) =>
        ResilienceLedger.After(
            last,
            new ServiceRecord(0, observed * Duration.Year, 0),
            years * Duration.Year,
            new ChargedRate(pfYear, byAge: null, years),
            Policy
        );
}
