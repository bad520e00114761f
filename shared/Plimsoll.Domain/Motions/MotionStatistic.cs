namespace Plimsoll.Domain.Motions;

/// <summary>What a formula gets when it calls a linear motion.</summary>
internal enum MotionStatistic
{
    /// <summary>The largest value of a step, on one side of the mean.</summary>
    Largest,

    LargestEitherSide,

    /// <summary>The standard deviation, σ.</summary>
    Sigma,

    /// <summary>2σ.</summary>
    SignificantAmplitude,

    /// <summary>4σ.</summary>
    DoubleAmplitude,
}
