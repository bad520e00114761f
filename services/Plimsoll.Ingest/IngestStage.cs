using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>
/// Turns a site's inputs into sea states, notices when its feed falls silent, and logs the inputs that had an effect.
/// </summary>
/// <param name="logs">False where the state is thrown away at the end, so that nobody could read the log.</param>
internal sealed class IngestStage(bool logs = true) : IStage<Site>
{
    /// <summary>Where a source left off, if it has left a bookmark.</summary>
    public static string? BookmarkOf(IStateReader state, string source) => state.Get(Bookmarks.KeyFor(source));

    /// <exception cref="BadInputException">The stored history cannot go on under this site file.</exception>
    public static void CheckContinues(Site site, IStateReader state)
    {
        var progress = IngestProgress.Read(state);
        if (progress.NewestStep is not null && progress.Step != site.Step)
        {
            throw new BadInputException(
                $"{site.Name}: its stored history has a step of {Duration.Format(progress.Step)}, "
                    + $"but the site file says {Duration.Format(site.Step)}. "
                    + "Put the step back, or use another site name or data folder."
            );
        }

        if (progress.OwnNames.Zip(site.OwnNames).Any(names => names.First != names.Second))
        {
            throw new BadInputException(
                $"{site.Name}: its stored history has the variables {string.Join(", ", progress.OwnNames)} "
                    + "of its own, in that order. Keep them so under 'columns', with new ones after them, "
                    + "or use another site name or data folder."
            );
        }
    }

    public IReadOnlyList<Message> Step(Site site, IState state, IReadOnlyList<Message> batch)
    {
        CheckContinues(site, state);
        var progress = state.Edit(IngestProgress.Key, () => new IngestProgress());
        progress.Step = site.Step;
        progress.Definition ??= IngestProgress.DefinitionOf(site);
        progress.OwnNames = [.. progress.OwnNames.Union(site.OwnNames)];

        var handler = new InputHandler(site, state, progress, logs);
        foreach (var input in batch)
        {
            handler.Handle(input);
        }

        return handler.Outputs;
    }
}
