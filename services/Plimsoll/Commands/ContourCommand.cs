using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Models;
using Plimsoll.Models.History;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Contours;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Studies;
using Plimsoll.Web.Reports;

namespace Plimsoll.Commands;

internal sealed class ContourCommand : Command
{
    private const int FewestRows = 500,
        PlottedRows = 8000,
        ListedRows = 1000;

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
        Array.ForEach<Option>([vars, years, method, duration, test, output, json], Add);
        SetAction(Run);
    }

    private static Contour Draw(SeaRecord record, ContourMethod how, double probability)
    {
        try
        {
            return new SeaContour(record.Variables, record.Columns, record.UsualInterval()).At(how, probability);
        }
        catch (FitException failure)
        {
            throw new BadInputException(
                $"{record.Variables[0].Name()} and {record.Variables[1].Name()} cannot be fitted: {failure.Message}."
            );
        }
    }

    private static List<(string Time, double X, double Y)> Outside(Contour contour, SeaRecord record) =>
        [
            .. record
                .Times.Zip(record.Columns[0], record.Columns[1])
                .Where(row => !contour.Holds(row.Second, row.Third))
                .Select(row => (IsoTime.Format(row.First), row.Second, row.Third)),
        ];

    private static Plot PlotOf(
        Contour contour,
        SeaRecord record,
        string title,
        IEnumerable<(string Time, double X, double Y)> outside
    )
    {
        // The wave height goes upwards, as is the custom. Every row near the ring is drawn, and a sample of the rest.
        var (across, up) = record.Variables[0] == SeaVariable.Hs ? (1, 0) : (0, 1);
        (double, double) Turned(double x, double y) => across == 0 ? (x, y) : (y, x);
        var width = contour.Points.Max(point => point.X) - contour.Points.Min(point => point.X);
        var height = contour.Points.Max(point => point.Y) - contour.Points.Min(point => point.Y);
        var seen = record
            .Columns[0]
            .Zip(record.Columns[1])
            .DistinctBy(row => ((int)(250 * row.First / width), (int)(250 * row.Second / height)))
            .ToArray();
        string Axis(int column) => $"{record.Variables[column].Name()} ({record.Variables[column].Unit()})";
        return new Plot(
            title,
            Axis(across),
            Axis(up),
            [
                Trace.Of(
                    "Observed",
                    Mark.Dots,
                    "sea",
                    Rows.Thinned(seen, 3 * PlottedRows).Select(row => Turned(row.First, row.Second))
                ),
                Trace.Of(
                    "Contour",
                    Mark.Line,
                    "year",
                    contour.Points.Append(contour.Points[0]).Select(point => Turned(point.X, point.Y))
                ),
                Trace.Of("Outside", Mark.Points, "now", outside.Take(PlottedRows).Select(row => Turned(row.X, row.Y))),
            ]
        );
    }

    private void Run(ParseResult parsed)
    {
        var folder = parsed.GetValue(output) is { } path ? new OutputFolder(path).Prepare() : null;
        var named = parsed.GetValue(vars) is { } list ? Climate.Required(Flags.List("--vars", list)) : null;
        var climate = new Climate(files.Read(parsed, null));
        var variables = named ?? [.. climate.Usual().Take(2)];
        if (variables.Length != 2 || variables.Any(SeaVariables.IsDirection))
        {
            throw new BadInputException(
                "a contour needs two variables that are not directions. Name them with --vars, as hs,tz."
            );
        }

        var record = climate.Complete(variables, FewestRows);
        var how = parsed.GetValue(method);
        var period = parsed.GetValue(years);
        var length = parsed.GetValue(duration) is { } text
            ? Flags.ParseLength("--duration", text, 10 * Duration.Minute)
            : record.UsualInterval();
        var probability = length / (period * Duration.Year) is >= Contour.LeastProbability and < 0.2 and var share
            ? share
            : throw new BadInputException("--years must be at least five times the length of a sea state.");
        var contour = Draw(record, how, probability);
        var outside = Outside(contour, record);
        var names = Array.ConvertAll(variables, SeaVariables.Name);
        var other = parsed.GetValue(test) is { } file
            ? new Climate(files.Read(parsed, null, DataFiles.Expand(file))).Complete(variables, 1)
            : null;

        // IFORM's probability is that of a half-plane, and far more lies outside its ring.
        var outsideShare =
            how == ContourMethod.Iform ? Math.Exp(-Math.Pow(StandardNormal.Quantile(probability), 2) / 2) : probability;
        var tested = other is null
            ? null
            : new
            {
                Rows = other.Times.Length,
                OutsideCount = Outside(contour, other).Count,
                ExpectedOutside = other.Times.Length * outsideShare,
            };
        var title =
            $"{period}-year {how.ToString().ToUpperInvariant()} contour of {Duration.Format(length)} sea states";
        var observed = (double)record.Times.Length * record.UsualInterval() / Duration.Year;
        string[] warnings =
        [
            .. (
                (string?[])
                    [
                        climate.Shortcoming(variables),
                        period > 4 * observed
                            ? $"{period} years is over four times the {observed:g2} observed, so the contour is mostly extrapolation."
                            : null,
                    ]
            ).OfType<string>(),
        ];
        var verdict =
            $"{outside.Count} of {record.Times.Length} observations lie outside, where {record.Times.Length * outsideShare:g2} are expected. They come in storms, so the count scatters widely."
            + (
                tested is null
                    ? ""
                    : $" Of the test file's {tested.Rows}, {tested.OutsideCount} do, where {tested.ExpectedOutside:g2} are expected."
            );
        string[][] listed =
        [
            ["outside at", .. names],
            .. outside.Take(ListedRows).Select(row => (string[])[row.Time, $"{row.X}", $"{row.Y}"]),
        ];
        folder?.Write(
            "contour.html",
            Page.Of(
                $"Contour of {names[0]} and {names[1]}",
                warnings,
                [new Section(title, verdict, [PlotOf(contour, record, "", outside)], outside.Count > 0 ? listed : null)]
            )
        );
        folder?.WriteCsv("contour.csv", [names, .. contour.Points.Select(point => (object[])[point.X, point.Y])]);
        folder?.WriteCsv(
            "outside.csv",
            [
                ["time", .. names],
                .. outside.Select(row => (object[])[row.Time, row.X, row.Y]),
            ]
        );
        Array.ForEach(warnings, terminal.Warn);
        if (parsed.GetValue(json))
        {
            terminal.Json(
                new
                {
                    Variables = names,
                    Method = how,
                    Years = period,
                    Duration = Duration.Format(length),
                    contour.Area,
                    Rows = record.Times.Length,
                    OutsideCount = outside.Count,
                    ExpectedOutside = record.Times.Length * outsideShare,
                    Test = tested,
                    Points = contour.Points.Select(point => (double[])[point.X, point.Y]),
                    Outside = outside.Select(row => new Dictionary<string, object>
                    {
                        ["time"] = row.Time,
                        [names[0]] = row.X,
                        [names[1]] = row.Y,
                    }),
                    Warnings = warnings,
                    Files = folder?.Written ?? [],
                }
            );
            return;
        }

        terminal.Out.WriteLine($"{title}, with an area of {contour.Area:g4}. {verdict}");
        var byFirst = contour.Points.MaxBy(point => point.X);
        var bySecond = contour.Points.MaxBy(point => point.Y);
        terminal.Tables(
            [
                ["on the contour", .. names],
                [$"highest {names[0]}", $"{byFirst.X:F2}", $"{byFirst.Y:F2}"],
                [$"highest {names[1]}", $"{bySecond.X:F2}", $"{bySecond.Y:F2}"],
            ],
            [.. listed.Take(11)]
        );
        terminal.Out.WriteLine(
            folder?.ToString() ?? "With --out DIR it also writes a plot, the points and every observation outside."
        );
    }
}
