using Plimsoll.Domain.Figures;

namespace Plimsoll.Simulation.Blocks;

/// <summary>
/// Every <see cref="IBlockFigures"/>. A new figure takes a class in this folder, an entry in the
/// <see cref="Catalogue"/> and a line here.
/// </summary>
internal static class BlockFigures
{
    // A row's notes are published in this order.
    private static readonly Registration[] All =
    [
        new(AssetBlock.Network, context => new ComponentRisk(context)),
        new(AssetBlock.Riser, context => new RiserLife(context)),
        new(AssetBlock.Corrosion, context => new PipeRisk(context)),
    ];

    /// <summary>The figures of the blocks that an asset has.</summary>
    public static IBlockFigures[] CreateAll(AssetContext context) =>
        [.. All.Where(entry => entry.Block.IsIn(context.Asset)).Select(entry => entry.Create(context))];

    private sealed record Registration(AssetBlock Block, Func<AssetContext, IBlockFigures> Create);
}
