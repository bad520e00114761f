using Plimsoll.Domain.Figures;

namespace Plimsoll.Domain.Sites;

/// <summary>A horizon of the forecasts.</summary>
/// <param name="Label">As in the name of its column, such as 24h.</param>
/// <param name="Seconds">How far ahead it reaches.</param>
internal sealed record Horizon(string Label, long Seconds)
{
    public FigureDefinition Figure { get; } = Catalogue.PfNext.For(Label);

    public ForecastPeriod Period => new(0, Seconds);
}
