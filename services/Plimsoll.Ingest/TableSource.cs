using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Tables;
using Plimsoll.Reliability.Metamodels;

namespace Plimsoll.Ingest;

/// <summary>A user's table of solver runs.</summary>
internal sealed class TableSource(Site site, Asset asset, ResponseSource source) : WatchedFile(site, source.Table)
{
    public override Message[] Read(Action<string> warn)
    {
        var runs = source.ReadRuns(warn);
        var fewest = ResponseFitting.FewestRuns(source.Inputs.Length);
        var constant = source
            .Inputs.Append(source.Column)
            .Where((_, column) => runs.TrueForAll(run => run[column] == runs[0][column]))
            .FirstOrDefault();
        return runs.Count < fewest
                ? throw new BadInputException(
                    $"{source.Table}: it has {runs.Count} runs, and {source.Inputs.Length} inputs need at least {fewest}. 'suggest' lists runs to start with."
                )
            : constant is not null
                ? throw new BadInputException(
                    $"{source.Table}: {constant} is the same in every run, so nothing can be learned of it."
                )
            :
            [
                new SolverRuns(
                    asset.KeyOf(source),
                    [.. runs],
                    Digest: Digest.Of($"{source.Definition} {string.Join(' ', runs.SelectMany(run => run))}")
                ),
            ];
    }
}
