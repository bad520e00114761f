using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;

namespace Plimsoll.UnitTests.Sites;

public class StatusTests
{
    [Theory]
    [InlineData("ok")]
    [InlineData("after_gap;hs:suspect(spike);pf_now:inferred(hs+tp);late_rows(3)")]
    [InlineData("pf_year:a_word_of_a_later_release(x+y);network:out_of_service(pump)")]
    public void A_stored_status_is_written_again_as_it_was_read(string text)
    {
        Assert.Equal(text, RowStatus.From(RowStatus.Parse(text).Notes).Text);
    }

    [Theory]
    [InlineData("pf_now", "pf_now:inferred(hs)", true)]
    [InlineData("pf_now_high", "pf_now:inferred(hs)", true)]
    [InlineData("pf_next_6h_low", "pf_next_6h:inferred(hs)", true)]
    [InlineData("weather_window_in", "weather_window_pf:inferred(hs)", true)]
    [InlineData("gaidai_level", "gaidai_pf:partial(line1)", true)]
    [InlineData("damage_line_low", "fatigue_used:partial(line_low)", true)]
    [InlineData("pf_next_6h", "pf_next_24h:inferred(hs)", false)]
    [InlineData("pf_year", "pf_now:inferred(hs);pf_year:short_record", false)]
    public void A_figure_is_incomplete_when_it_or_what_it_rests_on_lacks_measurements(
        string column,
        string status,
        bool expected
    )
    {
        Assert.Equal(expected, RowStatus.Parse(status).IsIncomplete(Catalogue.Find(column)));
    }

    [Theory]
    [InlineData("pf_now:missing(hs+own_1+own_2)", "pf_now:missing(hs+drawdown_2+tide)")]
    [InlineData("own_2:suspect(range)", "tide:suspect(range)")]
    [InlineData("gaidai_pf:partial(tiedown_1)", "gaidai_pf:partial(tiedown_1)")]
    [InlineData("network:out_of_service(own_1)", "network:out_of_service(own_1)")]
    [InlineData("hs:from(own_1)", "hs:from(own_1)")]
    public void Only_a_variable_of_the_sites_own_is_given_the_sites_name(string stored, string published)
    {
        string[] names = [.. SeaVariables.Standard, "drawdown_2", "tide", "", ""];

        Assert.Equal(published, $"{StatusNote.Parse(stored).WithSiteNames(names)}");
    }

    [Theory]
    [InlineData("pf_year_low", true)]
    [InlineData("pf_of_pump_high", true)]
    [InlineData("pf_year", false)]
    [InlineData("tide_low", false)]
    [InlineData("damage_leg_low", false)]
    public void Only_a_probability_has_the_ends_of_an_interval(string column, bool expected)
    {
        Assert.Equal(expected, Catalogue.IsIntervalEnd(column));
    }

    [Fact]
    public void Every_reason_and_every_figure_is_explained_in_the_docs()
    {
        var pages = Directory.GetFiles(Path.Combine(TestHarness.TestData.Repository, "docs"), "*.md");
        var docs = string.Concat(pages.Select(File.ReadAllText));
        var reasons = typeof(Reason).GetProperties().Where(property => property.PropertyType == typeof(Reason));
        string[] words =
        [
            .. reasons.Select(reason => $"{reason.GetValue(null)}"),
            .. Catalogue.All.Select(figure => figure.Column),
        ];

        Assert.Equal([], words.Where(word => !docs.Contains(word)));
    }
}
