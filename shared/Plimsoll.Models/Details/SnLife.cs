using Plimsoll.Common;
using Plimsoll.Domain.Details;
using Plimsoll.Statistics;

namespace Plimsoll.Models.Details;

/// <summary>A detail on its S-N curve. Inspections and repairs do not change it.</summary>
internal sealed class SnLife
{
    private readonly SnModel model;
    private readonly long inService;
    private readonly LoadCurve damage;

    public SnLife(Detail detail, DetailLoads loads)
    {
        model = detail.Sn!;
        inService = loads.InService;
        damage = loads.Leading;
        var hasOneSlope = detail.TrialDamage.Sum == detail.Damage.Sum;
        Slope = hasOneSlope ? model.Curve.Slope : SlopeTo(loads.CurveOf(detail.TrialDamage));
        Doubt = loads.DoubtOf(damage, Slope);
    }

    /// <summary>The power with which the damage grows with the stress.</summary>
    public double Slope { get; }

    public LoadDoubt Doubt { get; }

    /// <summary>Miner's sum.</summary>
    public Load DamageAt(long time) => damage.Between(inService, time);

    /// <summary>The probability of failure since new.</summary>
    public Estimate FailureBy(long time) => Doubt.EstimateFailure(HazardAt, borne: default, DamageAt(time));

    /// <summary>The probability of failure within a year, given that it stands at its start.</summary>
    public Estimate FailureInYearFrom(long time) =>
        Doubt.EstimateFailure(HazardAt, DamageAt(time), DamageAt(time + Duration.Year));

    private double HazardAt(double sum) => model.Failure.HazardAt(sum, Slope);

    private double SlopeTo(LoadCurve trial)
    {
        var slope = Math.Log(trial.Rates.Yearly / damage.Rates.Yearly) / Math.Log(Detail.TrialStressFactor);
        return double.IsFinite(slope) ? slope : model.Curve.Slope;
    }
}
