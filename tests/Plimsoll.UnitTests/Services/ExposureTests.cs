using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Ingest;
using Plimsoll.Simulation;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;
using static Plimsoll.TestHarness.StageChain;

namespace Plimsoll.UnitTests.Services;

/// <summary>The exposure of the observed steps, against closed forms.</summary>
public class ExposureTests
{
    private const double None = double.NaN;
    private const string Resilience =
        "    resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 1990-01-01}\n";

    [Theory]
    [InlineData("3h", 180)]
    [InlineData("1h", 180)]
    [InlineData("10min", 180)]
    [InlineData("1d", 60)]
    [InlineData("1h", 10)]
    public void Neither_the_step_nor_the_rate_of_the_data_changes_it_and_it_has_no_cap(string step, int minutes)
    {
        // Rayleigh waves of 8 s, in a storm that peaks at 10 m.
        static double Sea(double hour) => 2 + (8 * Math.Exp(-Math.Pow((hour - 48) / 10, 2)));
        var truth = Integrate.OnClosedInterval(hour => 450 * Math.Exp(-2 * Math.Pow(13 / Sea(hour), 2)), 0, 96);
        var hours = Enumerable.Range(0, 96 * 60 / minutes).Select(index => index * minutes / 60.0);

        var service = Follow(
            SampleSites.With("", "13 - largest_wave(hs, 8)") + Resilience + $"step: {step}\n",
            hours.Select(hour => At(hour, Sea(hour)))
        );

        Assert.True(truth > 100);
        Check.Near(truth, service.Exposure.Value, 0.03);
        Assert.False(service.IsLowerBound);
        Assert.InRange(service.ObservedSeconds, 93 * Duration.Hour, 96 * Duration.Hour);
    }

    [Fact]
    public void A_squall_inside_a_step_counts_and_certain_failure_is_a_lower_bound()
    {
        double[] winds = [6, 18, 30, 28, 17, 7, 6];

        var service = Follow(
            SampleSites.With("", "25 - wind_speed") + Resilience,
            winds.Select((wind, index) => At(index / 6.0, None, wind))
        );

        Assert.True(service.Exposure > 30);
        Assert.True(service.IsLowerBound);
    }

    [Fact]
    public void A_gust_between_two_records_of_the_waves_meets_the_last_of_them()
    {
        var site = SampleSites.With("r: {distribution: normal, mean: 40, sd: 4}", "r - hs - wind_speed") + Resilience;
        var hours = Enumerable
            .Range(0, 15)
            .Select(hour => At(hour, hour % 3 == 0 ? 5 : None, hour == 10 ? 25 : 10 + (hour % 2)));

        Check.Near(Normal.CDF(40, 4, 30), Follow(site, hours).Failure, 0.02);
    }

    [Theory]
    [InlineData(8, 100)]
    [InlineData(16, 80)]
    public void Each_of_many_lines_meets_its_own_worst_sea(int lines, double pretension)
    {
        var indices = Enumerable.Range(0, lines).ToList();
        var strengths = string.Join(", ", indices.Select(i => $"r{i}: {{distribution: lognormal, mean: 250, sd: 50}}"));
        string[] margins =
        [
            .. indices.Select(i =>
                $"r{i} - {pretension} - 3*hs*max(0, cos((wave_dir - {360.0 * i / lines})*pi/180))^8"
            ),
        ];
        var seas = indices.Select(i => From(360.0 * i / lines, hour: i, hs: 8 + (0.1 * (i % 2)))).ToList();
        var strength = LogNormal.WithMeanVariance(250, 50 * 50);
        var truth =
            1
            - seas.Aggregate(1.0, (all, sea) =>
                all * (1 - strength.CumulativeDistribution(pretension + (3 * sea.Values[0])))
            );

        Check.Near(truth, Follow(SampleSites.With(strengths, margins) + Resilience, seas).Failure, 0.1);
    }

    [Theory]
    [InlineData("", "", 1e-6)]
    [InlineData("    variables: {k: {distribution: uniform, min: 0.9, max: 1.1}}\n", "k*", 0.02)]
    public void Opposite_lines_that_fail_in_different_storms_fail_their_network(
        string variables,
        string factor,
        double tolerance
    )
    {
        string Line(int heading) =>
            $"l{heading}: {{load: '{factor}hs^2*max(0, cos((wave_dir - {heading})*pi/180))', median: 50, cov: 0.2}}";
        var site =
            $"site: test\nassets:\n  - name: a\n{variables}"
            + $"    network: {{fails_with: top, components: {{{Line(180)}, {Line(360)}, top: {{all: [l180, l360]}}}}}}\n";
        static double Fails(double load) => LogNormal.CDF(Math.Log(50), Math.Sqrt(Math.Log(1.04)), load);
        static double Both(double k) => Fails(k * 49) * Fails(k * 36);
        var truth = factor.Length == 0 ? Both(1) : Integrate.OnClosedInterval(Both, 0.9, 1.1) / 0.2;

        var service = Follow(site + Resilience, [From(180, hour: 0, hs: 7), From(90, 1, 5), From(0, 2, 6)]);

        Check.Near(truth, service.Failure, tolerance);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Outages_make_it_a_lower_bound_only_if_they_begin_in_high_seas(bool inStorms)
    {
        var hours = Enumerable
            .Range(0, 400)
            .Select(hour =>
            {
                var hs = 2 + (0.1 * (hour % 3)) + (5 * Math.Exp(-Math.Pow(((hour % 100) - 70) / 5.0, 2)));
                var isLost = inStorms ? hs > 5 : hour % 100 is > 20 and < 30;
                return At(hour, isLost ? None : hs, 10 + (hour % 2));
            });

        // The worst step is measured, since one that was only inferred makes a lower bound by itself.
        double[] worstStorm = [4, 6, 8, 10, 11];
        var measured = worstStorm.Select((hs, index) => At(400 + index, hs, 12 + index));

        Assert.Equal(inStorms, Follow(SampleSites.Jacket + Resilience, hours.Concat(measured)).IsLowerBound);
    }

    [Fact]
    public void An_inferred_storm_counts()
    {
        var chain = new StageChain(SampleSites.Jacket + Resilience + "horizons: []\n");
        chain.Push(Days(30));
        var before = chain.Service.Failure;

        chain.Push([.. Enumerable.Range(0, 6).Select(index => At(720 + index, None, 20 + (2 * index)))]);

        Assert.True(chain.Latest.Values["pf_now"] > before, $"{chain.Latest.Values["pf_now"]} {before}");
        Assert.True(chain.Service.Failure >= 0.999 * chain.Latest.Values["pf_now"]);
        Assert.True(chain.Service.IsLowerBound);
    }

    [Fact]
    public void The_order_in_which_steps_come_changes_nothing()
    {
        var site =
            SampleSites.With("r: {distribution: lognormal, mean: 16, sd: 2}", "r - largest_wave(hs, 8)") + Resilience;
        var days = Days(4).Select((each, hour) => each with { Time = TimeOf(hour + (27 * 24)) }).ToArray();

        var shuffled = Follow(site, days[70..], days[..20], days[50..70], days[20..50]);

        Assert.Equal(Follow(site, days), shuffled);
    }

    private static Observation From(double direction, int hour, double hs)
    {
        var observation = At(hour, hs);
        observation.Values[(int)SeaVariable.WaveDir] = direction;
        return observation;
    }

    private static ServiceRecord Follow(string siteFile, params IEnumerable<Observation>[] batches)
    {
        var site = SampleSites.Parse(siteFile + "horizons: []\n");
        var ingested = new StateChanges();
        var simulated = new StateChanges();
        var now = batches.SelectMany(batch => batch).Max(observation => observation.Time);
        IReadOnlyList<Message> outputs = [];
        foreach (var batch in batches)
        {
            var seas = new IngestStage().Step(site, ingested, [new Observed([.. batch], now)]);
            outputs = new SimulationStage().Step(site, simulated, seas);
            simulated.WriteBack();
        }

        return outputs.OfType<Assessment>().Last().Service;
    }
}
