using System.Numerics;
using Plimsoll.Hosting;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Sites;

/// <summary>A body that follows the surface, written with each of the usual mistakes.</summary>
public class RaoFileTests
{
    [Theory]
    [InlineData(1, 1, "rotations: radians, phases: lead", null)]
    [InlineData(57.3, -1, "rotations: degrees, phases: lag", null)]
    [InlineData(57.3, 1, "rotations: radians, phases: lead", "Check 'rotations'")]
    [InlineData(1, 1, "rotations: degrees, phases: lead", "Check 'rotations'")]
    [InlineData(1, -1, "rotations: radians, phases: lead", "sign of its 'phases'")]
    [InlineData(1, 1, "rotations: radians, phases: lead, head_sea: 0", "Check 'head_sea'")]
    [InlineData(1, 1, "rotations: radians", "must state its conventions")]
    public void A_wrong_unit_or_sign_is_named(double unit, int sign, string keys, string fault)
    {
        var rows = Values(unit, sign)
            .Select(row =>
                $"{row.Period},{row.Heading},{row.Mode},{row.Value.Magnitude},{double.RadiansToDegrees(row.Value.Phase)}"
            );

        Expect(fault, "hull.csv", rows.Prepend("period,heading,mode,amplitude,phase"), keys);
    }

    [Theory]
    [InlineData(1, "heading: 0", null)]
    [InlineData(100, "heading: 0", "'length_scale' (ULEN)")]
    [InlineData(100, "length_scale: 100", null)]
    public void WAMIT_s_length_scale_is_checked(double unit, string keys, string fault)
    {
        var rows = Values(unit, sign: 1)
            .Select(row =>
                $"{row.Period} {row.Heading} {row.Mode} {row.Value.Magnitude} {double.RadiansToDegrees(row.Value.Phase)} "
                + $"{row.Value.Real} {row.Value.Imaginary}"
            );

        Expect(fault, "hull.4", rows, keys);
    }

    private static void Expect(string fault, string name, IEnumerable<string> lines, string keys)
    {
        using var scratch = new Scratch();
        var site = $$$"""
            site: test
            assets:
              - name: a
                vessel: {raos: '{{{scratch.Write(name, string.Join('\n', lines))}}}', {{{keys}}}}
                motions: {roll: {mode: roll, statistic: sigma}}
                limit_states: {roll: "5 - roll(hs, tp)"}
            """;

        var errors = SiteLoader.Parse("site.yaml", site).Errors;

        Assert.Equal(fault is null ? 0 : 1, errors.Count);
        Assert.All(errors, error => Assert.Contains(fault, error));
    }

    private static IEnumerable<(int Period, int Heading, int Mode, Complex Value)> Values(double unit, int sign)
    {
        foreach (var period in (int[])[8, 12, 20, 30])
        {
            var slope = new Complex(0, sign * unit * Math.Pow(Math.Tau / period, 2) / 9.81);
            foreach (var heading in (int[])[0, 90, 180])
            {
                yield return (period, heading, 3, 1);
                yield return (period, heading, 4, -slope * double.SinPi(heading / 180.0));
                yield return (period, heading, 5, slope * double.CosPi(heading / 180.0));
            }
        }
    }
}
