using System.Text;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Feeds;

/// <summary>Damaged files are read or refused, and never crash or hang a reader.</summary>
public class FuzzTests
{
    private const string Own = """
        Title
        Date;Time;Hs (ft);Wind [kn];station
        ;;ft;kn;
        13.04.2020;10:00;1,5;12;A
        13.04.2020;11:00;"1,75";-999;A
        14.04.2020;1:00 PM;2;;A

        """;

    private static readonly int Rounds = int.TryParse(
        Environment.GetEnvironmentVariable("PLIMSOLL_FUZZ_ROUNDS"),
        out var rounds
    )
        ? rounds
        : 500;

    private static readonly string[] Insertions =
    [
        "\n",
        ",",
        ";",
        "\"",
        " ",
        "#",
        "-",
        "1e999",
        "1e308",
        "99999999999999999999",
        "NaN",
        "null",
        "[",
        "{}",
        "[]",
        "(",
        "/",
        ":",
        "\\ud800",
        "\0",
        "0",
    ];

    [Theory(Timeout = 300_000)]
    [InlineData("ndbc/realtime2/44013.txt")]
    [InlineData("ndbc/realtime2/44013.spec")]
    [InlineData("ndbc/realtime2/44013.data_spec")]
    [InlineData("ndbc/realtime2/44029.adcp")]
    [InlineData("ndbc/swden/46042w1996.txt.gz")]
    [InlineData("ndbc/latest_obs.txt")]
    [InlineData("ndbc/stationmetadata.xml.gz")]
    [InlineData("meds/c44137-1991-10-excerpt.csv")]
    [InlineData("erddap/cwwcNDBCMet_44034.csv")]
    [InlineData("ec-benchmark/A.txt.gz")]
    [InlineData("nora3/NORA3_wind_sub_lon1.32_lat53.324_20210101_20210131.csv")]
    [InlineData("open-meteo/marine-north-sea.json")]
    [InlineData("response/Test.MD.out.gz")]
    [InlineData("response/simo-turret-mooring.csv.gz")]
    public Task The_start_of_a_real_file(string name)
    {
        var text = Encoding.Latin1.GetString(FileBytes.Read(TestData.Path($"data/{name}"), DataFile.MaxBytes));
        return SurviveAsync(Encoding.Latin1.GetBytes(StartOf(name, text)), TestContext.Current.CancellationToken);
    }

    [Theory(Timeout = 300_000)]
    [InlineData(Own)]
    [InlineData("year,month,day,hour,hs\n2020,1,2,3,1.5\n2020,1,2,4,1.6\n")]
    [InlineData("time,lat,lon,depth,number,uo,vo,uo_qc\n1600000000,5,2,1,0,1,1,1\n1600000000,5,2,9,0,2,1,4\n")]
    [InlineData("# Time zone: UTC+2\n# Units: hs=ft\ntime,hs\n13/04/2020 10:00,1\n13/04/2020 10:00,2\n")]
    [InlineData("time (ms),line\n0,1\n500,-9999\n500,3\n0,4\n")]
    [InlineData("time (hours since 2000-01-01),hs\n1,1.5\n2,1.6\n")]
    [InlineData(
        """{"table": {"columnNames": ["time", "hs"], "columnUnits": ["UTC", "m"],"""
            + """ "rows": [["2020-01-01T00:00:00Z", 1.5], ["2020-01-01T01:00:00Z", null]]}}"""
    )]
    [InlineData(
        """{"data": {"waves": [{"timestamp": "2020-01-01T00:00:00.000Z", "significantWaveHeight": 1.5}],"""
            + """ "wind": [{"timestamp": "2020-01-01T00:00:00.000Z", "speed": 4}]}}"""
    )]
    [InlineData("""[{"time": 1600000000, "hs": 2.5}, {"time": 1600003600, "hs": 2.6, "tp": 9}]""")]
    public Task A_table_or_JSON(string text) =>
        SurviveAsync(Encoding.UTF8.GetBytes(text), TestContext.Current.CancellationToken);

    [Theory(Timeout = 300_000)]
    [InlineData("classic")]
    [InlineData("cdf5")]
    [InlineData("netCDF-4")]
    public Task NetCDF(string kind) =>
        SurviveAsync(Samples.NetCdf(Samples.Cdip, kind), TestContext.Current.CancellationToken);

    [Fact(Timeout = 300_000)]
    public async Task The_layouts_of_instruments_and_models()
    {
        foreach (var text in Layouts.Texts.Values)
        {
            await SurviveAsync(Encoding.UTF8.GetBytes(text), TestContext.Current.CancellationToken);
        }
    }

    [Theory(Timeout = 300_000)]
    [InlineData(Layouts.Grid, "classic")]
    [InlineData(Layouts.Grid, "netCDF-4")]
    [InlineData(Layouts.PointSpectra, "classic")]
    public Task A_grid_or_spectra(string description, string kind)
    {
        var map = new ColumnMap { Position = description == Layouts.Grid ? new(56.5, -1) : null };
        return Task.Run(
            () => Survive(Samples.NetCdf(description, kind), bytes => bytes, map),
            TestContext.Current.CancellationToken
        );
    }

    [Fact(Timeout = 300_000)]
    public Task A_binary_of_OpenFAST() => SurviveAsync(OpenFastBinary(), TestContext.Current.CancellationToken);

    [Fact(Timeout = 300_000)]
    public async Task Archives_and_the_sheet_within_a_workbook()
    {
        var parts = Packed.WorkbookParts([
            ["time", "hs"],
            [Weather.Start, 1.5],
            [Weather.Start.AddHours(1), 1.625],
        ]);

        await SurviveAsync(
            Packed.Zip(("a.csv", Encoding.UTF8.GetBytes(Own)), ("b.csv.gz", Packed.Gzip(Encoding.UTF8.GetBytes(Own)))),
            TestContext.Current.CancellationToken
        );
        await SurviveAsync(parts[^2].Content, TestContext.Current.CancellationToken, sheet =>
            Packed.Zip([.. parts[..^2], (parts[^2].Name, sheet), parts[^1]])
        );
    }

    // As little of a file as still makes a sound one.
    private static string StartOf(string name, string text)
    {
        if (name.Contains(".json"))
        {
            return text;
        }

        if (name.Contains(".xml"))
        {
            return $"{text[..text.IndexOf("</station>", StringComparison.Ordinal)]}</station></stations>";
        }

        return string.Join('\n', text.Split('\n').Take(name.Contains("NORA") ? 25 : 12));
    }

    // Three packed samples of one channel, 0.1 s apart.
    private static byte[] OpenFastBinary()
    {
        var layout = BitConverter.GetBytes((short)2);
        byte[] channelsAndRows = [.. BitConverter.GetBytes(1), .. BitConverter.GetBytes(3)];
        byte[] startAndStep = [.. BitConverter.GetBytes(0.0), .. BitConverter.GetBytes(0.1)];
        byte[] scaleAndOffset = [.. BitConverter.GetBytes(2f), .. BitConverter.GetBytes(1f)];
        byte[] description = [.. BitConverter.GetBytes(1), .. "x"u8];
        var labels = "Time      Heave     (s)       (m)       "u8;
        byte[] samples = [1, 0, 3, 0, 5, 0];
        return
        [
            .. layout,
            .. channelsAndRows,
            .. startAndStep,
            .. scaleAndOffset,
            .. description,
            .. labels,
            .. samples,
        ];
    }

    // It runs as a task so that the test's timeout can catch a reader that hangs.
    private static Task SurviveAsync(byte[] sound, CancellationToken cancellation, Func<byte[], byte[]> wrap = null) =>
        Task.Run(() => Survive(sound, wrap ?? (bytes => bytes), ColumnMap.None), cancellation);

    // Round 0 reads the file undamaged.
    private static void Survive(byte[] sound, Func<byte[], byte[]> wrap, ColumnMap map)
    {
        var random = new Random(1);
        var filesRead = 0;
        for (var round = 0; round < Rounds; round++)
        {
            var bytes = sound.ToList();
            var hits = round == 0 ? 0 : random.Next(1, 5);
            for (var hit = 0; hit < hits && bytes.Count > 0; hit++)
            {
                DamageOnce(bytes, random, mayCutShort: round % 10 == 0);
            }

            var error = Record.Exception(() => filesRead += YieldsData(wrap([.. bytes]), map) ? 1 : 0);
            Assert.True(error is null || (error is BadInputException && round > 0), $"Round {round}: {error}");
        }

        Assert.True(filesRead > 1);
    }

    private static void DamageOnce(List<byte> bytes, Random random, bool mayCutShort)
    {
        var at = random.Next(bytes.Count);
        var kind = random.Next(10);
        var removed = kind switch
        {
            < 6 => 1,
            6 => random.Next(40),
            7 when mayCutShort => bytes.Count,
            _ => 0,
        };
        byte[] inserted = kind switch
        {
            < 4 => [(byte)random.Next(256)],
            4 => [0xFF],
            _ => Encoding.UTF8.GetBytes(Insertions[random.Next(Insertions.Length)]),
        };
        bytes.RemoveRange(at, Math.Min(bytes.Count - at, removed));
        bytes.InsertRange(at, inserted);
    }

    private static bool YieldsData(byte[] bytes, ColumnMap map)
    {
        var file = FileFormats.Read("f", bytes, map, DataFile.MaxBytes);
        return file is not FeedFile feed
            || FileSummary.Summarise(feed, QualitySettings.Default, SeaVariables.Names).Rows > 0;
    }
}
