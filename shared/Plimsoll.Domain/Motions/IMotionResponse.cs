using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;

namespace Plimsoll.Domain.Motions;

/// <summary>The physics of a motion: its level in a spectrum, and the value that formulas get for a level.</summary>
internal interface IMotionResponse
{
    /// <summary>The motion grows as this power of the waves' height.</summary>
    int HeightPower { get; }

    /// <summary>
    /// At how many evenly spaced angles from the bow it is tabulated; 1 if the weather changes no angle.
    /// </summary>
    int Angles { get; }

    /// <summary>
    /// The vessel's heading; null if the motion is the same from all sides, or is taken from its worst.
    /// </summary>
    VesselHeading? Heading { get; }

    /// <summary>Whether it is always taken from its worst side, for want of a heading.</summary>
    bool IsFromWorstSide { get; }

    /// <summary>What formulas get for each unit of the level's size, if that is not random.</summary>
    double? FixedMultiple { get; }

    /// <summary>The lowest and the highest frequency of its table, in rad/s.</summary>
    (double Lowest, double Highest) Range { get; }

    /// <summary>Its level at each of the <see cref="Angles"/>, and its mean square size over all sides.</summary>
    (MotionLevel[] AtAngles, double MeanSquare) InForm(Func<double, double> spectrum, double tp);

    /// <summary>Its level in a sea that has a spectrum, at that spectrum's own height.</summary>
    /// <param name="sea">The sea.</param>
    /// <param name="remarks">Is given whatever should be said of the level.</param>
    /// <returns>The level, and by what factor it may be higher for what the bands miss.</returns>
    (MotionLevel Level, double Unresolved) InSpectrum(SpectralSea sea, List<Reason> remarks);

    /// <summary>What formulas get for each unit of the level's size, in some seconds and at a normal score.</summary>
    double Multiple(double period, double seconds, double score);
}
