using System.Globalization;
using Microsoft.AspNetCore.Http;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Forecasts;

/// <summary>
/// Against a mock that answers as Open-Meteo's source does: only ECMWF's wave model has a peak period.
/// </summary>
public class OpenMeteoForecastTests : LiveFixture
{
    private const string Site =
        SampleSites.Jacket
        + "forecast: {open_meteo: {latitude: 57, longitude: -177.7, base_url: 'HOOK_URL', poll: 1h}}\n";

    private const long OneHour = 3600;

    private static readonly List<Hour> Hours = Weather.Days(2);

    private bool isOffEcmwfsGrid;

    [Fact]
    public async Task The_forecast_has_a_whole_sea_state_and_past_ones_are_fetched_once_and_never_know_a_later_run()
    {
        Hook.Answer = AnswerAsync;

        var issues = await FollowAsync();
        var requests = Hook.Requests.Count;
        await using (await StartOnAsync(Hours, Site))
        {
            Assert.Equal(requests, Hook.Requests.Count);
        }

        // Two a day for 92 days, less those that would still be fresh, and the present one.
        Assert.InRange(issues.Count, 182, 185);
        var newest = issues.MaxBy(issue => issue.Issued);
        Assert.Equal(
            ["hs", "pressure", "tp", "wave_dir", "wind_dir", "wind_gust", "wind_speed"],
            newest.Values.Keys.Order()
        );
        Assert.Equal(
            [2, 11, 10],
            new[] { "hs", "tp", "wind_speed" }.Select(name => Math.Round(newest.Values[name][0], 6))
        );
        Assert.All(issues.Except([newest]), issue =>
        {
            Assert.True(issue.Issued < newest.Issued - (17 * OneHour));
            Assert.Equal(newest.Values.Keys.Order(), issue.Values.Keys.Order());

            // The mock's height tells the lead. Its run must be 8 hours older than the issue, and no day older than
            // that.
            var runAges = issue.Times.Zip(issue.Values["hs"], (time, hs) =>
                issue.Issued - (time - ((hs - 2) * 24 * OneHour))
            );
            Assert.All(runAges, age => Assert.InRange(age, 8 * OneHour, 32 * OneHour));
        });
    }

    [Fact]
    public async Task Off_the_grid_of_ECMWF_the_default_waves_are_used()
    {
        Hook.Answer = AnswerAsync;
        isOffEcmwfsGrid = true;

        var issues = await FollowAsync();

        Assert.Equal(1, issues.MaxBy(issue => issue.Issued).Values["hs"][0]);
        Assert.DoesNotContain(issues, issue => issue.Values.ContainsKey("tp"));
    }

    private static double? ValueOf(string variable, bool isEcmwf, int leadDays) =>
        variable switch
        {
            "wave_height" => (isEcmwf ? 2 : 1) + leadDays,
            "wave_peak_period" => isEcmwf ? 11 : null,
            "wind_speed_10m" => 36,
            "wind_gusts_10m" => 50,
            "pressure_msl" => 1000,
            _ => isEcmwf && variable != "wave_direction" ? null : 5,
        };

    private static string UnitOf(string variable) =>
        variable switch
        {
            "wave_height" => "m",
            "wave_peak_period" => "s",
            "pressure_msl" => "hPa",
            _ when variable.Contains("direction") => "°",
            _ when variable.Contains("temperature") => "°C",
            _ => "km/h",
        };

    private async Task<List<WeatherForecast>> FollowAsync()
    {
        List<WeatherForecast> Logged() =>
            [.. LoggedInputs.Read<WeatherForecasts>(Folder["data"], "bering").SelectMany(message => message.Issues)];

        await using (await StartOnAsync(Hours, Site))
        {
            await Check.EventuallyAsync(
                () => LoggedInputs.Bookmark(Folder["data"], "bering", "past_forecasts/57/-177.7/5") is not null,
                "the past forecasts"
            );
        }

        return Logged();
    }

    private async Task<int?> AnswerAsync(HttpContext context)
    {
        var query = context.Request.Query;
        var pastDays = int.Parse(query["past_days"], CultureInfo.InvariantCulture);
        var hours = 24 * (pastDays + int.Parse(query["forecast_days"], CultureInfo.InvariantCulture));
        var start = Clock.GetUtcNow().UtcDateTime.Date.AddDays(-pastDays);
        var isEcmwf = query["models"] == "ecmwf_wam025";
        var units = new Dictionary<string, string>();
        var hourly = new Dictionary<string, object>
        {
            ["time"] = Enumerable.Range(0, hours).Select(hour => $"{start.AddHours(hour):yyyy-MM-ddTHH:mm}"),
        };
        foreach (var name in $"{query["hourly"]}".Split(','))
        {
            var parts = name.Split("_previous_day");
            var leadDays = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
            var value = isEcmwf && isOffEcmwfsGrid ? null : ValueOf(parts[0], isEcmwf, leadDays);
            units[name] = value is null ? "undefined" : UnitOf(parts[0]);
            hourly[name] = Enumerable.Repeat(value, hours);
        }

        await context.Response.WriteAsJsonAsync(
            new
            {
                utc_offset_seconds = 0,
                hourly_units = units,
                hourly,
            }
        );
        return 200;
    }
}
