using Plimsoll.Publish.Results;

namespace Plimsoll.Hosting;

/// <summary>What is made of a replay's results.</summary>
internal interface IReplayOutput
{
    /// <summary>Refuses a bad folder before the work and not after it.</summary>
    void Prepare();

    /// <param name="results">The replay's results.</param>
    /// <param name="dataFolder">Where the stages' state lies.</param>
    /// <param name="banner">A label for every page.</param>
    void Write(SiteResults results, string dataFolder, string? banner);
}
