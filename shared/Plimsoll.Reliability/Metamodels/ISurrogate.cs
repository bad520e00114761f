namespace Plimsoll.Reliability.Metamodels;

/// <summary>
/// A cheap stand-in for an expensive function. Points are given by coordinate, and should be scaled to about unit
/// spread.
/// </summary>
internal interface ISurrogate
{
    /// <summary>Predicts the first <c>mean.Length</c> points.</summary>
    /// <param name="points">The inputs, by coordinate and then by point.</param>
    /// <param name="mean">Receives the predictions.</param>
    /// <param name="error">
    /// Receives their standard errors, which leave out any noise of the runs; empty if they are not wanted.
    /// </param>
    void Predict(double[][] points, Span<double> mean, Span<double> error);
}
