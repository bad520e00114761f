using System.Text.Json.Serialization;

namespace Plimsoll.Offshore.Fatigue;

/// <summary>Counts the cycles of a signal as it comes, by the four-point rule. With the residue as half cycles, that equals the three-point count of ASTM E1049.</summary>
/// <param name="Residue">The turning points that have closed no cycle yet, which is all that it remembers.</param>
internal sealed record Rainflow([property: JsonPropertyName("residue")] List<double> Residue)
{
    /// <summary>Takes the next value, which need not be a turning point, and reports the range of each cycle that it closes.</summary>
    public void Add(double value, Action<double> closed)
    {
        if (
            Residue is [.., var before, var last]
                ? (last - before) * (value - last) >= 0
                : Residue is [var only] && only == value
        )
        {
            Residue.RemoveAt(Residue.Count - 1);
        }

        Residue.Add(value);
        while (
            Residue is [.., var a, var b, var c, var d] && Math.Abs(b - c) <= Math.Min(Math.Abs(a - b), Math.Abs(c - d))
        )
        {
            closed(Math.Abs(b - c));
            Residue.RemoveRange(Residue.Count - 3, 2);
        }
    }

    /// <summary>The ranges that are still open, each half a cycle.</summary>
    public IEnumerable<double> HalfCycles() => Residue.Zip(Residue.Skip(1), (a, b) => Math.Abs(a - b));
}
