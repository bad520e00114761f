using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Status;
using Plimsoll.Web.Api;

namespace Plimsoll.Web.Insight;

/// <summary>An asset's probability of failure as far as its site's outlook reaches.</summary>
/// <param name="Within">How far that is.</param>
/// <param name="Value">The probability.</param>
/// <param name="Low">The lower end of its 95% interval.</param>
/// <param name="High">The upper end.</param>
/// <param name="Peak">When it rises most; null if it does not rise.</param>
/// <param name="Status">Why it should be read with care.</param>
internal sealed record RiskAhead(string Within, double Value, double? Low, double? High, string? Peak, RowStatus Status)
{
    private const double MostOfTheRisk = 0.9;

    /// <summary>The time by which nine tenths of it have accumulated.</summary>
    public string? MostlyPast { get; private init; }

    /// <summary>The time basis in seconds.</summary>
    internal long Seconds { get; private init; }

    /// <returns>Null if the outlook does not know the asset's risk at any time.</returns>
    public static RiskAhead? Find(Outlook? outlook, string asset)
    {
        if (outlook?.Assets.FirstOrDefault(curve => curve.Asset == asset) is not { } risk)
        {
            return null;
        }

        var last = Array.FindLastIndex(risk.Pf, double.IsFinite);
        if (last < 0)
        {
            return null;
        }

        var mostlyPast = Array.FindIndex(risk.Pf, pf => pf >= MostOfTheRisk * risk.Pf[last]);
        var seconds = outlook.Times[last] - outlook.Start;
        return new RiskAhead(
            $"{(double)seconds / Duration.Hour:0.#}h",
            OutlookView.Known(risk.Pf[last])!.Value,
            OutlookView.Known(risk.Low[last]),
            OutlookView.Known(risk.High[last]),
            Views.Time(risk.Peak),
            risk.Status
        )
        {
            Seconds = seconds,
            MostlyPast = IsoTime.Format(outlook.Times[mostlyPast]),
        };
    }
}
