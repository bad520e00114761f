using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Demo;

namespace Plimsoll.Commands;

internal sealed class SampleCommand : Command
{
    private const int DefaultYears = 3;
    private const int MostYears = 50;
    private const int MostDays = 366;

    private readonly Terminal terminal;
    private readonly Option<int?> years = new("--years")
    {
        Description = $"How many calendar years, up to the end of {SampleRecord.LastYear}. [default: {DefaultYears}]",
    };
    private readonly Option<int?> days = new("--days") { Description = "How many days, in place of --years." };
    private readonly Option<string> output = new("--out")
    {
        Description = "The CSV file to write.",
        HelpName = "FILE",
        Required = true,
    };
    private readonly Option<string> forecasts = new("--forecasts")
    {
        Description = "Also write generated weather forecasts of the last year to this CSV file.",
        HelpName = "FILE",
    };
    private readonly Option<bool> json = Flags.Json();

    public SampleCommand(Terminal terminal)
        : base("sample", "Write a synthetic record of hourly waves and wind, to try the other commands on.")
    {
        this.terminal = terminal;
        years.Validators.Add(result =>
            Flags.Require(result, count => count is >= 1 and <= MostYears, $"from 1 to {MostYears}")
        );
        days.Validators.Add(result =>
            Flags.Require(result, count => count is >= 1 and <= MostDays, $"from 1 to {MostDays}")
        );
        this.AddOptions(years, days, output, forecasts, json);
        SetAction(Run);
    }

    // Invented weather must never take the place of a real record.
    private static void RequireNew(Option option, string file)
    {
        if (Path.GetFileName(file).Length == 0)
        {
            throw new BadInputException($"{option.Name} must name a file, such as sea.csv.");
        }

        if (Path.Exists(file))
        {
            throw new BadInputException($"{file}: it exists already, and is left as it is. Name another file.");
        }
    }

    private static SampleRecord Generate(int? years, int? days)
    {
        if (years is not null && days is not null)
        {
            throw new BadInputException("give --years or --days, and not both.");
        }

        return days is null ? SampleRecord.OfYears(years ?? DefaultYears) : SampleRecord.OfDays(days.Value);
    }

    private static void Write(string file, IEnumerable<string> lines)
    {
        var folder = new OutputFolder(Path.GetDirectoryName(Path.GetFullPath(file))!).Prepare();
        folder.Write(Path.GetFileName(file), lines.Select(line => line + "\n"));
    }

    private void Run(ParseResult parsed)
    {
        var recordFile = parsed.GetRequiredValue(output);
        var forecastFile = parsed.GetValue(forecasts);
        RequireNew(output, recordFile);
        if (forecastFile is not null)
        {
            RequireNew(forecasts, forecastFile);
            if (Path.GetFullPath(forecastFile) == Path.GetFullPath(recordFile))
            {
                throw new BadInputException("--out and --forecasts must name different files.");
            }
        }

        var record = Generate(parsed.GetValue(years), parsed.GetValue(days));
        Write(recordFile, record.Observations());
        if (forecastFile is not null)
        {
            Write(forecastFile, record.Forecasts());
        }

        if (parsed.GetValue(json))
        {
            terminal.Json(new { File = recordFile, Forecasts = forecastFile });
            return;
        }

        var start = DateTimeOffset.FromUnixTimeSeconds(record.Start);
        terminal.Out.WriteLine(
            $"Wrote {recordFile}: synthetic hourly weather from {start:yyyy-MM-dd} to {SampleRecord.LastYear}-12-31. "
                + "It describes no real place."
        );
        if (forecastFile is not null)
        {
            terminal.Out.WriteLine($"Wrote {forecastFile}: synthetic forecasts of that weather.");
        }
    }
}
