using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.Forecasts;
using Plimsoll.Models.History;
using Plimsoll.Reliability.Forecasts;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Forecasts;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.ModelFit.Forecasts;

/// <summary>
/// Learns an asset's forecast model from what followed each step of its site's history, and from the weather forecasts
/// of the time.
/// </summary>
internal sealed class ForecastTraining
{
    /// <summary>The least history.</summary>
    public const int FewestDays = 30;

    /// <summary>The least span of past weather forecasts.</summary>
    public const int FewestForecastDays = 20;

    private const int MostCases = 16_000;
    private const int Analogues = 8;
    private const double FewestIndependent = 15;

    // Forecasts made closer together than their lead, or than this, repeat each other's errors.
    private const long ErrorMemory = 4 * Duration.Hour;

    private readonly Site site;
    private readonly Structure structure;
    private readonly RandomStream random;
    private readonly SeverityRecord record;
    private readonly ForecastModel model;

    // The rows that are learned from: each with its predictors, its weight, and the seconds that it stands for.
    private readonly (int Row, CompletedPredictors Predictors, double Weight, double Seconds)[] chosen;

    /// <param name="site">The site.</param>
    /// <param name="structure">The asset's structure, with its metamodels.</param>
    /// <param name="history">All the steps of the history.</param>
    /// <param name="everySeason">Whether they cover the year.</param>
    /// <param name="random">The source of samples.</param>
    public ForecastTraining(Site site, Structure structure, SeaRecord history, bool everySeason, RandomStream random)
    {
        this.site = site;
        this.structure = structure;
        this.random = random;
        var times = history.Times;
        var read = Array.ConvertAll(structure.Environment, slot => history[(SeaVariable)slot]);
        int[] rows =
        [
            .. Enumerable
                .Range(0, times.Length)
                .Where(row => Array.TrueForAll(read, column => !double.IsNaN(column[row]))),
        ];
        var environment = new double[]?[SeaVariables.All.Length];
        foreach (var (slot, column) in structure.Environment.Zip(read))
        {
            environment[slot] = Array.ConvertAll(rows, row => column[row]);
        }

        var scale = SeverityFit.Fit(
            structure,
            Array.ConvertAll(Rows.Thinned(rows, SeverityFit.SampledSeas), history.Sea),
            random
        );
        var (severities, governing) = scale.Measure(structure, environment, rows.Length);

        // A dead calm, or a sea from a harmless side, would be an outlier that says nothing of storms.
        var usual = Rows.Thinned(
                Array.FindAll(severities, severity => Math.Abs(severity) < SeverityScale.Farthest),
                2000
            )
            .Order()
            .DefaultIfEmpty(-SeverityScale.Farthest)
            .ToArray();
        var floor = Math.Min(-0.5, usual[usual.Length / 100]);
        record = new SeverityRecord(
            site.Step,
            Array.ConvertAll(rows, row => times[row]),
            row => history.Sea(rows[row]),
            severities,
            governing
        );
        var all = Enumerable.Repeat(double.NaN, times.Length).ToArray();
        for (var i = 0; i < rows.Length; i++)
        {
            severities[i] = Math.Clamp(severities[i], floor, ForecastModel.Ceiling);
            all[rows[i]] = severities[i];
        }

        Moment[] past =
        [
            .. Enumerable
                .Range(0, times.Length)
                .Where(row => row == 0 || !Predictors.SameHour(times[row], times[row - 1]))
                .Select(row => Moment.FromSea(times[row], all[row], history.Sea(row))),
        ];
        var picks = Pick();
        var before = 0;
        var raw = picks.ConvertAll(pick =>
        {
            var now = Moment.FromSea(record.Times[pick.Row], severities[pick.Row], record.SeaAt(pick.Row));
            while (before < past.Length && past[before].Start < now.Start)
            {
                before++;
            }

            return Predictors.Compute(now, past.AsSpan(0, before));
        });
        if (!everySeason)
        {
            foreach (var predictors in raw)
            {
                Predictors.ForgetSeason(predictors);
            }
        }

        model = new ForecastModel(
            scale,
            floor,
            PredictorSpace.Fit(Rows.Thinned([.. raw], MostCases / 4)),
            [],
            StandIns(),
            ShortRecord: !everySeason
        );
        chosen =
        [
            .. picks.Zip(raw, (pick, predictors) =>
                (pick.Row, model.Predictors.Complete(predictors), pick.Weight, pick.Seconds)
            ),
        ];
    }

    /// <param name="stretches">The stretches to forecast. One that the history is too short for is left out.</param>
    /// <param name="issues">Past weather forecasts, oldest first.</param>
    public ForecastModel Fit(IEnumerable<ForecastPeriod> stretches, IReadOnlyList<WeatherForecast> issues)
    {
        var issued = issues.Select(issue => (double)issue.Issued).ToArray();
        var forecastSeverities = issues.Select(issue => model.SeveritiesOfForecast(structure, issue)).ToArray();
        var courses = stretches
            .Select(CourseOf)
            .Where(course => course.Cases.Sum(trainingCase => trainingCase.Share) >= FewestIndependent)
            .ToArray();
        var (regressions, fragilities) = Concurrently.Both(
            () => Concurrently.Map(courses, Environment.ProcessorCount, course => PeakRegression.Fit(course.Cases)),
            () => courses.DistinctBy(course => course.Length).ToDictionary(course => course.Length, FragilityOf)
        );
        return model with
        {
            Stretches =
            [
                .. courses.Zip(regressions, (course, own) =>
                    new StretchModel(
                        course.Stretch,
                        own,
                        fragilities[course.Length],
                        issued.Length == 0
                            ? null
                            : Guide(course.Stretch, own, course.Cases.Zip(course.Rows), issued, forecastSeverities)
                    )
                ),
            ],
        };
    }

    private Course CourseOf(ForecastPeriod stretch)
    {
        var cases = new List<TrainingCase>(chosen.Length);
        var rows = new List<int>(chosen.Length);
        var apart = Math.Clamp(stretch.To, ErrorMemory, (2 * Duration.Day) + stretch.To - stretch.From);
        foreach (var (row, predictors, weight, seconds) in chosen)
        {
            if (record.After(row, stretch) is { } after)
            {
                cases.Add(
                    new TrainingCase(
                        predictors,
                        ForecastModel.Regressed(record.Peak(after)),
                        weight,
                        seconds / Math.Max(seconds, apart)
                    )
                );
                rows.Add(row);
            }
        }

        return new(stretch, [.. cases], [.. rows]);
    }

    private Fragility[] FragilityOf(Course course)
    {
        var stormy = Rows.Thinned(course.Cases, 1000)
            .Select(trainingCase => trainingCase.Outcome)
            .Order()
            .ElementAt(Math.Min(course.Cases.Length, 1000) * 9 / 10);
        var analogues = Array.ConvertAll(
            Rows.Thinned([.. course.Rows.Where((_, i) => course.Cases[i].Outcome >= stormy)], Analogues),
            row => record.Analogue(record.After(row, course.Stretch)!.Value, course.Length, model.Scale)
        );
        return Array.ConvertAll(
            structure.Responses.Length == 0 ? [TailCase.Central] : Enum.GetValues<TailCase>(),
            tails => Fragility.Compute(structure.Under(tails), model.Scale, analogues, random)
        );
    }

    private GuidedModel? Guide(
        ForecastPeriod stretch,
        PeakRegression own,
        IEnumerable<(TrainingCase Case, int Row)> cases,
        double[] issued,
        ForecastSeverities[] forecastSeverities
    )
    {
        var guided = new List<(TrainingCase Case, double[] Predictors, long Day)>();
        foreach (var (trainingCase, row) in cases)
        {
            var time = record.Times[row];
            if (
                Piecewise.CountBelow(issued, time + 1) - 1 is >= 0 and var newest
                && time - issued[newest] <= site.Forecast!.StaleAfter
                && forecastSeverities[newest].Peak(time, stretch, site.Step) is var peak
                && !double.IsNaN(peak)
            )
            {
                guided.Add(
                    (
                        trainingCase,
                        forecastSeverities[newest]
                            .Predictors(time, peak, own.At(trainingCase.Predictors).Centre, record.Severities[row]),
                        time / Duration.Day
                    )
                );
            }
        }

        if (
            guided.DistinctBy(pair => pair.Day).Count() < FewestForecastDays
            || guided.Sum(pair => pair.Case.Share) < FewestIndependent
        )
        {
            return null;
        }

        var space = PredictorSpace.Fit([.. guided.Select(pair => pair.Predictors)]);
        return new GuidedModel(
            space,
            PeakRegression.Fit([
                .. guided.Select(pair => pair.Case with { Predictors = space.Complete(pair.Predictors) }),
            ])
        );
    }

    // Severe seas weigh more, and are the last to be thinned out of a long record.
    private List<(int Row, double Weight, double Seconds)> Pick()
    {
        var (mean, sd) = MathNet.Numerics.Statistics.ArrayStatistics.MeanStandardDeviation(record.Severities);
        var weights = Array.ConvertAll(record.Severities, severity =>
            Math.Exp(0.6 * Math.Clamp((severity - mean) / (sd + 1e-9), -2, 2.5))
        );
        var picks = new List<(int, double, double)>();
        var rate = MostCases / weights.Sum();
        var owed = 0.0;
        for (var row = 0; row < weights.Length; row++)
        {
            var share = Math.Min(1, rate * weights[row]);
            owed += share;
            if (owed >= 1)
            {
                owed--;
                picks.Add(
                    (
                        row,
                        weights[row] / share,
                        (
                            row + 1 < weights.Length
                                ? Math.Min(
                                    record.Times[row + 1] - record.Times[row],
                                    Math.Max(site.Step, 6 * Duration.Hour)
                                )
                                : site.Step
                        ) / share
                    )
                );
            }
        }

        return picks;
    }

    // Wave heights and wind speeds are what a weather forecast is for, and nothing stands in for them.
    private StandIn[] StandIns() =>
        [
            .. structure
                .Environment.Select(slot => (SeaVariable)slot)
                .Where(variable => variable is not (SeaVariable.Hs or SeaVariable.WindSpeed))
                .Select(StandInFor),
        ];

    private StandIn StandInFor(SeaVariable variable)
    {
        var of = variable == SeaVariable.WindGust ? SeaVariable.WindSpeed : SeaVariable.Hs;
        var power = variable switch
        {
            SeaVariable.WindGust or SeaVariable.Hmax => 1,
            _ when variable.IsPeriod() => 0.5,
            _ => 0,
        };
        var ratios = record
            .Sample(501)
            .Select(sea => sea[(int)variable] / Math.Pow(sea[(int)of], power))
            .Where(double.IsFinite)
            .Order()
            .ToList();
        var median = ratios.Count == 0 ? double.NaN : ratios[ratios.Count / 2];
        return new StandIn(variable, median, power == 0 ? null : of, power);
    }

    /// <summary>The training cases of one stretch, and the row at which each was to be forecast.</summary>
    private sealed record Course(ForecastPeriod Stretch, TrainingCase[] Cases, int[] Rows)
    {
        public long Length => Stretch.To - Stretch.From;
    }
}
