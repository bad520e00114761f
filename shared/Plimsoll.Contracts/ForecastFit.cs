using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.Forecasts;
using Plimsoll.Statistics.Forecasts;

namespace Plimsoll.Contracts;

/// <summary>
/// Release 0.1.0's forecast model of one asset. It may still wait in a queue after an upgrade, so it can be read. It is
/// not used: a <see cref="WeatherFit"/> follows with the next step.
/// </summary>
internal sealed record ForecastFit(
    [property: JsonPropertyName("asset")] string Asset,
    [property: JsonPropertyName("fingerprint")] string Fingerprint,
    [property: JsonPropertyName("model")] ForecastFit.SeverityModel? Model,
    [property: JsonPropertyName("lack")] Remark? WhyNoModel
) : Message
{
    internal sealed record SeverityModel(
        [property: JsonPropertyName("scale")] SeverityScale Scale,
        [property: JsonPropertyName("floor")] double Floor,
        [property: JsonPropertyName("predictors")] PredictorSpace Predictors,
        [property: JsonPropertyName("stretches")] PeriodModel[] Periods,
        [property: JsonPropertyName("stand_ins")] StandIn[] StandIns,
        [property: JsonPropertyName("short_record")] bool ShortRecord
    );

    internal sealed record SeverityScale([property: JsonPropertyName("modes")] SeverityMode[] Modes);

    internal sealed record SeverityMode(
        [property: JsonPropertyName("mode")] int Mode,
        [property: JsonPropertyName("scores")] double[] Scores,
        [property: JsonPropertyName("growths")] Growth[] Growths
    );

    internal sealed record Growth(
        [property: JsonPropertyName("slot")] int Slot,
        [property: JsonPropertyName("rate")] double Rate,
        [property: JsonPropertyName("shifts")] bool Shifts,
        [property: JsonPropertyName("period")] double? Period
    );

    internal sealed record PeriodModel(
        [property: JsonPropertyName("stretch")] ForecastPeriod Period,
        [property: JsonPropertyName("own")] PeakRegression Own,
        [property: JsonPropertyName("fragility")] Fragility[] Fragility,
        [property: JsonPropertyName("guided")] GuidedModel? Guided
    );

    internal sealed record Fragility(
        [property: JsonPropertyName("regardless")] double Regardless,
        [property: JsonPropertyName("levels")] double[] Levels,
        [property: JsonPropertyName("masses")] double[] Masses
    );

    internal sealed record StandIn(
        [property: JsonPropertyName("variable")] SeaVariable Variable,
        [property: JsonPropertyName("factor")] double Factor,
        [property: JsonPropertyName("of")] SeaVariable? Of,
        [property: JsonPropertyName("power")] double Power
    );
}
