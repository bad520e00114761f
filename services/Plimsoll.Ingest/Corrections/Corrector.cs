using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Ingest.Corrections;

/// <summary>Makes an operator's version of observations.</summary>
internal sealed class Corrector(Correction correction)
{
    private readonly Dictionary<long, Observation> replacements = correction.Replacements.ToDictionary(replacement =>
        replacement.Time
    );

    public bool Covers(Observation observation) =>
        observation.Time >= correction.From && observation.Time <= correction.To && observation.Feed == correction.Feed;

    /// <summary>
    /// The observation as the operator wants it. One that the correction does not cover stays as it is.
    /// </summary>
    public Observation Correct(Observation observation)
    {
        if (!Covers(observation))
        {
            return observation;
        }

        var replacement = replacements.GetValueOrDefault(observation.Time);
        var values = observation.Values.ToArray();
        var mask = 0;
        foreach (var variable in correction.Variables)
        {
            var slot = (int)variable;
            values[slot] = replacement?.Values[slot] ?? double.NaN;
            if (!double.IsNaN(values[slot]) || !double.IsNaN(observation.Values[slot]))
            {
                mask |= Observation.MaskOf(variable);
            }
        }

        return observation with
        {
            Values = values,
            Corrected = observation.Corrected | mask,
            FlaggedByProvider = observation.FlaggedByProvider & ~mask,
        };
    }
}
