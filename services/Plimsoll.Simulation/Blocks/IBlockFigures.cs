using Plimsoll.Common;

namespace Plimsoll.Simulation.Blocks;

/// <summary>
/// The figures that one optional block of the site file gives an asset. An instance lasts for one batch.
/// </summary>
internal interface IBlockFigures
{
    /// <summary>Adds the block's values and notes. Any step may come again or late, and must count once.</summary>
    void AddTo(AssessedStep step);

    /// <summary>Takes in a fit or an operator's command, which may be about any asset of the site.</summary>
    void Apply(Message message) { }
}
