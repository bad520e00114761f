using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Text;
using Plimsoll.Reliability.Expressions;

namespace Plimsoll.Web.Api;

/// <summary>The body of a request to retract or replace observations.</summary>
/// <param name="From">The first time that is covered; by default that of the first replacement.</param>
/// <param name="To">The last time that is covered; by default that of the last replacement.</param>
/// <param name="Variables">By default those of the replacements, or all for a retraction.</param>
/// <param name="Feed">The feed's name, which a site with several needs.</param>
/// <param name="Observations">The replacements, as records or as the text of a table; null for a retraction.</param>
internal sealed record CorrectionRequest(
    string? From = null,
    string? To = null,
    string[]? Variables = null,
    string? Feed = null,
    JsonElement? Observations = null
);

/// <summary>What a correction was taken to mean.</summary>
/// <param name="From">The first time that it covers.</param>
/// <param name="To">The last.</param>
/// <param name="Variables">The names of the variables that it covers.</param>
/// <param name="Observations">How many replacements it has.</param>
/// <param name="Steps">How many steps of the span have a stored row, by which a mistyped date shows.</param>
internal sealed record CorrectionAnswer(string From, string To, string[] Variables, int Observations, int Steps);

/// <summary>
/// Makes the command that retracts or replaces observations. It throws a <see cref="BadHttpRequestException"/> that
/// says what is wrong.
/// </summary>
internal static class CorrectionCommands
{
    public const int MaxBytes = 1 << 20;

    private const long LongestSpan = 366 * Duration.Day;
    private const string NameInMessages = "observations";

    public static Correction Make(Site site, CorrectionRequest request, long now)
    {
        var feed = FeedOf(site, request.Feed);
        Observation[] replacements = request.Observations is { } content ? Read(feed, content) : [];
        var from = TimeOf("from", request.From, replacements.FirstOrDefault());
        var to = TimeOf("to", request.To, replacements.LastOrDefault());
        if (to < from || to - from > LongestSpan || from > now)
        {
            throw new BadHttpRequestException(
                "The span must begin in the past, must not end before it begins, "
                    + $"and can be up to {Duration.Format(LongestSpan)} long."
            );
        }

        var variables = VariablesOf(site, request.Variables, replacements);
        foreach (var replacement in replacements)
        {
            Check(site, replacement, variables, from, Math.Min(to, now));
        }

        return new Correction(from, to, variables, feed.Key, [.. replacements.Select(Narrow)], now);

        Observation Narrow(Observation observation)
        {
            var values = SeaVariables.Unknown();
            foreach (var variable in variables)
            {
                values[(int)variable] = observation.Values[(int)variable];
            }

            return new Observation(observation.Time, values, Checked: false) { Feed = feed.Key };
        }
    }

    private static Feed FeedOf(Site site, string? name)
    {
        if (name is null && site.Feeds.Length <= 1)
        {
            return site.Feeds.FirstOrDefault() ?? site.Files;
        }

        var names = string.Join(", ", site.Feeds.Select(feed => feed.Name));
        return Array.Find(site.Feeds, feed => feed.Name == name)
            ?? throw new BadHttpRequestException($"Name the feed that gave the values. {site.Name} has: {names}.");
    }

    // A row that is left out would be retracted, so any damage refuses them all.
    private static Observation[] Read(Feed feed, JsonElement content)
    {
        var text = content.ValueKind == JsonValueKind.String ? content.GetString()! : content.GetRawText();
        try
        {
            using var stream = new MemoryStream(Encoding.UTF8.GetBytes(text));
            var file = FeedFile.Read(NameInMessages, stream, feed.Map, MaxBytes);
            if (file.Damage.Warnings(NameInMessages).FirstOrDefault() is { } damage)
            {
                throw new BadHttpRequestException($"{damage} Mend it: nothing was recorded.");
            }

            var ofStation = file.ForFeed(feed, "Send the rows of one station.");
            return [.. Observation.SortAndMerge(ofStation.Observations.Select(feed.Prepare))];
        }
        catch (BadInputException error)
        {
            throw new BadHttpRequestException(error.Message);
        }
    }

    private static long TimeOf(string key, string? text, Observation? fallback) =>
        (text is null ? fallback?.Time : IsoTime.Parse(text))
        ?? throw new BadHttpRequestException($"\"{key}\" must be a time such as 2026-01-31T06:00Z.");

    private static SeaVariable[] VariablesOf(Site site, string[]? names, Observation[] replacements)
    {
        var known = Array.FindAll(SeaVariables.All, variable => site.NameOf(variable).Length > 0);
        bool IsReplaced(SeaVariable variable) =>
            Array.Exists(replacements, replacement => !double.IsNaN(replacement.Values[(int)variable]));

        var variables = names is null
            ? Array.FindAll(known, variable => replacements.Length == 0 || IsReplaced(variable))
            : [.. names.Distinct().Select(Named)];
        if (variables.Length == 0)
        {
            throw new BadHttpRequestException("There is no variable to correct.");
        }

        return variables;

        SeaVariable Named(string? name)
        {
            var knownNames = Array.ConvertAll(known, site.NameOf);
            var index = Array.IndexOf(knownNames, name);
            if (index < 0)
            {
                var suggestion = Spelling.Suggest(name ?? "", knownNames);
                throw new BadHttpRequestException(
                    $"There is no variable '{TextFile.Excerpt(name ?? "")}'. {suggestion}"
                );
            }

            return known[index];
        }
    }

    private static void Check(Site site, Observation replacement, SeaVariable[] variables, long from, long to)
    {
        var time = IsoTime.Format(replacement.Time);
        if (replacement.Time < from || replacement.Time > to)
        {
            throw new BadHttpRequestException($"The observation of {time} lies outside the span, or in the future.");
        }

        foreach (var variable in variables)
        {
            var value = replacement.Values[(int)variable];
            if (!double.IsNaN(value) && !site.Quality.IsInRange(variable, value))
            {
                throw new BadHttpRequestException(
                    $"At {time}, {site.NameOf(variable)} of {value} is out of its range."
                );
            }
        }
    }
}
