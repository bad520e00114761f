using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Feeds.Text;
using Plimsoll.Ingest;
using Plimsoll.Ingest.Replay;
using Plimsoll.Models.History;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Streaming.State;

namespace Plimsoll.Studies;

/// <summary>Recorded files as hourly sea states, checked and aligned as the stream would.</summary>
internal sealed class Climate
{
    public const long Step = Duration.Hour;

    private const double ShortRecordYears = 3;

    public Climate(Recording recording)
    {
        var ingested = new StateChanges();
        var history = new SeaHistory(new StateChanges());
        var site = new Site("", Step, 0, long.MaxValue / 2, [], []);
        foreach (
            var sea in new IngestStage()
                .Step(site, ingested, [.. recording.Observations.Chunk(100_000).Select(chunk => new Observed(chunk))])
                .OfType<SeaState>()
        )
        {
            history.Add(sea);
        }

        Record = history.Read(
            SeaVariables.All,
            recording.Observations[0].Time - Step,
            recording.Observations[^1].Time + Step
        );
    }

    public SeaRecord Record { get; }

    /// <summary>The variables that names mean; null if one is not a sea-state variable.</summary>
    public static SeaVariable[]? Named(string[] names) =>
        Array.ConvertAll(names, name => (SeaVariable)Array.IndexOf(SeaVariables.Standard, name.ToLowerInvariant()))
            is var variables
        && Array.TrueForAll(variables, Enum.IsDefined)
            ? variables
            : null;

    /// <exception cref="BadInputException">One is not a sea-state variable.</exception>
    public static SeaVariable[] Required(string[] names) =>
        Array.ConvertAll(names, name =>
            Named([name])?[0]
            ?? throw new BadInputException(
                $"--vars has '{TextFile.Excerpt(name)}', which is not a sea-state variable. {Spelling.Suggest(name, SeaVariables.Standard)}"
            )
        );

    /// <summary>The wave height, a period and the wind speed, as far as the record has them together for much of its length.</summary>
    public SeaVariable[] Usual()
    {
        SeaVariable[] chosen = [];
        foreach (var variable in (SeaVariable[])[SeaVariable.Hs, SeaVariable.Tz, SeaVariable.Tp, SeaVariable.WindSpeed])
        {
            var enough =
                10 * Record.Complete([.. chosen, variable]).Times.Length
                > 3 * (chosen.Length == 0 ? 0 : Record.Complete(chosen).Times.Length);
            chosen =
                enough && !(variable.IsPeriod() && chosen.Any(SeaVariables.IsPeriod)) ? [.. chosen, variable] : chosen;
        }

        return chosen.Length > 0
            ? chosen
            : throw new BadInputException(
                "the files have no wave height, period or wind speed. Name their variables with --vars."
            );
    }

    /// <summary>The steps that have all these variables.</summary>
    /// <exception cref="BadInputException">There are too few.</exception>
    public SeaRecord Complete(SeaVariable[] variables, int fewest) =>
        Record.Complete(variables) is var complete && complete.Times.Length >= fewest
            ? complete
            : throw new BadInputException(
                Array.FindIndex(variables, variable => Array.TrueForAll(Record[variable], double.IsNaN))
                    is >= 0
                        and var absent
                    ? $"the files have no {variables[absent].Name()}. 'inspect' shows what a file holds."
                    : $"the files have {string.Join(" and ", variables.Select(SeaVariables.Name))} in only {complete.Times.Length} hours, and at least {fewest} are needed."
            );

    /// <summary>Why the record of these variables says little about rare storms, if it does.</summary>
    public string? Shortcoming(SeaVariable[] variables)
    {
        var coverage = new Coverage(Record.Complete(variables).Times, Step);
        return Record.LackForAYear(variables, coverage) switch
        {
            null => coverage.Years < ShortRecordYears
                ? $"the record is short: {coverage.Years:F1} observed years. Rare storms are poorly known from less than {ShortRecordYears}."
                : null,
            { Reason: var reason } when reason == Reason.MissingSeasons =>
                $"the record misses seasons: some sixth of the year has under {Coverage.FewestDaysPerSeason} observed days. It may lack the stormy ones, and then all that is fitted to it is too mild.",
            _ =>
                $"the record is short: {coverage.Days:F0} observed days{(coverage.HasEverySeason ? "" : ", and it misses seasons")}. A figure about a year needs {Coverage.FewestDays}, in all seasons.",
        };
    }
}
