using Plimsoll.Common;

namespace Plimsoll.ModelFit;

/// <summary>
/// A batch's outputs in their order. A fit that no later one builds on is made beside the rest of the batch, and keeps
/// its place.
/// </summary>
/// <param name="steps">The size of the site's history.</param>
internal sealed class FitOutputs(long steps)
{
    // With more steps than this, fits are not run in the background, where each would hold a copy of the history.
    private const long MostStepsInBackground = 40_000;

    private readonly List<Place> places = [];
    private Task lastFit = Task.CompletedTask;

    public void Add(params IEnumerable<Message> messages)
    {
        foreach (var message in messages)
        {
            places.Add(new Place(message, Fit: null));
        }
    }

    /// <summary>Keeps a place for the messages of a fit. Such fits are made one after another.</summary>
    /// <param name="fit">It must not touch the stage's state.</param>
    public Task<Message[]> AddLater(Func<Message[]> fit)
    {
        var task =
            steps <= MostStepsInBackground
                ? lastFit.ContinueWith(_ => fit(), TaskScheduler.Default)
                : Task.FromResult(fit());
        places.Add(new Place(Message: null, task));
        lastFit = task;
        return task;
    }

    /// <summary>Waits for every fit, and throws what the first that failed did.</summary>
    public List<Message> WaitForAll()
    {
        var messages = new List<Message>(places.Count);
        foreach (var (message, fit) in places)
        {
            if (fit is null)
            {
                messages.Add(message!);
            }
            else
            {
                messages.AddRange(fit.GetAwaiter().GetResult());
            }
        }

        return messages;
    }

    /// <summary>Either a message that is ready, or a fit that will give some.</summary>
    private readonly record struct Place(Message? Message, Task<Message[]>? Fit);
}
