using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Structures;

/// <summary>Failure networks, against the recomputed examples of Fu (2020).</summary>
public class RigNetworkTests
{
    public static TheoryData<string, double> Sections =>
        [
            .. OceanRanger.Sections.Select(section => (section.Loads, section.Recomputed)),
            ("2.19/3.42@0.074", 1.071e-4),
            ("2.08/3.25@0.074", 1.040e-4),
            ("1.95/3.04@0.074", 1.173e-4),
            ("1.78/2.79@0.074", 8.784e-5),
            ("1.37/2.14@0.074 2.41/3.43@0.1", 1.199e-5),
            ("1.00/1.57@0.074 2.17/3.05@0.1", 1.121e-5),
            ("0.406/0.775@0.101", 2.182e-5),
            ("0.298/0.569@0.108 3.01/4.53@0.132", 2.576e-5),
            ("2.48/3.83@0.068", 2.364e-5),
            ("3.05/5.17@0.083", 2.682e-5),
            ("0.538/2.15@0.222 4.53/7.02@0.295", 2.659e-5),
            ("0.395/1.58@0.222 4.07/5.99@0.295", 2.768e-5),
            ("0.836/3.34@0.220", 2.661e-5),
            ("0.774/3.10@0.220", 2.534e-5),
            ("0.692/2.77@0.220", 2.562e-5),
            ("0.610/2.44@0.220", 2.599e-5),
        ];

    [Theory]
    [MemberData(nameof(Sections))]
    public void A_section_under_the_conventions_of_the_thesis(string loads, double expected) =>
        Check.Near(expected, SampleNetworks.Solve($"top: {{{SampleNetworks.Loads(loads)}}}", "fu2020")["top"], 1e-3);

    [Theory]
    [InlineData("0.8/1@0.2", 2.77097e-4)]
    [InlineData("1/1@0.2", 0.01)]
    [InlineData("1.25/1@0.2", 0.115147)]
    [InlineData("2.02/2.17@0.20", 0.0035937)]
    [InlineData("0.538/2.15@0.222 4.53/7.02@0.295", 6.08304e-5)]
    public void A_section_as_its_method_is_stated_fails_by_either_load(string loads, double expected) =>
        Check.Near(expected, SampleNetworks.Solve($"top: {{{SampleNetworks.Loads(loads)}}}")["top"], 2e-5);

    [Fact]
    public void The_Ocean_Ranger_from_its_printed_sections()
    {
        var usual = SampleNetworks.Solve(OceanRanger.FromPrinted(link: 0.8));
        var withLumpedCauses = SampleNetworks.Solve(OceanRanger.FromPrinted(link: 0.8, lumped: 0.0017));
        var withSureLink = SampleNetworks.Solve(OceanRanger.FromPrinted(link: 1));
        var withSoundPortlight = SampleNetworks.Solve(OceanRanger.FromPrinted(link: 0.8, portlight: 0));

        Check.Near(7.41795e-4, usual["derrick"], 1e-5);
        Check.Near(1.40867e-4, usual["corner"], 1e-5);
        Check.Near(1.23051e-4, usual["middle"], 1e-5);
        Check.Near(2.00081e-4, usual["pontoon"], 1e-5);
        Check.Near(2.89405e-4, usual["derrick4"], 1e-5);
        Check.Near(6.90001e-5, usual["corner4"], 1e-5);
        Check.Near(7.68816e-5, usual["middle4"], 1e-5);
        Assert.Equal(0.780642, usual["support"], 1e-6);
        Assert.Equal(0.780807, usual["top"], 1e-6);
        Assert.Equal(0.781015, withLumpedCauses["support"], 1e-6);
        Assert.Equal(0.781180, withLumpedCauses["top"], 1e-6);
        Assert.Equal(0.975727, withSureLink["top"], 1e-6);
        Check.Near(1.12667e-3, withSoundPortlight["top"], 1e-5);
    }

    [Theory]
    [InlineData(new[] { 2.18e-5, 2.58e-5, 2.36e-5 }, 2.68e-5, 7.120e-5, 9.249e-5)]
    [InlineData(new[] { 2.66e-5, 2.77e-5, 2.31e-5 }, 2.26e-5, 7.740e-5, 8.023e-5)]
    public void The_two_smaller_rigs(double[] column, double section, double ofColumn, double ofPontoon)
    {
        string[] components =
        [
            $"c1: {{probability: {column[0]}}}",
            $"c2: {{probability: {column[1]}, any: {{c1: 0.48}}}}",
            $"c3: {{probability: {column[2]}, any: {{c2: 0.36}}}}",
            "column: {any: [c1, c2, c3]}",
            $"p1: {{probability: {section}}}",
            $"p2: {{probability: {section}}}",
            $"p3: {{probability: {section}}}",
            "pontoon: {any: {p1: 1, p2: 1, p3: 1, c3: 0.33}}",
            "top: {any: [column, pontoon]}",
        ];

        var found = SampleNetworks.Solve(string.Join(", ", components));

        Check.Near(ofColumn, found["column"], 0.002);
        Check.Near(ofPontoon, found["pontoon"], 0.002);
    }

    [Theory]
    [InlineData(new[] { 1.07e-4, 1.04e-4, 1.17e-4, 8.79e-5 }, 4.158e-4)]
    [InlineData(new[] { 1.23e-5, 1.15e-5, 2.91e-8, 4.69e-5 }, 7.073e-5)]
    [InlineData(new[] { 4.158e-4, 1.64e-5, 7.073e-5, 6.4e-5 }, 5.669e-4)]
    [InlineData(new[] { 2.66e-5, 2.53e-5, 2.56e-5 }, 7.750e-5)]
    public void A_part_that_fails_with_any_of_its_sections(double[] sections, double expected)
    {
        var components = string.Join(", ", sections.Select((chance, i) => $"s{i}: {{probability: {chance}}}"));
        var names = string.Join(", ", sections.Select((_, i) => $"s{i}"));

        var found = SampleNetworks.Solve($"{components}, top: {{any: [{names}]}}");

        Check.Near(expected, found["top"], 2e-4);
    }

    [Theory]
    [InlineData(4.63, 1.8283e-6)]
    [InlineData(4.59, 2.2162e-6)]
    public void A_component_at_a_given_reliability_index(double index, double expected)
    {
        var median = Math.Exp(index * Math.Sqrt(Math.Log(1.04)));

        var found = SampleNetworks.Solve($"top: {{load: 1, median: {median}, cov: 0.2}}");

        Check.Near(expected, found["top"], 1e-4);
    }
}
