using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Feeds;

/// <summary>
/// One true series, written in random ways, is read as the truth or refused, and never as another number.
/// </summary>
public class RandomLayoutTests
{
    private const int Seeds = 400;
    private const int Hours = 6;
    private const double Knot = 1852.0 / 3600;

    private static readonly DateTime Start = new(2021, 3, 13, 21, 0, 0);
    private static readonly Feed Plain = new("f", null);

    // Each variable's ways of being written, of which one is drawn. A way may take several columns.
    private static readonly Column[][][] Ways =
    [
        [
            [new("Hm0", "m", sea => sea.Hs)],
            [new("Significant wave height", "ft", sea => sea.Hs / 0.3048)],
            [new("Hs total", "cm", sea => 100 * sea.Hs)],
            [new("swh", "", sea => sea.Hs)],
            [new("sea_surface_wave_significant_height", "meters", sea => sea.Hs)],
        ],
        [
            [new("Tp", "s", sea => sea.Tp)],
            [new("pp1d", "", sea => sea.Tp)],
            [new("fp", "Hz", sea => 1 / sea.Tp)],
            [new("Peak frequency", "rad/s", sea => 2 * Math.PI / sea.Tp)],
        ],
        [
            [new("Mean wave direction", "deg", sea => sea.WaveFrom)],
            [new("wave_to_direction", "degree", sea => (sea.WaveFrom + 180) % 360)],
            [new("Wave direction (towards)", "rad", sea => (sea.WaveFrom + 180) % 360 * Math.PI / 180)],
        ],
        [
            [new("WSPD", "kn", sea => sea.Wind / Knot), new("WDIR", "deg", sea => sea.WindFrom)],
            [
                new("u10", "m/s", sea => -East(sea.Wind, sea.WindFrom)),
                new("v10", "m/s", sea => -North(sea.Wind, sea.WindFrom)),
            ],
            [
                new("eastward_wind", "km/h", sea => -3.6 * East(sea.Wind, sea.WindFrom)),
                new("northward_wind", "kn", sea => -North(sea.Wind, sea.WindFrom) / Knot),
            ],
            [
                new("Wind speed at 100 m", "m/s", sea => sea.Wind * Math.Pow(10, 0.11)),
                new("wind_to_direction", "deg", sea => (sea.WindFrom + 180) % 360),
            ],
        ],
        [
            [
                new("Current speed", "cm/s", sea => 100 * sea.Current),
                new("Current direction", "deg", sea => sea.CurrentTo),
            ],
            [
                new("uo", "m s-1", sea => East(sea.Current, sea.CurrentTo)),
                new("vo", "m s-1", sea => North(sea.Current, sea.CurrentTo)),
            ],
        ],
        [
            [new("ATMP", "hPa", sea => sea.Pressure)],
            [new("msl", "", sea => 100 * sea.Pressure)],
            [new("Pressure", "kPa", sea => sea.Pressure / 10)],
        ],
    ];

    private static readonly Column[] Decoys =
    [
        new("Hs swell", "m", _ => 0.7),
        new("hs_sea", "m", _ => 0.8),
        new("Wave height (swell)", "m", _ => 0.9),
        new("wind_wave_height", "m", _ => 1.1),
        new("Hs daily max", "m", _ => 12),
        new("Mean wave height", "m", _ => 1.2),
        new("tp", "mm", _ => 2.2),
        new("Tp wind sea", "s", _ => 4),
        new("Mean period", "s", _ => 5),
        new("Wind sea direction", "deg", _ => 33),
        new("Swell wave direction", "deg", _ => 44),
        new("Wind speed min", "m/s", _ => 1),
        new("Wind speed (apparent)", "m/s", _ => 2),
        new("wind_direction_std", "deg", _ => 7),
        new("Water pressure", "kPa", _ => 99),
    ];

    [Fact]
    public void The_result_is_the_truth_or_a_clear_refusal()
    {
        var readCount = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var truth = Enumerable.Range(0, Hours).Select(hour => Sea.Draw(random, hour)).ToArray();
            var columns = Ways.Where(_ => random.Next(4) > 0).SelectMany(ways => Pick(random, ways)).ToArray();
            var text = Write(random, truth, [.. columns, .. Decoys.Where(_ => random.Next(4) == 0)]);
            try
            {
                var file = Samples.Read(text).ForFeed(Plain, "Choose one.");
                var valueCount = CountTrueValues(file, truth, $"Seed {seed}:\n{text}");
                Assert.True(valueCount == Hours * columns.Length, $"Seed {seed} lost values in silence:\n{text}");
                readCount++;
            }
            catch (BadInputException refusal)
            {
                var cause = columns.Length == 0 ? "no column was recognised|no table was found" : "Choose one";
                Assert.True(Regex.IsMatch(refusal.Message, cause), $"Seed {seed}: {refusal.Message}\n{text}");
            }
        }

        // Two layouts in six hold several series, and must be refused.
        Assert.InRange(readCount, Seeds * 0.6, Seeds * 0.75);
    }

    private static int CountTrueValues(FeedFile file, Sea[] truth, string context)
    {
        var count = 0;
        foreach (var row in Observation.SortAndMerge(file.Observations))
        {
            var sea = Array.Find(truth, each => each.Time == DateTime.UnixEpoch.AddSeconds(row.Time));
            Assert.True(sea is not null, context);
            foreach (var variable in SeaVariables.All.Where(each => !double.IsNaN(row.Values[(int)each])))
            {
                var value = row.Values[(int)variable];
                Assert.True(Math.Abs(value - sea.ValueOf(variable)) < 0.01, $"{variable} is {value}. {context}");
                count++;
            }
        }

        return count;
    }

    private static string Write(Random random, Sea[] truth, Column[] columns)
    {
        random.Shuffle(columns);
        var separator = Pick(random, [",", ", ", ";", "\t", "|", "  "]);
        var (timeHeading, timeOf) = Pick<(string, Func<DateTime, string>)>(
            random,
            [
                ("time", time => $"{time:s}Z"),
                ("Timestamp (UTC+8)", time => $"{time.AddHours(8):yyyy-MM-dd HH:mm}"),
                ("Date", time => time.ToString("dd/MM/yyyy HH:mm", CultureInfo.InvariantCulture)),
                ("epoch", time => $"{(time - DateTime.UnixEpoch).TotalMilliseconds}"),
            ]
        );
        string Name(string name) => separator == "  " ? name.Replace(" (", "(").Replace(' ', '_') : name;
        string Number(double value) =>
            value.ToString("0.0000###", CultureInfo.InvariantCulture).Replace('.', separator == ";" ? ',' : '.');
        var text = new StringBuilder(random.Next(2) == 0 ? "" : "Platform B, export of 2021\n");
        void Line(IEnumerable<string> cells) => text.AppendLine(string.Join(separator, cells));

        var layout = Pick(random, ["wide", "wide", "long", "depth", "member", "place"]);
        if (layout == "long")
        {
            Line([timeHeading, "variable", "unit", "value"]);
            foreach (var (sea, column) in truth.SelectMany(sea => columns.Select(column => (sea, column))))
            {
                var unit = column.Unit.Length == 0 ? "-" : Name(column.Unit);
                Line([timeOf(sea.Time), Name(column.Name), unit, Number(column.Value(sea))]);
            }

            return text.ToString();
        }

        string[] keys = layout switch
        {
            "wide" => [],
            "place" => ["lat", "lon"],
            _ => [layout],
        };
        var unitsPlace = random.Next(3);
        var withUnits = columns.Where(column =>
            column.Unit.Length > 0 && unitsPlace == 0 && !column.Name.Contains('(')
        );
        text.AppendJoin("", withUnits.Select(column => $"# {Name(column.Name)}: {column.Unit}\n"));
        var hasUnitsRow = unitsPlace == 1;
        string Heading(Column column) =>
            Name(column.Name)
            + (hasUnitsRow || withUnits.Contains(column) || column.Unit == "" ? "" : $" ({column.Unit})");
        Line([timeHeading, .. keys, .. columns.Select(Heading)]);
        if (hasUnitsRow)
        {
            Line(["[-]", .. keys.Select(_ => "[-]"), .. columns.Select(column => $"[{column.Unit}]")]);
        }

        foreach (var sea in random.Next(2) == 0 ? truth : Enumerable.Reverse(truth))
        {
            Line([timeOf(sea.Time), .. keys.Select(_ => "2"), .. columns.Select(column => Number(column.Value(sea)))]);
            if (keys.Length > 0)
            {
                var other = Sea.Draw(random, 0);
                if (layout == "depth")
                {
                    // Two wave heights at one time would be two places, and not two depths.
                    other = other with { Hs = sea.Hs };
                }

                Line([
                    timeOf(sea.Time),
                    .. keys.Select(_ => "30"),
                    .. columns.Select(column => Number(column.Value(other))),
                ]);
            }
        }

        return text.ToString();
    }

    private static T Pick<T>(Random random, T[] choices) => choices[random.Next(choices.Length)];

    private static double East(double speed, double bearing) => speed * Math.Sin(bearing * Math.PI / 180);

    private static double North(double speed, double bearing) => speed * Math.Cos(bearing * Math.PI / 180);

    private sealed record Column(string Name, string Unit, Func<Sea, double> Value);

    private sealed record Sea(
        DateTime Time,
        double Hs,
        double Tp,
        double WaveFrom,
        double Wind,
        double WindFrom,
        double Current,
        double CurrentTo,
        double Pressure
    )
    {
        public static Sea Draw(Random random, int hour)
        {
            double Between(double least, double most) => least + ((most - least) * random.NextDouble());
            return new Sea(
                Start.AddHours(hour),
                Hs: Between(2, 10),
                Tp: Between(7, 16),
                WaveFrom: Between(1, 359),
                Wind: Between(5, 30),
                WindFrom: Between(1, 359),
                Current: Between(0.2, 2),
                CurrentTo: Between(1, 359),
                Pressure: Between(960, 1030)
            );
        }

        public double ValueOf(SeaVariable variable) =>
            variable switch
            {
                SeaVariable.Hs => Hs,
                SeaVariable.Tp => Tp,
                SeaVariable.WaveDir => WaveFrom,
                SeaVariable.WindSpeed => Wind,
                SeaVariable.WindDir => WindFrom,
                SeaVariable.CurrentSpeed => Current,
                SeaVariable.CurrentDir => CurrentTo,
                SeaVariable.Pressure => Pressure,
                _ => double.NaN,
            };
    }
}
