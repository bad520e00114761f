using MathNet.Numerics.Distributions;
using Plimsoll.Hosting;
using Plimsoll.Reliability.Networks;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Structures;

/// <summary>Failure networks, against the recomputed examples of Fu (2020) and against enumeration.</summary>
public sealed class NetworkTests : LiveFixture
{
    private const string Pumps = """
        site: bering
        feeds:
          - ndbc: 46035
        assets:
          - name: rig
            network:
              fails_with: flooding
              components:
                window: {load: hs, median: 6, cov: 0.2}
                pump_a: {probability: 0.1}
                pump_b: {probability: 0.1}
                flooding: {all: [window, pump_a, pump_b]}
        alerts: [{name: pumps, when: pf_of_pump_a, above: 0.5}]
        """;

    // Each section of the Ocean Ranger: its loads as actual/permissible@cov, its printed probability, and the
    // recomputed one.
    private static readonly (string Name, string Loads, double Printed, double Recomputed)[] Ranger =
    [
        ("derrick1", "2.84/3.51@0.036", 1.89e-4, 1.886e-4),
        ("derrick2", "2.69/3.33@0.036", 1.59e-4, 1.588e-4),
        ("derrick3", "2.52/3.11@0.036", 2.20e-4, 2.196e-4),
        ("derrick4", "2.28/2.82@0.036", 1.74e-4, 1.742e-4),
        ("deck", "2.07/2.56@0.036 4.21/13.10@0.30", 1.17e-5, 1.095e-5),
        ("corner1", "1.86/2.30@0.036 3.88/6.17@0.15", 3.93e-5, 3.887e-5),
        ("corner2", "1.36/1.69@0.036 3.41/5.09@0.15", 3.82e-5, 3.795e-5),
        ("corner3", "2.88/4.32@0.15 3.75/4.24@0.017", 1.73e-7, 1.720e-7),
        ("corner4", "2.44/3.69@0.15 4.66/5.15@0.017", 6.32e-5, 6.295e-5),
        ("middle1", "1.86/2.30@0.036 2.10/4.13@0.20", 2.53e-5, 2.479e-5),
        ("middle2", "1.36/1.69@0.036 1.79/3.30@0.20", 2.39e-5, 2.354e-5),
        ("middle3", "1.63/2.85@0.20 3.75/4.24@0.017", 1.55e-7, 1.536e-7),
        ("middle4", "1.48/2.49@0.20 4.66/5.15@0.017", 7.37e-5, 7.335e-5),
        ("pontoon", "3.67/5.58@0.15 5.51/6.00@0.014", 2.74e-5, 2.732e-5),
        ("portlight", "2.02/2.17@0.20", 0.9757, 0.97548),
    ];

    public static TheoryData<string, double> Sections =>
        [
            .. Ranger.Select(section => (section.Loads, section.Recomputed)),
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
        Check.Near(expected, Solve($"top: {{{Loads(loads)}}}", "fu2020")["top"], 1e-3);

    [Theory]
    [InlineData("0.8/1@0.2", 2.77097e-4)]
    [InlineData("1/1@0.2", 0.01)]
    [InlineData("1.25/1@0.2", 0.115147)]
    [InlineData("2.02/2.17@0.20", 0.0035937)]
    [InlineData("0.538/2.15@0.222 4.53/7.02@0.295", 6.08304e-5)]
    public void A_section_as_its_method_is_stated_fails_by_either_load(string loads, double expected) =>
        Check.Near(expected, Solve($"top: {{{Loads(loads)}}}")["top"], 2e-5);

    [Fact]
    public void The_Ocean_Ranger_from_its_printed_sections()
    {
        Dictionary<string, double> With(double link, double lumped = 0, double portlight = 0.9757) =>
            Solve(
                OceanRanger(
                    name =>
                        $"probability: {(name == "portlight" ? portlight : Array.Find(Ranger, section => section.Name == name).Printed)}",
                    link,
                    lumped
                )
            );

        var usual = With(0.8);

        Assert.All(
            [
                ("derrick", 7.41795e-4),
                ("corner", 1.40867e-4),
                ("middle", 1.23051e-4),
                ("pontoon", 2.00081e-4),
                ("derrick4", 2.89405e-4),
                ("corner4", 6.90001e-5),
                ("middle4", 7.68816e-5),
            ],
            row => Check.Near(row.Item2, usual[row.Item1], 1e-5)
        );
        Assert.All(
            [
                (0.780642, usual["support"]),
                (0.780807, usual["top"]),
                (0.781015, With(0.8, 0.0017)["support"]),
                (0.781180, With(0.8, 0.0017)["top"]),
                (0.975727, With(1)["top"]),
            ],
            row => Assert.Equal(row.Item1, row.Item2, 1e-6)
        );
        Check.Near(1.12667e-3, With(0.8, portlight: 0)["top"], 1e-5);
    }

    [Fact]
    public async Task The_Ocean_Ranger_from_its_loads_raises_no_alarm_as_its_method_is_stated_and_the_thesis_s_figure_is_labelled()
    {
        var components = OceanRanger(name => Loads(Array.Find(Ranger, section => section.Name == name).Loads), 0.8, 0);

        var (thesis, outcome) = await Weather.ReplayAsync(Site(components, "fu2020"), Weather.Days(1)[..1]);

        Check.Near(0.002875, Solve(components)["top"], 0.01);
        Assert.Equal(0.7808, thesis.Rows[0]["pf_now"].Value, 0.001);
        Assert.Contains("network:thesis_convention", thesis.Rows[0].Status);
        Assert.Contains("Decide nothing", outcome.Error);
    }

    [Theory]
    [InlineData(new[] { 2.18e-5, 2.58e-5, 2.36e-5 }, 2.68e-5, 7.120e-5, 9.249e-5)]
    [InlineData(new[] { 2.66e-5, 2.77e-5, 2.31e-5 }, 2.26e-5, 7.740e-5, 8.023e-5)]
    public void The_two_smaller_rigs(double[] column, double section, double ofColumn, double ofPontoon)
    {
        var found = Solve(
            $"c1: {{probability: {column[0]}}}, c2: {{probability: {column[1]}, any: {{c1: 0.48}}}}, c3: {{probability: {column[2]}, any: {{c2: 0.36}}}}, column: {{any: [c1, c2, c3]}}, "
                + $"p1: {{probability: {section}}}, p2: {{probability: {section}}}, p3: {{probability: {section}}}, pontoon: {{any: {{p1: 1, p2: 1, p3: 1, c3: 0.33}}}}, top: {{any: [column, pontoon]}}"
        );

        Check.Near(ofColumn, found["column"], 0.002);
        Check.Near(ofPontoon, found["pontoon"], 0.002);
    }

    [Theory]
    [InlineData(new[] { 1.07e-4, 1.04e-4, 1.17e-4, 8.79e-5 }, 4.158e-4)]
    [InlineData(new[] { 1.23e-5, 1.15e-5, 2.91e-8, 4.69e-5 }, 7.073e-5)]
    [InlineData(new[] { 4.158e-4, 1.64e-5, 7.073e-5, 6.4e-5 }, 5.669e-4)]
    [InlineData(new[] { 2.66e-5, 2.53e-5, 2.56e-5 }, 7.750e-5)]
    public void A_part_that_fails_with_any_of_its_sections(double[] sections, double expected) =>
        Check.Near(
            expected,
            Solve(
                $"{string.Concat(sections.Select((chance, i) => $"s{i}: {{probability: {chance}}}, "))}top: {{any: [{string.Join(", ", sections.Select((_, i) => $"s{i}"))}]}}"
            )["top"],
            2e-4
        );

    [Theory]
    [InlineData(4.63, 1.8283e-6)]
    [InlineData(4.59, 2.2162e-6)]
    public void A_component_at_a_given_reliability_index(double index, double expected) =>
        Check.Near(
            expected,
            Solve($"top: {{load: 1, median: {Math.Exp(index * Math.Sqrt(Math.Log(1.04)))}, cov: 0.2}}")["top"],
            1e-4
        );

    [Fact]
    public void Random_networks_with_shared_causes_and_evidence_agree_with_enumeration()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 60; trial++)
        {
            Component[] components =
            [
                .. Enumerable
                    .Range(0, 10)
                    .Select(i =>
                    {
                        int[] parents = [.. Enumerable.Range(0, i).Where(_ => random.Next(i) < 2).Take(3)];
                        var tabled = random.Next(2) == 0;
                        return new Component($"c{i}")
                        {
                            Chance = random.Next(2) * random.NextDouble() / 3,
                            Parents = parents,
                            Links = tabled ? [] : Array.ConvertAll(parents, _ => Math.Min(1, 2 * random.NextDouble())),
                            Table = tabled
                                ? [.. Enumerable.Range(0, 1 << parents.Length).Select(_ => random.NextDouble())]
                                : null,
                        };
                    }),
            ];
            var evidence =
                trial % 2 == 0 ? [] : new Dictionary<string, bool> { [$"c{random.Next(10)}"] = random.Next(2) == 0 };
            double Failure(Component component, int state) =>
                evidence.TryGetValue(component.Name, out var failed)
                    ? (failed ? 1 : 0)
                    : 1
                        - (
                            (1 - component.Chance)
                            * (
                                component.Table is { } table
                                    ? 1
                                        - table[
                                            component
                                                .Parents.Select((parent, bit) => (state >> parent & 1) << bit)
                                                .Sum()
                                        ]
                                    : component
                                        .Parents.Zip(component.Links)
                                        .Aggregate(1.0, (stands, link) =>
                                            stands * (1 - (link.Second * (state >> link.First & 1)))
                                        )
                            )
                        );
            var joint = Enumerable
                .Range(0, 1024)
                .Select(state =>
                    components
                        .Index()
                        .Aggregate(1.0, (p, each) =>
                            p
                            * (
                                (state >> each.Index & 1) == 1
                                    ? Failure(each.Item, state)
                                    : 1 - Failure(each.Item, state)
                            )
                        )
                )
                .ToList();

            var found = new FailureNetwork(components, 9).Given(evidence).Probabilities([]);

            Assert.All(found.Index(), each =>
                Assert.Equal(joint.Where((_, state) => (state >> each.Index & 1) == 1).Sum(), each.Item, 1e-12)
            );
        }
    }

    [Fact]
    public async Task Every_figure_of_a_network_is_that_of_the_same_structure_written_as_limit_states()
    {
        const string Both = """
            site: test
            assets:
              - name: network
                network: {fails_with: top, components: {leg: {load: hs, median: 12, cov: 0.1}, mast: {load: wind_speed, median: 27, cov: 0.1}, top: {any: [leg, mast]}}}
              - name: formulas
                variables: {leg: {distribution: lognormal, mean: 12.05985, sd: 1.205985}, mast: {distribution: lognormal, mean: 27.13466, sd: 2.713466}}
                limit_states: {a: leg - hs, b: mast - wind_speed}
            """;

        var table = (await Weather.ReplayAsync(Both, Weather.Days(380))).Table;

        var pairs = table.Of("network").Zip(table.Of("formulas")).ToList();
        Assert.All(pairs.Where(pair => pair.Second["pf_now"] > 1e-6), pair =>
            Check.Near(pair.Second["pf_now"].Value, pair.First["pf_now"].Value, 0.05)
        );
        Check.Near(pairs[^1].Second["pf_year"].Value, pairs[^1].First["pf_year"].Value, 0.15);
        Assert.All(["pf_window", "pf_next_6h", "pf_next_24h"], figure =>
            Check.Near(
                pairs[^5000..].Sum(pair => pair.Second[figure].Value),
                pairs[^5000..].Sum(pair => pair.First[figure].Value),
                0.15
            )
        );
    }

    [Fact]
    public async Task A_component_under_a_random_load_is_averaged_over_it()
    {
        var site = Site("top: {load: scatter*hs, median: 10, cov: 0.2}")
            .Replace(
                "network:",
                "variables: {scatter: {distribution: lognormal, mean: 1.019804, sd: 0.203961, per: step}}, network:"
            );

        var row = (await Weather.ReplayAsync(site, [new(Weather.Start, 4, 10)])).Table.Rows[0];

        var exact = Normal.CDF(0, 1, Math.Log(0.4) / Math.Sqrt(2 * Math.Log(1.04)));
        Check.Near(exact, row["pf_of_top"].Value, 1e-3);
        Check.Near(exact, row["pf_now"].Value, 0.05);
    }

    [Fact]
    public async Task Evidence_changes_every_figure_at_once_outlasts_a_restart_and_can_be_withdrawn()
    {
        string[] figures = ["pf_now", "pf_window", "pf_next_6h"];
        static Task<Outcome> RecordAsync(Service service, params string[] what) =>
            Cli.RunAsync(["record", "evidence", "bering", "rig", .. what, "--url", $"{service.Http.BaseAddress}"]);
        var hours = Weather.Days(40);
        double[] before;
        await using (var first = await StartOnAsync(hours, Pumps))
        {
            var site = await first.GetAsync("sites/bering");
            before = Array.ConvertAll(figures, figure => site.Number($"assets.0.current.{figure}"));
            (await RecordAsync(first, "pump_c", "failed")).Refused("no such component");
            (await RecordAsync(first, "window", "working")).Refused("can still fail");
            (await RecordAsync(first, "pump_a", "failed")).Succeeded();

            site = await first.UntilAsync("sites/bering", state =>
                state.At("assets.0.current.status").Contains("network:out_of_service(pump_a)")
            );
            Check.Near(10 * before[0], site.Number("assets.0.current.pf_now"), 1e-4);
            Assert.All([1, 2], i => Assert.InRange(site.Number($"assets.0.current.{figures[i]}") / before[i], 6, 16));
            Assert.Equal("pumps", site.At("alerts.0.alert"));
        }

        await using var second = await RunAsync(Pumps);
        (await RecordAsync(second, "pump_b", "failed")).Succeeded();
        Check.Near(
            100 * before[0],
            (
                await second.UntilAsync("sites/bering", state => state.Number("assets.0.current.pf_of_pump_b") == 1)
            ).Number("assets.0.current.pf_now"),
            1e-4
        );
        (await RecordAsync(second, "pump_a", "unknown")).Succeeded();
        await second.UntilAsync("sites/bering", state =>
            state.Number("assets.0.current.pf_of_pump_a") == 0.1 && state.At("alerts") == "[]"
        );
    }

    [Theory]
    [InlineData("top: {any: [a]}, a: {any: [top]}", "a cause of itself")]
    [InlineData("top: {any: [pump]}, pumps: {probability: 0.1}", "Did you mean 'pumps'")]
    [InlineData("top: {given: [a], table: [0, 0.5, 1]}, a: {probability: 0.1}", "a list of 2")]
    [InlineData("top: {load: hs, cov: 0.1}", "has no 'permissible'")]
    [InlineData("top: {load: \"wavelength(tp)\", median: 1, cov: 0.1}", "wavelength(period, depth)")]
    public void A_fault_is_named(string components, string words) =>
        Assert.Contains(words, Assert.Single(SiteLoader.Parse("s.yaml", Site(components)).Errors));

    private static string Site(string components, string convention = "standard") =>
        $"site: test\nassets:\n  - {{name: a, network: {{fails_with: top, convention: {convention}, components: {{{components}}}}}}}";

    private static string Loads(string loads) =>
        $"loads: [{string.Join(", ", loads.Split(' ').Select(load => load.Split('/', '@')).Select(parts => $"{{load: {parts[0]}, permissible: {parts[1]}, cov: {parts[2]}}}"))}]";

    private static Dictionary<string, double> Solve(string components, string convention = "standard")
    {
        var asset = SampleSites.Parse(Site(components, convention)).Assets[0];
        return asset
            .Network.Graph.Components.Zip(
                ComponentFailure.InOneStep(asset.Network.Graph, asset.Structure, [], new RandomStream(1))
            )
            .ToDictionary(each => each.First.Name, each => each.Second.Value);
    }

    private static string OceanRanger(Func<string, string> own, double link, double lumped)
    {
        string Chain(string name, params double[] links) =>
            $"{name}1: {{{own($"{name}1")}}}, "
            + string.Concat(
                links.Select(
                    (debris, i) => $"{name}{i + 2}: {{{own($"{name}{i + 2}")}, any: {{{name}{i + 1}: {debris}}}}}, "
                )
            )
            + $"{name}: {{any: [{name}1, {name}2, {name}3, {name}4]}}, ";
        return Chain("derrick", 0.51, 0.43, 0.35)
            + Chain("corner", 0.48, 0.36, 0.28)
            + Chain("middle", 0.46, 0.34, 0.26)
            + string.Join(
                ", ",
                $"p1: {{{own("pontoon")}, any: {{corner4: 0.45}}}}",
                $"p2: {{{own("pontoon")}, given: [p1, middle4], table: [0, 0.52, 0.33, 0.75]}}",
                $"p3: {{{own("pontoon")}, given: [p2, middle4], table: [0, 0.52, 0.33, 0.75]}}",
                $"p4: {{{own("pontoon")}, given: [p3, corner4], table: [0, 0.52, 0.45, 0.92]}}",
                "pontoon: {any: [p1, p2, p3, p4]}",
                $"portlight: {{{own("portlight")}}}",
                $"panel: {{probability: {lumped}, any: {{portlight: {link}}}}}",
                "list: {at_least: 1, of: [panel, pontoon]}",
                "locker: {any: [corner, list]}",
                "support: {any: [locker, corner, middle]}",
                $"deck: {{{own("deck")}, given: [derrick, support], table: [0, 0.32, 0.41, 0.76]}}",
                "top: {any: [pontoon, support, derrick, deck]}"
            );
    }
}
