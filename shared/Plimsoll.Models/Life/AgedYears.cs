using Plimsoll.Domain.Assets;
using Plimsoll.Models.Storms;
using Plimsoll.Reliability.Structures;

namespace Plimsoll.Models.Life;

/// <summary>A structure's annual figures at some ages, with no credit for survival. Each age is solved once.</summary>
/// <param name="ageing">The asset's life.</param>
/// <param name="structure">Its structure, with a model for each response.</param>
/// <param name="climate">The storms of the variables that it reads; null if it reads none.</param>
/// <param name="step">The length of a step, in seconds.</param>
internal sealed class AgedYears(Ageing ageing, Structure structure, StormClimate? climate, long step)
{
    private readonly Dictionary<double, YearRisk> risks = [];

    public Ageing Ageing => ageing;

    public Structure Structure => structure;

    public StormClimate? Climate => climate;

    public long Step => step;

    /// <summary>Whether its limit states read the age.</summary>
    public bool Ages => ageing.AgeSlot is { } slot && structure.Reads.Contains(slot);

    /// <summary>The year whose middle is at an age.</summary>
    public YearRisk At(double age)
    {
        var key = Ages ? age : 0;
        if (!risks.TryGetValue(key, out var risk))
        {
            risk = new YearRisk(ageing.AtAge(structure, key), climate, step);
            risks[key] = risk;
        }

        return risk;
    }

    public double RateAt(double age) => RecordCount.RateOf(At(age).Whole.Predicted.Value);

    /// <summary>
    /// The ages after one and up to another at which the rate must be solved, so that its logarithm is linear between
    /// them. They lie whole years after the first.
    /// </summary>
    /// <param name="from">The first age.</param>
    /// <param name="to">The last.</param>
    /// <param name="tolerance">The error of that logarithm halfway, beyond which a span is halved again.</param>
    /// <param name="negligibleHazard">A span that adds less hazard than this is not halved.</param>
    public IEnumerable<double> AgesToSolve(double from, double to, double tolerance, double negligibleHazard = 0)
    {
        var middle = from + Math.Floor((to - from) / 2);
        if (middle == from || Math.Max(RateAt(from), RateAt(to)) * (to - from) < negligibleHazard)
        {
            return [to];
        }

        var expected = double.Lerp(Math.Log(RateAt(from)), Math.Log(RateAt(to)), (middle - from) / (to - from));
        if (Math.Abs(Math.Log(RateAt(middle)) - expected) <= tolerance)
        {
            return [middle, to];
        }

        return
        [
            .. AgesToSolve(from, middle, tolerance, negligibleHazard),
            .. AgesToSolve(middle, to, tolerance, negligibleHazard),
        ];
    }
}
