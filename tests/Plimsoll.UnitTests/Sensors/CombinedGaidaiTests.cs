using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Risk.Sensors;
using Plimsoll.Statistics;

namespace Plimsoll.UnitTests.Sensors;

public class CombinedGaidaiTests
{
    [Fact]
    public void A_lower_bound_on_the_sea_states_part_is_said_of_the_whole()
    {
        var sensors = new Figure(new Estimate(0.1, 0.05, 0.2), [Reason.GovernedBy.Naming("roll")]);
        var seaState = new Figure(new Estimate(0.2, 0.1, 0.4), [Reason.LowerBound.Naming("hs")]);

        var whole = AssetSensors.Combine(sensors, seaState, [SeaVariable.Hs]);

        Assert.Equal(1 - (0.9 * 0.8), whole.Estimate!.Value.Value, 1e-12);
        Assert.Contains(Reason.GovernedBy.Naming("roll"), whole.Remarks);
        Assert.Contains(Reason.LowerBound.Naming("hs"), whole.Remarks);
    }
}
