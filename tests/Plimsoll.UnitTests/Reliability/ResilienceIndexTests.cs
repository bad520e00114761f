using Plimsoll.Reliability.Resilience;

namespace Plimsoll.UnitTests.Reliability;

/// <summary>The resilience curve of Ramadhani (2023), against its recomputed examples.</summary>
public class ResilienceIndexTests
{
    // The rolling form of the index of Ramadhani (2023), recomputed with NumPy.
    [Theory]
    [InlineData(1e-4, 0, 0, null, 0.999209)]
    [InlineData(0.005, 0, 0, null, 0.967691)]
    [InlineData(0.05, 0, 0, null, 0.914200)]
    [InlineData(0.005, 5, 0.025, null, 0.967691)]
    [InlineData(0.005, 5, 0.08, null, 0.947072)]
    [InlineData(0.005, 5, 0.5, 5.0, 0.831517)]
    [InlineData(0, 5, 0.08, null, 1)]
    public void The_rolling_resilience_index_matches_the_reference(
        double rate,
        double elapsed,
        double exposure,
        double? crossedAt,
        double index
    ) =>
        Assert.Equal(
            index,
            ResilienceIndex
                .Rolling(new RepairPolicy(0.9, 1, 1), (-Math.Log(0.9) - exposure) / rate, elapsed, exposure, crossedAt)
                .Index,
            1e-6
        );

    [Theory]
    [InlineData(0.99, 0.990990, 0.750628, 0.019152, 0.991120)]
    [InlineData(0.95, 0.950950, 0.918425, 0.321505, 0.965433)]
    [InlineData(0.90, 0.900900, 0.956658, 0.707575, 0.967982)]
    public void The_curve_with_its_angle_in_degrees(
        double disrupted,
        double absorptive,
        double adaptive,
        double restorative,
        double index
    )
    {
        var found = ResilienceIndex.FromCurve(
            new(disrupted, 1, 1),
            -Math.Log(disrupted) / 0.005,
            disrupted,
            aged: 0.999
        );

        Assert.Equal(absorptive, found.Absorptive, 1e-6);
        Assert.Equal(adaptive, found.Adaptive, 1e-6);
        Assert.Equal(restorative, found.Restorative, 1e-6);
        Assert.Equal(index, found.Index, 1e-6);
    }

    [Theory]
    [InlineData(0.90, 1, 2, 0.999, 1, "adaptive", 0.958458)]
    [InlineData(0.90, 1, 5, 0.999, 1, "adaptive", 0.963062)]
    [InlineData(0.90, 1, 3, 0.999, 1, "adaptive", 0.960115)]
    [InlineData(0.90, 1, 4, 0.999, 1, "adaptive", 0.961645)]
    [InlineData(0.90, 2, 1, 0.999, 1, "adaptive", 0.916916)]
    [InlineData(0.90, 4, 1, 0.999, 1, "adaptive", 0.846579)]
    [InlineData(0.90, 1, 3, 0.999, 1, "index", 0.901548)]
    [InlineData(0.90, 1, 4, 0.999, 1, "index", 0.901418)]
    [InlineData(0.90, 4, 1, 0.999, 1, "index", 0.901980)]
    [InlineData(0.90, 1, 3, 0.995, 1, "index", 0.905124)]
    [InlineData(0.90, 1, 4, 0.995, 1, "index", 0.904999)]
    [InlineData(0.90, 6, 1, 0.999, 1, "adaptive", 0.786265)]
    [InlineData(0.90, 1, 2, 0.999, 1, "index", 0.901749)]
    [InlineData(0.90, 1, 5, 0.999, 1, "index", 0.901329)]
    [InlineData(0.90, 2, 1, 0.999, 1, "index", 0.902039)]
    [InlineData(0.90, 6, 1, 0.999, 1, "index", 0.901926)]
    [InlineData(0.90, 1, 2, 0.995, 1, "index", 0.905318)]
    [InlineData(0.90, 1, 5, 0.995, 1, "index", 0.904913)]
    [InlineData(0.90, 1, 5, 0.999, 1, "restorative", 0.004496)]
    [InlineData(0.95, 1, 5, 0.999, 1, "restorative", 0.001240)]
    [InlineData(0.99, 1, 5, 0.999, 1, "restorative", 0.000067)]
    [InlineData(0.90, 1, 1, 0.999, 0.99, "restorative", 0.011807)]
    [InlineData(0.90, 1, 1, 0.999, 0.95, "restorative", 0.008650)]
    public void The_tables_of_the_thesis_come_from_dividing_radians_by_90(
        double disrupted,
        double delay,
        double repair,
        double aged,
        double recovered,
        string figure,
        double expected
    )
    {
        var found = ResilienceIndex.FromCurve(
            new(disrupted, delay, repair),
            -Math.Log(disrupted) / 0.005,
            disrupted,
            aged,
            recovered
        );

        found = found with { Restorative = found.Restorative * Math.PI / 180 };
        var actual = figure switch
        {
            "adaptive" => found.Adaptive,
            "index" => found.Index,
            _ => found.Restorative,
        };
        Assert.Equal(expected, actual, 1e-6);
    }
}
