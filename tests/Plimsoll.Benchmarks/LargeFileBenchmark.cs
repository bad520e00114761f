using System.Buffers.Binary;
using System.Diagnostics;
using System.Text;
using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

/// <summary>
/// The time and the memory that 'inspect' takes over the largest files. It needs 3 GB of disk, and ncgen.
/// </summary>
public class LargeFileBenchmark : Benchmark
{
    private const int Hours = 350_640;
    private const int Side = 14;

    private static readonly string[] Variables = ["swh", "pp1d", "u10", "v10"];

    [Fact]
    public async Task Forty_years_at_one_point_of_a_grid()
    {
        using var scratch = new Scratch();
        WriteGrid(scratch["classic.nc"]);

        // Shuffled and deflated chunks of 17 MB, a part of each dimension, as the Climate Data Store writes them.
        string[] chunks = ["-c", $"valid_time/{Hours / 4},latitude/{Side / 2},longitude/{Side / 2}"];
        string[] packing = ["-k", "nc4", "-d", "1", "-s", "-h", "400M", "-e", "101", "-m", "100M", .. chunks];

        // From a file with an unlimited dimension, nccopy would fill the chunks a record at a time, for hours.
        await CopyAsync(["-k", "64-bit-offset", "-u", scratch["classic.nc"], scratch["fixed.nc"]]);
        await CopyAsync([.. packing, scratch["fixed.nc"], scratch["chunked.nc"]]);

        foreach (var path in new[] { scratch["classic.nc"], scratch["chunked.nc"] })
        {
            var (seconds, megabytes) = await ProcessAsync("inspect", path, "--position", "56.5,3.5");
            var what = $"{Path.GetFileName(path)} of {new FileInfo(path).Length / 1_000_000} MB";
            AtMost($"Seconds for {what}", seconds, 20);
            AtMost($"MB for {what}", megabytes, 300);
        }
    }

    [Theory]
    [InlineData("time,hs (m)")]
    [InlineData("time,hs,hmax,tp,tz,wave_dir,wind_speed,wind_gust,wind_dir,air_temp,sea_temp")]
    [InlineData("time,line1,line2,line3,line4")]
    public async Task A_CSV_of_100_MiB(string header)
    {
        using var scratch = new Scratch();
        var random = new Random(1);
        var columns = header.Count(letter => letter == ',');
        await using (var writer = new StreamWriter(scratch["f.csv"]))
        {
            writer.WriteLine(header);
            for (
                var time = new DateTime(1950, 1, 1);
                writer.BaseStream.Position < 100 << 20;
                time = time.AddMinutes(10)
            )
            {
                var cells = Enumerable.Range(0, columns).Select(_ => random.Next(200, 300) / 100.0);
                writer.WriteLine($"{time:s}Z,{string.Join(',', cells)}");
            }
        }

        var (seconds, megabytes) = await ProcessAsync("inspect", scratch["f.csv"]);

        AtMost($"MB for {columns} columns, in {seconds:F1} s", megabytes, 400);
    }

    [Fact]
    public async Task A_file_past_the_limit()
    {
        using var scratch = new Scratch();
        await using (var file = File.Create(scratch["f.csv"]))
        {
            file.SetLength(1L << 32);
        }

        var watch = Stopwatch.StartNew();
        (await Cli.RunAsync("inspect", scratch["f.csv"])).Refused("128 MiB");

        AtMost("Seconds to refuse 4 GiB", watch.Elapsed.TotalSeconds, 1);
    }

    private static async Task CopyAsync(string[] arguments)
    {
        using var copy = Process.Start(TestData.Program("nccopy"), arguments);
        await copy.WaitForExitAsync(Check.Cancellation);
        Assert.Equal(0, copy.ExitCode);
    }

    // Unidata's ncgen writes the header and the coordinates, and the records are added to them.
    private static void WriteGrid(string path)
    {
        string Axis(double first) =>
            string.Join(", ", Enumerable.Range(0, Side).Select(index => first + (index / 2.0)));
        var description = new StringBuilder(
            $"netcdf g {{ dimensions: valid_time = UNLIMITED; latitude = {Side}; longitude = {Side}; variables: "
                + "float latitude(latitude); float longitude(longitude); int valid_time(valid_time); "
                + "valid_time:units = \"hours since 1985-01-01\"; "
        );
        description.AppendJoin("", Variables.Select(name => $"float {name}(valid_time, latitude, longitude); "));
        var header = Samples.NetCdf(
            $"{description} data: latitude = {Axis(53)}; longitude = {Axis(0)}; }}",
            "64-bit offset"
        );
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(4), Hours);

        using var file = File.Create(path);
        file.Write(header);
        var random = new Random(1);
        var record = new byte[sizeof(int) + (Variables.Length * Side * Side * sizeof(float))];
        for (var hour = 0; hour < Hours; hour++)
        {
            BinaryPrimitives.WriteInt32BigEndian(record, hour);
            for (var at = sizeof(int); at < record.Length; at += sizeof(float))
            {
                BinaryPrimitives.WriteSingleBigEndian(record.AsSpan(at), 4 + random.NextSingle());
            }

            file.Write(record);
        }
    }
}
