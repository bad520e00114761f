using Plimsoll.Offshore.Fatigue;
using Plimsoll.Reliability.Fatigue;

namespace Plimsoll.Domain.Details;

/// <summary>A weld or another hot spot whose fatigue is followed. Stresses are in MPa.</summary>
/// <param name="Name">Unique within the asset.</param>
/// <param name="Source">What its stress follows; null if it has only an assumed load.</param>
/// <param name="Factor">Its stress for a unit of that source, or of the assumed range.</param>
/// <param name="Assumed">The load of the seasons of which too little has been observed, if one is stated.</param>
internal sealed record Detail(string Name, StressSource? Source, double Factor, AssumedLoad? Assumed)
{
    // A curve of two slopes is also summed at this much more stress, which tells how its damage grows with the stress.
    public const double TrialStressFactor = 1.5;

    /// <summary>Null if it is judged by its crack alone.</summary>
    public SnModel? Sn { get; init; }

    /// <summary>Null if it is judged by its S-N curve alone.</summary>
    public CrackModel? Crack { get; init; }

    /// <summary>The annual probability of its failure that is accepted, if one is stated.</summary>
    public double? Target { get; init; }

    /// <summary>The method with which it will be inspected, if one is stated.</summary>
    public string? Method { get; init; }

    public bool HasDueDate => Crack is not null && Target is not null;

    /// <summary>Miner's sum.</summary>
    public ScaledSum Damage => ScaledSum.Of(Sn!.Curve, Factor);

    /// <summary>Miner's sum at <see cref="TrialStressFactor"/> times the stress.</summary>
    public ScaledSum TrialDamage => ScaledSum.Of(Sn!.Curve, TrialStressFactor * Factor);

    /// <summary>The load Σ S^m that drives its crack.</summary>
    public ScaledSum CrackLoad => ScaledSum.Of(new SnCurve(Crack!.Path.Exponent, LogA: 0), Factor);

    /// <summary>All that must be summed over its source's cycles.</summary>
    public IEnumerable<ScaledSum> Sums
    {
        get
        {
            if (Sn is not null)
            {
                yield return Damage;
                yield return TrialDamage;
            }

            if (Crack is not null)
            {
                yield return CrackLoad;
            }
        }
    }
}

/// <summary>A detail's S-N curve, and its scatter.</summary>
internal sealed record SnModel(SnCurve Curve, MinerFailure Failure);

/// <summary>Cycles of one range, in the unit of the detail's source.</summary>
internal sealed record AssumedLoad(double Range, double CyclesPerYear);

/// <summary>A motion of the asset, or a sensor of its site.</summary>
internal sealed record StressSource(string Name, bool IsSensor);
