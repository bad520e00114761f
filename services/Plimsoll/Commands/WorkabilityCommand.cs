using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Hosting;
using Plimsoll.Ingest.Forecasts;
using Plimsoll.Ingest.Replay;
using Plimsoll.Models.History;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;
using Plimsoll.Studies.Planning;
using Plimsoll.Web.Reports;
using Plimsoll.Web.StudyPages;

namespace Plimsoll.Commands;

internal sealed class WorkabilityCommand : Command
{
    // Before and after any record, and far from overflowing.
    private const long Beginning = -100_000_000_000;
    private const long End = 300_000_000_000;

    private readonly Terminal terminal;
    private readonly DataFiles files;
    private readonly Argument<string> sitePath = new("SITE") { Description = "The site file." };
    private readonly Option<string> data = new("--data")
    {
        Description =
            "The data folder of a live run, for its stored forecasts, and for its history if no file is named.",
    };
    private readonly Option<string> output = new("--out")
    {
        Description = "A folder for workability.html and CSV files.",
    };
    private readonly Option<bool> json = Flags.Json();

    public WorkabilityCommand(Terminal terminal)
        : base("workability", "Count how often each operation can be done in each month, and how long campaigns take.")
    {
        this.terminal = terminal;
        Add(sitePath);
        files = new DataFiles(this, terminal, required: false);
        this.AddOptions(data, output, json);
        this.SetInterruptibleAction(Run);
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(sitePath);
        var site = SiteLoader.Read(path).Accept(terminal.Warn);
        if (!site.AllWork.Any())
        {
            throw new BadInputException(
                $"{site.Name} has no operation. "
                    + "Add one, such as 'operations: [{name: lift, limits: {hs: 1.5}, length: 12h}]'."
            );
        }

        var folder = parsed.PrepareFolder(output);
        using var database = parsed.GetValue(data) is { } dataFolder
            ? StoredDatabase.Open(dataFolder, Role.Fit, site, "history")
            : null;
        var stored = database is null ? null : new StateChanges(database.StateOf(site.Name));
        var notes = new List<string>();
        var record = ReadRecord(parsed, site, stored, notes);
        var result = WorkabilityStudy.Run(site, record, ReadIssues(site, stored));
        result.Warnings.InsertRange(0, notes);
        terminal.WarnAll(result.Warnings);
        if (folder is not null)
        {
            var subject = files.Subject
                ?? PageSubject.OfRecord(
                    site.Name,
                    stations: [],
                    (record.Start, record.TimeOf(record.Count - 1)),
                    paths: []
                );
            folder.Write("workability.html", WorkabilityPage.Render(subject.DefinedBy(path), result));
            WorkabilityOutput.WriteCsv(folder, result);
        }

        if (parsed.GetValue(json))
        {
            terminal.Json(WorkabilityOutput.Json(site.Name, record, result));
            return;
        }

        Print(result, folder);
    }

    private WorkRecord ReadRecord(ParseResult parsed, Site site, StateChanges? stored, List<string> notes)
    {
        SeaVariable[] variables =
        [
            .. site.AllWork.SelectMany(work => work.Variables).Append(SeaVariable.Hs).Distinct(),
        ];
        SeaRecord observations;
        if (files.Paths(parsed).Length > 0)
        {
            var recording = files.Read(parsed, site);

            // The files' text is as large as the record, and would otherwise stay to the end.
            new HeapTrimmer().Trim();
            notes.AddRange(FlatRuns.Remove(recording.Observations, site, variables));
            observations = CheckedRecord.Read(site, recording.Observations, variables);
        }
        else
        {
            var state = stored
                ?? throw new BadInputException(
                    "Name the data files after the site file, or a data folder with --data."
                );
            observations = new SeaHistory(state).ReadEveryObservation(variables, Beginning, End, site.Step);
        }

        if (observations.Times.Length == 0)
        {
            throw new BadInputException($"there is no usable observation of {site.Name} to count.");
        }

        return new WorkRecord(observations, site.Step);
    }

    private List<WeatherForecast> ReadIssues(Site site, StateChanges? stored)
    {
        var kept = stored is null ? [] : new WeatherForecastStore(stored).Between(Beginning, End);
        var tabled = site.Forecast?.Csv is { } csv ? new ForecastFile(site, csv).Read(terminal.Warn) : [];
        var issues = tabled.OfType<WeatherForecasts>().SelectMany(message => message.Issues);
        return [.. issues.UnionBy(kept, issue => issue.Issued).OrderBy(issue => issue.Issued)];
    }

    private void Print(WorkabilityResult result, OutputFolder? folder)
    {
        foreach (var operation in result.Operations)
        {
            terminal.Out.WriteLine(
                $"{WorkabilityPage.Headline(operation)} It needs {WorkabilityPage.Definition(operation.Operation)}"
            );
            terminal.Tables(WorkabilityTables.Months(operation), WorkabilityTables.Gaps(operation));
        }

        foreach (var plan in result.Campaigns)
        {
            terminal.Out.WriteLine(WorkabilityPage.Headline(plan));
            terminal.Tables(WorkabilityTables.Months(plan));
        }

        if (result.Alpha.Length > 0)
        {
            terminal.Out.WriteLine("The site's own alpha, from its past forecasts:");
            terminal.Tables(WorkabilityTables.Alpha(result.Alpha));
        }

        terminal.Out.WriteLine(
            "Durations are the wait and the work together. "
                + "Brackets are 95% intervals by years, and >= marks a lower bound."
        );
        if (folder is not null)
        {
            terminal.Out.WriteLine(folder);
        }
    }
}
