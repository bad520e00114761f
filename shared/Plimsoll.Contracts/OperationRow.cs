using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Status;

namespace Plimsoll.Contracts;

/// <summary>
/// Whether one operation may start, now and in the coming hours, as judged from one step. It says nothing of the
/// present once it is older than the site's <c>stale_after</c>.
/// </summary>
/// <param name="Operation">The operation's name.</param>
/// <param name="Start">The start of the step, which identifies the row.</param>
/// <param name="Time">The time of the step's newest observation.</param>
/// <param name="Length">The seconds for which the weather must hold.</param>
/// <param name="Status">Why a verdict is unknown, or should be read with care.</param>
/// <param name="Strip">The verdicts in their stored form. Read them as <see cref="Hours"/>.</param>
internal sealed record OperationRow(
    [property: JsonPropertyName("operation")] string Operation,
    [property: JsonPropertyName("start")] long Start,
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("length")] long Length,
    [property: JsonPropertyName("status")] RowStatus Status,
    [property: JsonPropertyName("strip")] VerdictStrip Strip
) : Message
{
    [JsonPropertyName("format")]
    public int Format { get; init; } = 1;

    /// <summary>The operation's fingerprint when the row was made. Under another, the row is not the present.</summary>
    [JsonPropertyName("definition")]
    public string Definition { get; init; } = "";

    /// <summary>Whether every limit held in the step itself; null if that is unknown.</summary>
    [JsonPropertyName("workable")]
    public bool? Workable { get; init; }

    /// <summary>The step's known sea-state values, by the site's names for them.</summary>
    [JsonPropertyName("sea")]
    public Dictionary<string, double> Sea { get; init; } = [];

    /// <summary>A later row has been made, so this one is not the present.</summary>
    [JsonPropertyName("late")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Late { get; init; }

    /// <summary>It was made again with no news of the sea, as after an edit.</summary>
    [JsonPropertyName("repeated")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Repeated { get; init; }

    /// <summary>The verdict on starting at once.</summary>
    [JsonIgnore]
    public WorkStart Now => StartAt(0);

    /// <summary>
    /// The verdict on each start: the first at once, and the others at even times after the step's start.
    /// </summary>
    [JsonIgnore]
    public IEnumerable<WorkStart> Hours => Enumerable.Range(0, Strip.Count).Select(StartAt);

    /// <summary>Each run of starts that are a go, earliest first.</summary>
    public List<WorkWindow> Windows()
    {
        var windows = new List<WorkWindow>();
        var first = 0;
        while (first < Strip.Count)
        {
            var end = first;
            while (end < Strip.Count && Strip.VerdictAt(end) == WorkVerdict.Go)
            {
                end++;
            }

            if (end > first)
            {
                windows.Add(WindowOf(first, end));
            }

            first = end + 1;
        }

        return windows;
    }

    private WorkStart StartAt(int place) =>
        new(TimeAt(place), Strip.VerdictAt(place), Strip.ProbabilityAt(place), Strip.GoverningAt(place));

    private long TimeAt(int place) => place == 0 ? Time : Start + (place * Strip.Spacing);

    private WorkWindow WindowOf(int first, int end)
    {
        var lastStart = TimeAt(end - 1);
        var isEndSeen = end < Strip.Count && Strip.VerdictAt(end) != WorkVerdict.Unknown;
        return new WorkWindow(TimeAt(first), lastStart, lastStart + Length, Strip.Probabilities[first..end].Min())
        {
            IsOpen = first == 0,
            IsEndSeen = isEndSeen,
            ClosedBy = isEndSeen ? Strip.GoverningAt(end) : null,
        };
    }
}

/// <summary>The verdict on starting the work at one time.</summary>
/// <param name="Time">When it would start.</param>
/// <param name="Verdict">Whether it may.</param>
/// <param name="Probability">That every limit holds throughout the work; null if unknown.</param>
/// <param name="Governing">The limit that is likeliest to stop it; null if none is in sight.</param>
internal readonly record struct WorkStart(long Time, WorkVerdict Verdict, double? Probability, string? Governing);

/// <summary>A run of starts that are a go.</summary>
/// <param name="Opens">Its first start.</param>
/// <param name="LastStart">Its last start.</param>
/// <param name="Ends">When work from its last start ends.</param>
/// <param name="Probability">The lowest probability of its starts.</param>
internal sealed record WorkWindow(long Opens, long LastStart, long Ends, double Probability)
{
    /// <summary>Work may start at once.</summary>
    public bool IsOpen { get; init; }

    /// <summary>False if it lasts as far as the forecast reaches, and so perhaps longer.</summary>
    public bool IsEndSeen { get; init; }

    /// <summary>The limit that governs the start after its last.</summary>
    public string? ClosedBy { get; init; }
}
