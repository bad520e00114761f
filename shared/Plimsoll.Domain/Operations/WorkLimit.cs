using Plimsoll.Domain.Sea;

namespace Plimsoll.Domain.Operations;

/// <summary>One thing that the weather must keep to. A value that equals its limit is workable.</summary>
/// <param name="Name">Its key in the site file.</param>
/// <param name="Variables">The sea-state variables that it reads.</param>
internal abstract record WorkLimit(string Name, SeaVariable[] Variables)
{
    /// <summary>The mark of a point at which a limit is broken. Any other has 0.</summary>
    public const byte Broken = 1;

    // A record's 2.1 m must not break a limit of 0.7 x 3 m for the rounding of the arithmetic.
    private const double Rounding = 1e-9;

    /// <summary>Whether it is slow to judge, so that a forecast should use fewer paths.</summary>
    public virtual bool IsDear => false;

    /// <summary>
    /// Marks the points at which the limit does not hold or cannot be worked out, and leaves the other marks as they
    /// are.
    /// </summary>
    public abstract void Mark(SeaPoints seas, Span<byte> marks);

    /// <summary>Why the limit should be read with care in some seas, as words of a status.</summary>
    public virtual IEnumerable<string> CaveatsIn(SeaPoints seas) => [];

    /// <summary>The marks of some points, with the wave height held to any alpha factor as well.</summary>
    public byte[] MarksOf(SeaPoints seas, AlphaFactor? alpha = null)
    {
        var marks = new byte[seas.Count];
        Mark(seas, marks);
        if (alpha is not null && Variables.Contains(SeaVariable.Hs))
        {
            // Raising the sea in place of lowering the limit serves tables, formulas and motions alike.
            Mark(seas.With(SeaVariable.Hs, alpha.DesignHeightsOf(seas[SeaVariable.Hs])), marks);
        }

        return marks;
    }

    protected static double Raised(double limit) => limit + (Rounding * Math.Abs(limit));

    protected static void MarkOutside(ReadOnlySpan<double> values, double? lowest, double? highest, Span<byte> marks)
    {
        var least = lowest is { } low ? -Raised(-low) : double.NegativeInfinity;
        var most = highest is { } high ? Raised(high) : double.PositiveInfinity;
        for (var point = 0; point < marks.Length; point++)
        {
            var holds = (values[point] >= least) & (values[point] <= most);
            marks[point] |= holds ? (byte)0 : Broken;
        }
    }
}
