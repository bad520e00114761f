namespace Plimsoll.Statistics.Copulas.Fitting;

/// <summary>A corner of two variables' ranks, and how often the data were in it.</summary>
/// <param name="FirstShare">The share of the rows in the first variable's tail; negative for its lower tail.</param>
/// <param name="SecondShare">The same for the second variable.</param>
/// <param name="Observed">The share of the rows in both tails at once.</param>
/// <param name="RelativeError">The standard error of that share as a part of it, with whole storms independent.</param>
/// <param name="Rows">The rows in both tails.</param>
internal sealed record TailCorner(
    double FirstShare,
    double SecondShare,
    double Observed,
    double RelativeError,
    int Rows
)
{
    public bool Holds(double u, double v) => IsInTail(u, FirstShare) && IsInTail(v, SecondShare);

    public double ProbabilityUnder(PairCopula copula)
    {
        var u = Cut(FirstShare);
        var v = Cut(SecondShare);
        var bothBelow = copula.Cdf(u, v);
        return (FirstShare > 0, SecondShare > 0) switch
        {
            (true, true) => 1 - u - v + bothBelow,
            (true, false) => v - bothBelow,
            (false, true) => u - bothBelow,
            _ => bothBelow,
        };
    }

    private static double Cut(double share) => share > 0 ? 1 - share : -share;

    private static bool IsInTail(double u, double share) => share > 0 ? u > Cut(share) : u < Cut(share);
}

/// <summary>A corner in which a model gives too little.</summary>
/// <param name="Corner">The corner.</param>
/// <param name="Modelled">The model's probability of it.</param>
/// <param name="Factor">How many times too low that is, beyond what chance and the tolerance explain.</param>
internal sealed record TailShortfall(TailCorner Corner, double Modelled, double Factor);
