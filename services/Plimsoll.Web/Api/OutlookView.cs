using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Results;

namespace Plimsoll.Web.Api;

/// <summary>The probability that an asset fails after the present step and by each time; null where unknown.</summary>
internal sealed record RiskCurveView(
    string Asset,
    double?[] Pf,
    double?[] Low,
    double?[] High,
    string? Peak,
    RowStatus Status
);

/// <summary>The waves and the wind that were measured at one time, and which values are suspect.</summary>
internal sealed record MeasuredSea(string Time, double? Hs, double? WindSpeed, RowStatus Status);

/// <summary>A site's next 72 hours, as the API shows them.</summary>
/// <param name="State">Whether the site is live. Unless it is, nothing is foreseen.</param>
/// <param name="Time">The observation that the outlook starts from; null if there is no outlook.</param>
/// <param name="Measured">The last day's observations.</param>
internal sealed record OutlookView(SiteState State, string? Time, MeasuredSea[] Measured)
{
    private const int Digits = 4;

    /// <summary>When the weather forecast that it follows was issued; null if it rests on measurements alone.</summary>
    public string? Issued { get; init; }

    public RowStatus? Status { get; init; }

    public string[] Times { get; init; } = [];

    public object[] Fans { get; init; } = [];

    public RiskCurveView[] Assets { get; init; } = [];

    public static OutlookView From(SiteMoment moment)
    {
        var view = new OutlookView(moment.State, Time: null, [.. moment.MeasuredSeas(Duration.Day)]);
        if (moment.Outlook is not { } outlook)
        {
            return view;
        }

        return view with
        {
            Time = IsoTime.Format(outlook.Time),
            Issued = Views.Time(outlook.Issued),
            Status = outlook.Status,
            Times = Array.ConvertAll(outlook.Times, IsoTime.Format),
            Fans = Array.ConvertAll(outlook.Fans, View),
            Assets = Array.ConvertAll(outlook.Assets, View),
        };
    }

    public static double? Known(double value) =>
        double.IsFinite(value) ? PublishedNumbers.Rounded(value, Digits) : null;

    private static double?[] Known(double[] values) => Array.ConvertAll(values, Known);

    private static object View(WeatherFan fan) =>
        new
        {
            fan.Variable,
            P5 = Known(fan.P5),
            P25 = Known(fan.P25),
            P50 = Known(fan.P50),
            P75 = Known(fan.P75),
            P95 = Known(fan.P95),
        };

    private static RiskCurveView View(RiskCurve curve) =>
        new(curve.Asset, Known(curve.Pf), Known(curve.Low), Known(curve.High), Views.Time(curve.Peak), curve.Status);
}
