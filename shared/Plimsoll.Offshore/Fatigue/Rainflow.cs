using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace Plimsoll.Offshore.Fatigue;

/// <summary>
/// Counts the cycles of a signal as it comes, by the four-point rule. With the residue as half cycles, that equals the
/// three-point count of ASTM E1049.
/// </summary>
/// <param name="Residue">The turning points that have closed no cycle yet. Nothing else is remembered.</param>
internal sealed record Rainflow([property: JsonPropertyName("residue")] List<double> Residue)
{
    /// <summary>Takes the next value, which need not be a turning point.</summary>
    /// <param name="value">The next sample of the load or the stress.</param>
    /// <param name="closed">
    /// Is given the range of each cycle that the value closes, while its two points are still the last but one and the
    /// last but two of the residue.
    /// </param>
    public void Add(double value, Action<double> closed)
    {
        if (ContinuesLastMove(value))
        {
            Residue.RemoveAt(Residue.Count - 1);
        }

        Residue.Add(value);
        while (Residue is [.., var a, var b, var c, var d])
        {
            var innerRange = Math.Abs(b - c);
            var isEnclosed = innerRange <= Math.Min(Math.Abs(a - b), Math.Abs(c - d));
            if (!isEnclosed)
            {
                return;
            }

            // The inner two points are a cycle, and leave the residue.
            closed(innerRange);
            Residue.RemoveRange(Residue.Count - 3, 2);
        }
    }

    /// <summary>The ranges that are still open, each half a cycle.</summary>
    public IEnumerable<double> HalfCycles() => Residue.Zip(Residue.Skip(1), (a, b) => Math.Abs(a - b));

    /// <summary>Whether a value shows that the last point was no turning point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ContinuesLastMove(double value) =>
        Residue switch
        {
            [.., var before, var last] => (last - before) * (value - last) >= 0,
            [var only] => only == value,
            _ => false,
        };
}
