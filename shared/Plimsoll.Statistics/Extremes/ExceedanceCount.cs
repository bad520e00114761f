namespace Plimsoll.Statistics.Extremes;

/// <summary>The counts behind Gaidai's p_k(λ) = A / B at one level.</summary>
/// <param name="Level">λ, as a fraction of the limit.</param>
/// <param name="Passes">A: the trials whose own peak is above the level.</param>
/// <param name="Trials">B: the peaks whose k predecessors are all at or below it.</param>
internal readonly record struct ExceedanceCount(double Level, int Passes, int Trials)
{
    /// <summary>A / B; NaN without trials.</summary>
    public double Probability => (double)Passes / Trials;
}
