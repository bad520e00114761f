using System.Text.RegularExpressions;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Hosting;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Sites;

public class RepetitionTests
{
    private const string Head = "site: test\nassets:\n  - name: a\n";

    [Fact]
    public void Like_parts_stated_once_are_the_asset_that_is_written_out()
    {
        var repeated = Parse(
            """
                repeat: {i: {x: [-3, 4], next: [2, 1]}}
                variables:
                  r$i: {distribution: normal, mean: $x, sd: 1}
                formulas: {t$i_fore: $x^2*hs}
                limit_states: {line$i: r$i + r$next - t$i_fore}
                network:
                  fails_with: top
                  components:
                    c$i: {load: t$i_fore, median: 100, cov: 0.1}
                    top: {all: [c$i]}
            """
        );
        var written = Parse(
            """
                variables:
                  r1: {distribution: normal, mean: -3, sd: 1}
                  r2: {distribution: normal, mean: 4, sd: 1}
                formulas: {t1_fore: (-3)^2*hs, t2_fore: 4^2*hs}
                limit_states: {line1: r1 + r2 - t1_fore, line2: r2 + r1 - t2_fore}
                network:
                  fails_with: top
                  components:
                    c1: {load: t1_fore, median: 100, cov: 0.1}
                    c2: {load: t2_fore, median: 100, cov: 0.1}
                    top: {all: [c1, c2]}
            """
        );

        Assert.Equal(written.Fingerprint, repeated.Fingerprint);
        Assert.Equal(["line1", "line2"], repeated.LimitStateNames);
    }

    [Fact]
    public void Two_of_twelve_lines_fail_by_the_binomial_law()
    {
        var asset = Parse(
            """
                repeat: {i: 12}
                network:
                  fails_with: top
                  components:
                    line$i: {probability: 0.1}
                    top: {at_least: 2, of: [line$i]}
            """
        );

        var expected = 1 - Math.Pow(0.9, 12) - (12 * 0.1 * Math.Pow(0.9, 11));
        Assert.Equal(expected, asset.Network!.Graph.Probabilities([])[^1], 1e-12);
    }

    [Theory]
    [InlineData("{i: 3}", "g: 9 - $i", "End the entry's name in $i")]
    [InlineData("{i: 3}", "g$i: 9 - $j", "$j is not stated under assets[0].repeat")]
    [InlineData("{i: 101}", "g$i: 9 - hs", "from 1 to 100")]
    [InlineData("{i: 51}", "g$i: 9 - hs", "at most 50 entries")]
    [InlineData("{i: {x: [1, 2], y: [1]}}", "g$i: 9 - hs", "must be a list of 2")]
    [InlineData("{i: {x: [1 + 1]}}", "g$i: 9*$x", "a number or a name")]
    [InlineData("{i: 2, j: {i: [1]}}", "g$i: 9 - hs", "a name of its own")]
    [InlineData("{a: 100, b: 100, c: 100, d: 100, e: 100}", "g$a$b$c$d$e: 9 - hs", "when it is written out")]
    public void A_faulty_series_is_refused_with_its_cause(string repeat, string limitState, string words)
    {
        var file = SiteLoader.Parse("site.yaml", $"{Head}    repeat: {repeat}\n    limit_states:\n      {limitState}");

        Assert.Contains(file.Errors, error => error.Contains(words, StringComparison.Ordinal));
    }

    [Fact]
    public void The_words_of_the_language_stay_free_as_a_users_own_names()
    {
        var asset = Parse(
            """
                variables: {and: 1, or: 2, not: 4, hypot: 8, repeat: 16}
                formulas: {sector: 32, interp: not - and}
                limit_states: {price in $i: and + or + not + hypot + repeat + sector + interp}
            """
        );

        Assert.Equal([66], Margins(asset, SeaVariables.Unknown()));
        Assert.Equal(["price in $i"], asset.LimitStateNames);
    }

    [Theory]
    [InlineData("jacket.yaml", "rsr: .*", "rsr: sector(d, [1.8, 2.1, 1.9, 2.1, 1.8, 2.1, 1.9, 2.1])")]
    [InlineData(
        "fpso.yaml",
        "(?s)    variables:.*",
        """
                repeat:
                  i: {angle: [40, 50, 130, 140, 220, 230, 310, 320]}
                  n: {h: [0, 45, 90, 135, 180]}
                variables:
                  heading: 225
                  k: 2.8e5
                  mbl$i: {distribution: lognormal, mean: 14000, sd: 900}
                motions:
                  roll$h: {rao: roll.csv, column: h$h}
                  drift: {drift: surge-drift.csv, mass: 1e8, stiffness: 2.8e5, damping: 0.1}
                formulas:
                  off_bow: angle_between(wave_dir, heading)
                  roll: lookup(off_bow, [22.5, 67.5, 112.5, 157.5], [roll180(hs,tp), roll135(hs,tp), roll90(hs,tp), roll45(hs,tp), roll0(hs,tp)])
                  pushed: 1100*wind_pressure(wind_speed, 0, 25, 0.12)/k
                  t$i: 1500*exp(0.09*(drift(hs,tp)*cos((wave_dir-$angle)*pi/180) + pushed*cos((wind_dir-$angle)*pi/180)))
                limit_states:
                  roll_limit: 25 - roll
                  line$i: mbl$i - t$i
            """
    )]
    public void A_real_asset_needs_no_nested_if_and_keeps_its_margins(string file, string pattern, string replacement)
    {
        var path = TestData.Path($"cases/sites/{file}");
        var text = File.ReadAllText(path);
        var shorter = Regex.Replace(text, pattern, _ => replacement);
        var before = SiteLoader.Parse(path, text).Site!.Assets[0];
        var after = SiteLoader.Parse(path, shorter).Site!.Assets[0];

        Assert.DoesNotContain("if(", shorter);
        Assert.Equal(2, after.Structure.PerStep.Count(input => after.DrawSlots.Contains(input.Slots[0])));
        for (var direction = 0; direction <= 360; direction++)
        {
            var sea = Array.ConvertAll(SeaVariables.All, variable => variable.IsDirection() ? direction : 9.0);
            Assert.Equal(Margins(before, sea), Margins(after, sea));
        }
    }

    private static Asset Parse(string rest) => SampleSites.Parse(Head + rest).Assets[0];

    // Each limit state's margin at one point of the random variables.
    private static double[] Margins(Asset asset, double[] sea)
    {
        var structure = asset.Structure;
        var problem = structure.InOneStep(structure.SetEnvironment(structure.NewBatch(), sea));
        var random = new RandomStream(1);
        var scores = problem.NewPoints(1);
        foreach (var score in scores)
        {
            score[0] = random.Normal();
        }

        var margins = new double[problem.Modes];
        for (var mode = 0; mode < margins.Length; mode++)
        {
            problem.Evaluate(scores, margins.AsSpan(mode, 1), mode);
        }

        return margins;
    }
}
