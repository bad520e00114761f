using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Statistics.Contours;
using Plimsoll.Studies.Contours;
using Plimsoll.Studies.Inputs;
using Plimsoll.Web.StudyPages;

namespace Plimsoll.Commands;

internal sealed class ContourCommand : Command
{
    private const long ShortestSeaState = 10 * Duration.Minute;
    private const int MostOutsidePrinted = 10;

    private readonly Terminal terminal;
    private readonly DataFiles files;
    private readonly Option<string> vars = new("--vars")
    {
        Description = "Two variables, as hs,tz. By default hs and a period.",
    };
    private readonly Option<double> years = new("--years")
    {
        Description = "The return period.",
        DefaultValueFactory = _ => 20,
    };
    private readonly Option<ContourMethod> method = new("--method")
    {
        Description = "Inverse FORM, inverse SORM, or the highest density.",
    };
    private readonly Option<string> duration = new("--duration")
    {
        Description = "The length of one sea state. By default the record's usual interval, and at least 1h.",
    };
    private readonly Option<string> test = new("--test")
    {
        Description = "Also count the observations of this other file that lie outside.",
    };
    private readonly Option<string> output = new("--out")
    {
        Description = "A folder for contour.html, contour.csv and outside.csv.",
    };
    private readonly Option<bool> json = Flags.Json();

    public ContourCommand(Terminal terminal)
        : base("contour", "Draw the environmental contour of two variables, and list the observations outside it.")
    {
        this.terminal = terminal;
        files = new DataFiles(this, terminal);
        years.Validators.Add(result =>
            Flags.Require(result, value => value is >= 0.01 and <= 10_000, "from 0.01 to 10000")
        );
        Add(vars);
        Add(years);
        Add(method);
        Add(duration);
        Add(test);
        Add(output);
        Add(json);
        SetAction(Run);
    }

    private void WriteFiles(OutputFolder folder, ContourResult result)
    {
        var points = result.Contour.Points.Select(point => new object[] { point.X, point.Y });
        var outside = result.Outside.Select(row => new object[] { IsoTime.Format(row.Time), row.X, row.Y });
        folder.Write("contour.html", ContourPage.Render(result, files.Subject!));
        folder.WriteCsv("contour.csv", points.Prepend(result.Names));
        folder.WriteCsv("outside.csv", outside.Prepend(["time", .. result.Names]));
    }

    private static object ToJson(ContourResult result, OutputFolder? folder)
    {
        var names = result.Names;
        return new
        {
            Variables = names,
            result.Method,
            result.Years,
            Duration = Duration.Format(result.SeaStateSeconds),
            result.Contour.Area,
            Rows = result.Record.Times.Length,
            OutsideCount = result.Outside.Count,
            result.ExpectedOutside,
            result.Test,
            Points = result.Contour.Points.Select(point => new[] { point.X, point.Y }),
            Outside = result.Outside.Select(row => new Dictionary<string, object>
            {
                ["time"] = IsoTime.Format(row.Time),
                [names[0]] = row.X,
                [names[1]] = row.Y,
            }),
            result.Warnings,
            Files = folder?.Written ?? [],
        };
    }

    private static string[][] HighestPointsTable(ContourResult result)
    {
        var names = result.Names;
        var highestX = result.Contour.Points.MaxBy(point => point.X);
        var highestY = result.Contour.Points.MaxBy(point => point.Y);
        return
        [
            ["on the contour", .. names],
            [$"highest {names[0]}", $"{highestX.X:F2}", $"{highestX.Y:F2}"],
            [$"highest {names[1]}", $"{highestY.X:F2}", $"{highestY.Y:F2}"],
        ];
    }

    private void Run(ParseResult parsed)
    {
        var folder = parsed.PrepareFolder(output);
        var result = ContourStudy.Run(ReadRequest(parsed));
        if (folder is not null)
        {
            WriteFiles(folder, result);
        }

        terminal.WarnAll(result.Warnings);
        if (parsed.GetValue(json))
        {
            terminal.Json(ToJson(result, folder));
            return;
        }

        terminal.Out.WriteLine(
            $"{ContourPage.Title(result)}, with an area of {result.Contour.Area:g4}. "
                + ContourPage.OutsideSummary(result)
        );
        terminal.Tables(HighestPointsTable(result), ContourPage.OutsideTable(result, MostOutsidePrinted));
        terminal.Out.WriteLine(
            folder?.ToString() ?? "With --out DIR it also writes a plot, the points and every observation outside."
        );
    }

    private ContourRequest ReadRequest(ParseResult parsed)
    {
        var variables = parsed.GetValue(vars) is { } list
            ? StandardVariables.Require(Flags.List("--vars", list))
            : null;
        var climate = files.ReadClimate(parsed, files.Paths(parsed));
        var record = ContourStudy.SelectRecord(climate, variables);
        long? seaStateSeconds = parsed.GetValue(duration) is { } text
            ? Flags.ParseLength("--duration", text, ShortestSeaState)
            : null;
        Func<RecordedClimate>? readTest = parsed.GetValue(test) is { } pattern
            ? () => files.ReadClimate(parsed, DataFiles.Expand(pattern))
            : null;
        return new ContourRequest(
            climate,
            record,
            parsed.GetValue(method),
            parsed.GetValue(years),
            seaStateSeconds,
            readTest
        );
    }
}
