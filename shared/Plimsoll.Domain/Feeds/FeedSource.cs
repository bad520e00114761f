namespace Plimsoll.Domain.Feeds;

/// <summary>The settings of one kind of live feed. The kinds themselves are in the Ingest stage.</summary>
internal abstract record FeedSource
{
    public const string UsualTitle = "the feed";

    /// <summary>The words that go before the feed's name in a sentence.</summary>
    public virtual string Title => UsualTitle;

    /// <summary>The name of a feed that the user has not named; null to name it after its kind.</summary>
    public virtual string? DefaultName => null;

    /// <summary>Whether the provider fixes the column names, so that the site's own mapping does not apply.</summary>
    public virtual bool HasFixedColumns => false;

    /// <summary>The environment variables that hold the feed's secrets.</summary>
    public abstract IEnumerable<string> SecretVariables { get; }
}
