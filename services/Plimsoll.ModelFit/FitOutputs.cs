using Plimsoll.Common;

namespace Plimsoll.ModelFit;

/// <summary>
/// A step's outputs in their order. A fit that no later one builds on is made beside the rest of the batch, and keeps its place.
/// </summary>
/// <param name="steps">The size of the site's history.</param>
internal sealed class FitOutputs(long steps)
{
    // With more, fits are made in turn: each holds a copy of the history.
    private const long MostStepsSideBySide = 40_000;

    private readonly List<(Message? Ready, Task<Message[]>? Coming)> places = [];
    private Task last = Task.CompletedTask;

    public void Add(params IEnumerable<Message> messages) =>
        places.AddRange(messages.Select(message => ((Message?)message, (Task<Message[]>?)null)));

    /// <param name="fit">It must not touch the stage's state.</param>
    public Task<Message[]> AddLater(Func<Message[]> fit)
    {
        var coming =
            steps <= MostStepsSideBySide
                ? last.ContinueWith(_ => fit(), TaskScheduler.Default)
                : Task.FromResult(fit());
        places.Add((null, coming));
        last = coming;
        return coming;
    }

    /// <summary>Waits for every fit, and throws what the first that failed did.</summary>
    public List<Message> All() =>
        [.. places.SelectMany(place => place.Coming?.GetAwaiter().GetResult() ?? [place.Ready!])];
}
