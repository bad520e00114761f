using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Feeds;

public class MappedSheetTests
{
    [Fact]
    public void A_mapping_applies_to_a_sheet_with_the_columns_of_NDBC()
    {
        object[][] rows =
        [
            ["#YY", "MM", "DD", "hh", "mm", "WDIR", "WSPD", "GST", "WVHT", "DPD", "APD", "MWD"],
            ["#yr", "mo", "dy", "hr", "mn", "degT", "m/s", "m/s", "m", "sec", "sec", "degT"],
            [2020, 1, 1, 0, 0, 270, 10, 14, 3, 9, 7, 260],
            [2020, 1, 1, 1, 0, 270, 11, 15, 4, 9, 7, 260],
        ];
        var map = new ColumnMap { Variables = { [SeaVariable.WindSpeed] = new ColumnChoice("GST") } };

        var file = Samples.Read(Packed.Workbook(rows), map);

        Assert.Equal([14, 15], file.Values(SeaVariable.WindSpeed));
        Assert.Equal([3, 4], file.Values(SeaVariable.Hs));
        Assert.Equal(["2020-01-01T00:00:00", "2020-01-01T01:00:00"], file.Times());
    }
}
