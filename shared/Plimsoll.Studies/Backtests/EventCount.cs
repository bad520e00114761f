namespace Plimsoll.Studies.Backtests;

/// <summary>Some rows, and the sum of their outcomes. Outcomes are probabilities, so it need not be whole.</summary>
internal readonly record struct EventCount(double Rows, double Events)
{
    /// <summary>NaN if there are no rows.</summary>
    public double Frequency => Events / Rows;

    public EventCount Plus(double outcome) => new(Rows + 1, Events + outcome);
}
