using Plimsoll.Common;

namespace Plimsoll.Ingest.Sources;

/// <summary>What the process offers to the live feeds that it runs.</summary>
internal interface IFeedHost
{
    /// <summary>Shared by all feeds, so that a server gets one request at a time.</summary>
    PoliteClient Client { get; }

    /// <summary>The NDBC server for feeds that name none.</summary>
    Uri NdbcUrl { get; }

    /// <summary>Reads a secret from an environment variable. The user is what needs it, for the error.</summary>
    /// <exception cref="BadInputException">The variable is not set.</exception>
    string ReadSecret(string variable, string user);

    /// <summary>A receiver for a feed's messages, which the host disposes of.</summary>
    Receiver NewReceiver(FeedInlet feed);

    /// <summary>Opens a route of the API to a feed, for requests with the token that a variable holds.</summary>
    /// <exception cref="BadInputException">The token is not set, or is too short.</exception>
    void AcceptPushes(FeedInlet feed, string tokenVariable);
}
