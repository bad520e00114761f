using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Transport.RabbitMq;

namespace Plimsoll.Hosting;

/// <summary>What a process runs.</summary>
/// <param name="DataFolder">Where the state lies.</param>
/// <param name="Publishing">Where results go.</param>
internal sealed record PipelineSettings(string DataFolder, PublishOptions Publishing)
{
    /// <summary>Whether the state must outlive the process, and survive a power cut.</summary>
    public bool Durable { get; init; } = true;

    public IReadOnlyList<Role> Roles { get; init; } = Enum.GetValues<Role>();

    /// <summary>The broker that joins the process to the other roles; the embedded transport if null.</summary>
    public BrokerAddress? Broker { get; init; }

    /// <summary>Answers ModelFit's requests for solver runs while it waits; if null, they are queued.</summary>
    public Func<Site, RunRequest, SolverRuns>? Solve { get; init; }

    public bool Runs(Role role) => Roles.Contains(role);

    /// <summary>
    /// Where the process keeps its own small files of a partition. Other roles may share the data folder.
    /// </summary>
    public string OwnFolder(int partition) =>
        Path.ChangeExtension(new Address(Roles.Max(), partition).PathIn(DataFolder), "service");
}
