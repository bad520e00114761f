using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Wording;
using Plimsoll.Feeds.Tables;
using Plimsoll.Reliability.Metamodels;

namespace Plimsoll.Ingest;

/// <summary>A user's table of solver runs.</summary>
internal sealed class RunTableFile(Site site, Asset asset, ResponseSource source) : WatchedFile(site, source.Table)
{
    public override Message[] Read(Action<string> warn)
    {
        var runs = source.ReadRuns(warn);
        CheckCanBeFitted(runs);
        var digest = Digest.ShortHash($"{source.Definition} {string.Join(' ', runs.SelectMany(run => run))}");
        return [new SolverRuns(asset.KeyOf(source), [.. runs], Digest: digest)];
    }

    private void CheckCanBeFitted(List<double[]> runs)
    {
        var fewest = ResponseFitting.FewestRuns(source.Inputs.Length);
        if (runs.Count < fewest)
        {
            var need = source.Inputs.Length == 1 ? "needs" : "need";
            throw new BadInputException(
                $"{source.Table}: it has {Phrases.Count(runs.Count, "run")}, and "
                    + $"{Phrases.Count(source.Inputs.Length, "input")} {need} at least {fewest}. "
                    + "'suggest' lists runs to start with."
            );
        }

        foreach (var (column, name) in source.Inputs.Append(source.Column).Index())
        {
            if (runs.TrueForAll(run => run[column] == runs[0][column]))
            {
                throw new BadInputException(
                    $"{source.Table}: {name} is the same in every run, so nothing can be learned of it."
                );
            }
        }
    }
}
