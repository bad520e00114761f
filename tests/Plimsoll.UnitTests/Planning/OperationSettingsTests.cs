using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Sea;
using Plimsoll.Hosting;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Planning;

public class OperationSettingsTests
{
    // The base case of DNV-OS-H101 (2011), as far as these tests need it.
    private const string AlphaTable =
        "{hs: [1, 2, 4, 6], 12h: [0.65, 0.76, 0.79, 0.80], 24h: [0.63, 0.73, 0.76, 0.78]}";

    private const string ByHeading =
        "heading: 90, limits: {hs: {tp: [6, 10], heading: [0, 90, 180], symmetric: true, values: [[3, 2], [1, 1], [2, 2]]}}";

    [Theory]
    [InlineData("hs: 1.5", SeaVariable.Hs, 1.5)]
    [InlineData("hs: 5 ft", SeaVariable.Hs, 1.524)]
    [InlineData("hs: 150cm", SeaVariable.Hs, 1.5)]
    [InlineData("hs: 3/2", SeaVariable.Hs, 1.5)]
    [InlineData("wind_speed: 25 kn", SeaVariable.WindSpeed, 25 * 1852.0 / 3600)]
    [InlineData("wind_speed: {max: 36 km/h}", SeaVariable.WindSpeed, 10)]
    [InlineData("current_speed: 0.5 m/s", SeaVariable.CurrentSpeed, 0.5)]
    internal void A_limit_is_read_into_SI_units(string limit, SeaVariable variable, double expected) =>
        Assert.Equal(expected, Works.Operation($"length: 6h, limits: {{{limit}}}").LevelOf(variable).Value, 1e-8);

    [Theory]
    [InlineData("limits: {hs: 25 kn}", "has the unit 'kn', which is no unit of hs. Use m, cm or ft.")]
    [InlineData("limits: {wind_speed: 12 m}", "no unit of wind_speed")]
    [InlineData("limits: {wind_speed: 6 bft}", "has the unit 'bft'")]
    [InlineData("limits: {tp: 0.1 Hz}", "no unit of tp")]
    [InlineData("limits: {hs: '1,5'}", "decimal point")]
    [InlineData("limits: {hs: 1e999}", "a finite number")]
    [InlineData("limits: {hs: 0}", "never workable")]
    [InlineData("limits: {tp: {min: 9, max: 6}}", "never workable")]
    [InlineData("limits: {wind_sped: 12}", "Did you mean 'wind_speed'?")]
    [InlineData("limits: {hs: 2 - hs}", "highest workable value")]
    [InlineData("limits: {swing: hs * tp}", "a comparison such as")]
    [InlineData("limits: {'=cmd': hs < 2}", "is no name for a limit")]
    [InlineData("limits: {hs: 2, daylight: true}, daylight: false", "is given under 'limits' too")]
    [InlineData("limits: {wave_dir: 90}", "workable sector")]
    [InlineData("limits: {wind_speed: 12}, alpha: 0.8", "no limit of the operation reads hs")]
    [InlineData("limits: {hs: 2}, alpha: 75", "a factor above 0 and up to 1")]
    [InlineData("limits: {hs: 0.8}, alpha: " + AlphaTable, "no factor for the limit of 0.8 m")]
    [InlineData("limits: {hs: 2}, alpha: {hs: [1, 2], 3h: [0.7, 0.8]}", "ends at 3h")]
    [InlineData("limits: {hs: 2}, daylight: true, contingency: 12h", "the longest day there has 16.6")]
    [InlineData("limits: {hs: {tp: [6, 10], values: [1]}}", "a list of 2")]
    [InlineData("limits: {hs: {tp: [10, 6], values: [1, 2]}}", "periods that rise")]
    [InlineData("limits: {hs: {tp: [6, 10], heading: [0, 90], values: [[1, 2], [1, 2]]}}", "direction of the bow")]
    [InlineData(
        "heading: 0, limits: {hs: {tp: [6, 9], heading: [0, 90, 180], values: [[2, 2], [1, 1], [2, 2]]}}",
        "symmetric: true"
    )]
    public void A_faulty_operation_gets_one_clear_message_with_its_line(string keys, string expected)
    {
        var error = Assert.Single(SiteLoader.Parse("site.yaml", Works.SiteFile($"length: 6h, {keys}")).Errors);

        Assert.StartsWith("site.yaml:4: operations[0]", error);
        Assert.Contains(expected, error);
    }

    [Theory]
    [InlineData("campaigns: [{name: c, tasks: [lfit]}]", "Did you mean 'lift'?")]
    [InlineData("campaigns: [{name: c, tasks: [{operation: lift, timing: tied}]}]", "is tied to the task before")]
    [InlineData("campaigns: [{name: c, repeat: 5000, tasks: [lift]}]", "from 1 to 2000")]
    [InlineData("assets: [{name: Lift, limit_states: {g: 5 - hs}}]", "Give each its own name")]
    public void A_faulty_campaign_or_name_is_refused(string rest, string expected) =>
        Assert.Contains(
            expected,
            Assert.Single(SiteLoader.Parse("site.yaml", Works.SiteFile("length: 6h, limits: {hs: 2}", rest)).Errors)
        );

    [Theory]
    [InlineData("limits: {hs: 1}", 1, 8, 0, true)]
    [InlineData("limits: {hs: 1}", 1.01, 8, 0, false)]
    [InlineData("limits: {hs: 3}, alpha: 0.7", 2.1, 8, 0, true)]
    [InlineData("limits: {hs: 3}, alpha: 0.7", 2.11, 8, 0, false)]
    [InlineData("limits: {hs: 3 - 0.1*tp}", 2.2, 8, 0, true)]
    [InlineData("limits: {hs: 3 - 0.1*tp}", 2.21, 8, 0, false)]
    [InlineData("limits: {hs: 16/tp}, alpha: 0.5", 1.01, 8, 0, false)]
    [InlineData("limits: {swing: hs*tp <= 16}", 2, 8, 0, true)]
    [InlineData("limits: {swing: hs*tp <= 16}", 2, 8.1, 0, false)]
    [InlineData("limits: {root: {value: sqrt(hs - 2), max: 9}}", 1, 8, 0, false)]
    [InlineData("formulas: {stroke: 2*hs}, limits: {stroke: 10 ft}", 1.53, 8, 0, false)]
    [InlineData("limits: {wave_dir: {from: 300, to: 60}}", 1, 8, 10, true)]
    [InlineData("limits: {wave_dir: {from: 300, to: 60}}", 1, 8, 61, false)]
    [InlineData("limits: {hs: {tp: [6, 10], values: [3, 2]}}", 0.1, 10.1, 0, false)]
    [InlineData(ByHeading, 2.5, 8, 90, true)]
    [InlineData(ByHeading, 2.51, 8, 90, false)]
    [InlineData(ByHeading, 1.75, 8, 45, true)]
    [InlineData(ByHeading, 1.76, 8, 45, false)]
    [InlineData(ByHeading, 1.5, 8, 315, true)]
    [InlineData(ByHeading, 1.51, 8, 315, false)]
    [InlineData(ByHeading, 1.01, 8, 360, false)]
    public void A_sea_is_workable_up_to_and_at_its_limit(
        string keys,
        double hs,
        double tp,
        double direction,
        bool expected
    ) => Assert.Equal(expected, IsWorkable(Works.Operation($"length: 6h, {keys}"), hs, tp, direction));

    [Theory]
    [InlineData(3.5, "12h", 0.7825)]
    [InlineData(2.5, "6h", 0.7675)]
    [InlineData(2, "13h", 0.73)]
    [InlineData(8, "24h", 0.78)]
    public void Alpha_is_interpolated_in_height_from_the_first_row_that_is_long_enough(
        double hs,
        string length,
        double alpha
    )
    {
        var operation = Works.Operation(
            $"length: {length}, contingency: 1d, limits: {{hs: {hs}}}, alpha: {AlphaTable}"
        );

        Assert.Equal(alpha * hs, operation.ForecastLevelOf(SeaVariable.Hs).Value, 1e-12);
        Assert.True(IsWorkable(operation, alpha * hs));
        Assert.False(IsWorkable(operation, (alpha * hs) + 0.001));
    }

    [Fact]
    public void A_table_is_read_from_a_file_in_any_order_and_in_its_unit()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("limits.csv", "Tp,hs\n10,5\n6,10\n");
        var operation = Works.Operation($"length: 6h, limits: {{hs: {{csv: '{path}', unit: ft}}}}");

        Assert.True(IsWorkable(operation, 7.5 * 0.3048));
        Assert.False(IsWorkable(operation, 7.6 * 0.3048));
    }

    [Fact]
    public void A_limit_on_a_motion_is_on_the_median_of_its_largest_value_in_a_step()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("follower.csv", "omega,amplitude\n0.01,1\n10,1\n");
        var operation = Works.Operation($"length: 6h, motions: {{heave: {{rao: '{path}'}}}}, limits: {{heave: 1.8 m}}");

        // A body that follows the waves has about 580 Rayleigh peaks in an hour, whose largest has a median of 0.917
        // hs.
        Assert.True(IsWorkable(operation, 1.9));
        Assert.False(IsWorkable(operation, 2.03));
    }

    [Theory]
    [InlineData(51.4769, 0, "2020-06-21 03:46", "2020-06-21 20:18", true)]
    [InlineData(51.4769, 0, "2020-06-21 03:40", "2020-06-21 12:00", false)]
    [InlineData(51.4769, 0, "2020-06-21 12:00", "2020-06-21 20:24", false)]
    [InlineData(51.4769, 0, "2020-06-21 12:00", "2020-06-22 12:00", false)]
    [InlineData(51.4769, 180, "2020-06-21 16:00", "2020-06-22 08:00", true)]
    [InlineData(75, 20, "2020-06-21 12:00", "2020-06-25 12:00", true)]
    [InlineData(-75, 20, "2020-06-21 10:00", "2020-06-21 11:00", false)]
    public void Daylight_at_Greenwich_in_midsummer_lasts_from_0343_to_2021(
        double north,
        double east,
        string from,
        string to,
        bool expected
    ) =>
        Assert.Equal(
            expected,
            new Daylight(new Position(north, east), Daylight.Horizon).Lasts(
                IsoTime.Parse(from).Value,
                IsoTime.Parse(to).Value
            )
        );

    private static bool IsWorkable(MarineOperation operation, double hs, double tp = 8, double direction = 0)
    {
        var sea = SeaVariables.Unknown();
        sea[(int)SeaVariable.Hs] = hs;
        sea[(int)SeaVariable.Tp] = tp;
        sea[(int)SeaVariable.WaveDir] = direction;
        return operation.Limits.All(limit => limit.MarksOf(SeaPoints.Of([sea]), operation.Alpha) is [0]);
    }
}
