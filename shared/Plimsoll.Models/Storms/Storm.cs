using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Models.Storms;

/// <summary>An observed episode as it may come again.</summary>
/// <param name="Episode">The episode's index.</param>
/// <param name="Likeness">How closely it is repeated.</param>
/// <param name="Peaks">The signed peak of each of the climate's drivers.</param>
internal sealed record Storm(int Episode, Likeness Likeness, double[] Peaks)
{
    /// <summary>How many coordinates of a sequence <see cref="Draw"/> reads.</summary>
    public const int DrawnDimension = 4;

    /// <summary>The degrees by which all its directions are turned.</summary>
    public double Turn { get; init; }

    /// <summary>The degrees by which its wind is turned besides, and its current the other way.</summary>
    public double Misalignment { get; init; }

    public double PeriodFactor { get; init; } = 1;

    /// <summary>The power to which each value's share of its peak is raised.</summary>
    public double Sharpness { get; init; } = 1;

    /// <summary>A storm with its departures from the episode drawn at random.</summary>
    public static Storm Draw(int episode, Likeness likeness, double[] peaks, QuasiRandom sequence, int point) =>
        new(episode, likeness, peaks)
        {
            Turn =
                likeness.Turn * (likeness == Likeness.Unseen ? sequence.Uniform(point, 0) : sequence.Normal(point, 0)),
            PeriodFactor = Math.Exp(likeness.Period * sequence.Normal(point, 1)),

            // The mean of its reciprocal is 1, so that storms last as long as they did.
            Sharpness = Math.Exp(likeness.Breadth * (sequence.Normal(point, 2) + (likeness.Breadth / 2))),
            Misalignment = Math.Min(likeness.Turn, Likeness.Loose.Turn) / 2 * sequence.Normal(point, 3),
        };
}
