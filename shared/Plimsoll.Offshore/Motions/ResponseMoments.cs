namespace Plimsoll.Offshore.Motions;

/// <summary>The spectral moments of a linear response, which add over frequencies and directions.</summary>
/// <param name="Variance">m0, in the square of the response's unit.</param>
/// <param name="Second">m2, with the frequency in rad/s.</param>
internal readonly record struct ResponseMoments(double Variance, double Second)
{
    // A response that is 0 has no period, and any will do.
    private const double PeriodAtRest = 10;

    /// <summary>The standard deviation.</summary>
    public double Sigma => Math.Sqrt(Variance);

    /// <summary>The mean time between upcrossings, Tz, in s.</summary>
    public double Period => Variance > 0 && Second > 0 ? Math.Tau * Math.Sqrt(Variance / Second) : PeriodAtRest;

    /// <summary>The probability that the response rises above a level within some seconds.</summary>
    public double Exceedance(double level, double seconds)
    {
        var crossings = seconds / Period * Math.Exp(-level * level / (2 * Variance));
        return level <= 0 ? 1 : -MathNet.Numerics.SpecialFunctions.Expm1(-crossings);
    }

    internal ResponseMoments Plus(ResponseMoments other, double share) =>
        new(Variance + (share * other.Variance), Second + (share * other.Second));
}
