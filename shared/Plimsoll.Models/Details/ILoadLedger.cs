namespace Plimsoll.Models.Details;

/// <summary>Keeps the cycles of one source. An instance lasts for one batch.</summary>
internal interface ILoadLedger
{
    /// <summary>All that can no longer change without a late message.</summary>
    LoadTally Tally { get; }

    /// <summary>The newest step, which may come again; null if there is none, or it was not observed.</summary>
    ObservedLoad? Open { get; }

    /// <summary>Adds up all that is stored again, into a tally that has other sums or other cuts.</summary>
    void AddUpInto(LoadTally empty);
}
