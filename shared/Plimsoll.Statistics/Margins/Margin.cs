using Plimsoll.Statistics.Distributions;

namespace Plimsoll.Statistics.Margins;

/// <summary>A fitted distribution of one variable: the data's own body, with a generalised Pareto upper tail.</summary>
/// <param name="Central">The predictive distribution, which averages over the uncertain tail.</param>
/// <param name="Light">At each rank, the lower end of the value's 95% interval.</param>
/// <param name="Heavy">At each rank, the upper end.</param>
/// <param name="Tail">The tail's parameters; none for a bounded variable.</param>
/// <param name="Smallest">The smallest value seen.</param>
/// <param name="Largest">The largest value seen.</param>
internal sealed record Margin(QuantileTable Central, QuantileTable Light, QuantileTable Heavy, TailSummary? Tail, double Smallest, double Largest)
{
    public QuantileTable For(TailCase tails) => tails switch
    {
        TailCase.Light => Light,
        TailCase.Heavy => Heavy,
        _ => Central,
    };
}

/// <summary>Which of a margin's three tables to use. A figure computed under all three carries the fit's uncertainty.</summary>
internal enum TailCase
{
    Central,
    Light,
    Heavy,
}

/// <summary>A generalised Pareto tail: its threshold, and the posterior means of its scale and shape.</summary>
internal sealed record TailSummary(double Threshold, double Scale, double Shape, double ShapeSd);
