using Plimsoll.Common;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.UnitTests.Services;

public class StoredVineTests
{
    [Fact]
    public void A_vine_stored_with_single_parameters_still_opens()
    {
        var stored = """{"order":[1,0],"trees":[[{"family":"student","parameter":0.5,"rotation":0,"dof":4}]]}"""u8;

        var vine = StoredJson.Plain.Decode<Vine>(stored);

        Assert.Equal([0.5, 4], vine.Trees[0][0].Parameters);
    }
}
