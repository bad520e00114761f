using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Models.History;
using Plimsoll.Reliability.Structures;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>An asset's structure with the metamodels of its responses as they stand, and what its figures must say of those.</summary>
internal sealed class BoundAsset
{
    private readonly Asset asset;
    private readonly IState state;
    private readonly ResponseFit?[] fits;

    public BoundAsset(Asset asset, IState state)
    {
        this.asset = asset;
        this.state = state;
        fits = Array.ConvertAll(asset.Responses, source =>
            state.Load<ResponseFit>(CollectionOf(source)) is { } fit && fit.Key == asset.KeyOf(source) ? fit : null
        );
        Bind();
    }

    /// <summary>Null while a response has no model, and for an asset with no limit state.</summary>
    public Structure? Structure { get; private set; }

    public SortedDictionary<string, bool> Evidence { get; private set; } = [];

    /// <summary>What stands for every figure while a response has no model.</summary>
    public Figure Unknown =>
        Figure.Unknown(
            asset.Structure.LimitStates.Count == 0
                ? Reason.NoLimitStates
                : Reason.NoModel.Naming(
                    asset.Responses.Where((_, i) => fits[i]?.Model is null).Select(source => source.Name)
                )
        );

    public IEnumerable<StatusNote> Notes =>
        [
            .. fits.Where(fit => fit?.Remark is not null).Select(fit => new StatusNote(fit!.Key.Response, fit.Remark!)),
            .. Evidence
                .GroupBy(known => known.Value, known => known.Key)
                .Select(group => new StatusNote(
                    StatusNote.Network,
                    (group.Key ? Reason.OutOfService : Reason.KnownToWork).Naming(group)
                )),
            .. asset.Network?.AsThesis == true
                ? (StatusNote[])[new StatusNote(StatusNote.Network, Reason.ThesisConvention)]
                : [],
        ];

    public void Apply(ResponseFit fit)
    {
        if (Array.FindIndex(asset.Responses, source => asset.KeyOf(source) == fit.Key) is >= 0 and var index)
        {
            state.Save(CollectionOf(asset.Responses[index]), fits[index] = fit);
            Bind();
        }
    }

    /// <summary>The observed variables that lie beyond the runs of a response that reads them.</summary>
    public SeaVariable[] Untrained(SeaState sea) =>
        [
            .. Structure!
                .Responses.SelectMany(response =>
                    response.Inputs.Where(
                        (slot, j) => slot < sea.Values.Length && response.Model!.Space.IsOutside(j, sea.Values[slot])
                    )
                )
                .Distinct()
                .Order()
                .Select(slot => (SeaVariable)slot),
        ];

    /// <summary>Takes up the stored evidence, and the models.</summary>
    public void Bind()
    {
        Evidence = KnownComponents.Of(asset, state);
        Structure = Array.TrueForAll(fits, fit => fit?.Model is not null)
            ? asset.Bind(fits.Select(fit => fit!.Model!), Evidence)
            : null;
    }

    private string CollectionOf(ResponseSource source) => $"response/{asset.Name}/{source.Name}";
}
