using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.History;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Networks;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>One asset's part of the stage: the figures that stand until the next fit, and those of each sea state.</summary>
internal sealed class AssetSimulation
{
    private readonly Site site;
    private readonly Asset asset;
    private readonly IState state;
    private readonly BoundAsset bound;
    private readonly ServiceLife life;
    private readonly Outlook outlook;
    private readonly PipeRisk? pipe;
    private readonly RiserLife? riser;
    private Standing standing;

    public AssetSimulation(Site site, Asset asset, IState state)
    {
        this.site = site;
        this.asset = asset;
        this.state = state;
        bound = new BoundAsset(asset, state);
        life = new ServiceLife(site, asset, state);
        outlook = new Outlook(site, asset, state);
        pipe = asset.Corrosion is null ? null : new PipeRisk(site, asset, asset.Corrosion, state);
        riser = asset.Riser is null ? null : new RiserLife(site, asset, asset.Riser, state);
        var none = asset.Structure.LimitStates.Count == 0 ? bound.Unknown : Figure.Unknown(Reason.TooLittleData);
        standing =
            state.Load<Standing>(Collection) is { } stored && stored.Fingerprint == asset.Fingerprint
                ? stored
                : new Standing(asset.Fingerprint, 0, none, none, none);
    }

    private string Collection => $"figures/{asset.Name}";

    /// <summary>What its figures are computed from, if that has not been said yet.</summary>
    public Definition? Announce()
    {
        var collection = $"definition/{asset.Name}";
        var definition = new Definition(asset.Name, Release.Version, asset.Text, site.Step, site.Window);
        if (state.Load<Definition>(collection) == definition)
        {
            return null;
        }

        state.Save(collection, definition);
        return definition;
    }

    public Assessment Assess(SeaState sea, Inference inference, RecentWeather weather)
    {
        var (now, observed) = bound.Structure is { } structure ? Now(structure, sea, inference) : (bound.Unknown, null);
        var ahead = outlook.At(sea, bound, weather);
        var method = observed?.Method ?? SolvedBy.Unstated;
        if (observed is not null && asset.Network?.Graph.Given(bound.Evidence) is { } network)
        {
            var components = ComponentFailure.Of(
                network,
                bound.Structure!,
                sea.Values,
                Random(SeedSource.Components, sea.Start)
            );
            network
                .Components.Zip(components)
                .ToList()
                .ForEach(component => ahead.Values.Set(Catalogue.PfOf.For(component.First.Name), component.Second));

            // With nothing random but the network itself, inference gives the figure that sampling only comes near.
            if (
                bound.Structure!.InOneStep(bound.Structure.NewBatch()).Dimension == network.Parts
                && bound.Structure.LimitStates.Count == network.Parts
            )
            {
                (now, method) = (now with { Estimate = components[network.Top] }, SolvedBy.Network);
            }
        }

        StatusNote[] notes =
        [
            .. bound.Notes,
            .. now.Notes(Catalogue.PfNow),
            .. standing.Window.Notes(Catalogue.PfWindow),
            .. standing
                .Independent.Notes(Catalogue.PfWindowIndependent)
                .Where((_, i) => !standing.Window.Remarks.Contains(standing.Independent.Remarks[i])),
            .. standing.Year.Notes(Catalogue.PfYear),
            .. ahead.Notes,
            .. riser?.AddTo(ahead.Values, sea) ?? [],
            .. pipe?.AddTo(ahead.Values, sea.Time) is { } lack ? (StatusNote[])[Catalogue.PipePf.Note(lack)] : [],
        ];
        return new Assessment(
            asset.Name,
            now.Estimate,
            standing.Window.Estimate,
            standing.Independent.Estimate,
            standing.Year.Estimate,
            life.After(sea, bound.Structure, observed),
            notes
        )
        {
            Ahead = ahead.Values,
            Basis = new RowBasis(method, weather.ForecastAt(sea.Time)?.Issued),
        };
    }

    public void Apply(WindowFit fit)
    {
        var lacking = asset.Variables.Except(fit.Model.Variables).ToArray();
        if (lacking.Length == 0)
        {
            var (joint, independent) = bound.Structure is { } structure
                ? WindowRisk.Of(asset, structure, fit, Random(SeedSource.Window, fit.Time))
                : (bound.Unknown, bound.Unknown);
            standing = standing with { WindowTime = fit.Time, Window = joint, Independent = independent };
        }
        else if (lacking.All(fit.Failed.Contains))
        {
            // The last model stands in for a failed one, until none of its window is still recent.
            var failed = Figure.Unknown(Reason.FitFailed);
            Figure Kept(Figure last) => fit.Time - standing.WindowTime < site.Window ? last.FollowedBy(failed) : failed;
            standing = standing with { Window = Kept(standing.Window), Independent = Kept(standing.Independent) };
        }
        else
        {
            var unknown = Figure.Unknown(
                fit.Model.Variables.Length == 0
                    ? Reason.TooLittleData
                    : Reason.Missing.Naming(lacking.Except(fit.Failed))
            );
            standing = standing with { Window = unknown, Independent = unknown };
        }
    }

    public void Apply(StormFit fit)
    {
        if (fit.Variables.SequenceEqual(asset.Variables))
        {
            var year =
                fit.Lack is not null ? Figure.Unknown(fit.Lack)
                : bound.Structure is { } structure
                    ? YearRisk.Of(
                        asset with
                        {
                            Structure = structure,
                        },
                        fit.Model,
                        site.Step,
                        Random(SeedSource.Year, fit.Time)
                    )
                : bound.Unknown;
            standing = standing with { Year = standing.Year.FollowedBy(year) };
        }
    }

    public void Apply(ResponseFit fit) => bound.Apply(fit);

    public void Apply(Evidence evidence)
    {
        if (evidence.Asset == asset.Name)
        {
            KnownComponents.Apply(state, evidence.Asset, evidence.Component, evidence.Failed);
            bound.Bind();
        }
    }

    public void Apply(Inspection inspection) => (inspection.Asset == asset.Name ? pipe : null)?.Apply(inspection);

    public void Apply(ForecastFit fit) => outlook.Apply(fit);

    public void Apply(Repair repair)
    {
        if (repair.Asset == asset.Name)
        {
            life.Repaired(repair.Time);
        }
    }

    public void Save()
    {
        state.Save(Collection, standing);
        life.Save();
        riser?.Save();
    }

    // The figure, and the central result if every variable was observed.
    private (Figure Now, FailureProbability? Observed) Now(Structure structure, SeaState sea, Inference inference)
    {
        var missing = Array.FindAll(asset.Variables, variable => !sea.Has(variable));
        var random = Random(SeedSource.Now, sea.Start);
        ReliabilityProblem Problem(Structure variant, params IRandomInput[] drawn) =>
            variant.InOneStep(variant.Expose(variant.NewBatch(), sea.Values), drawn);
        Figure Flagged(Figure figure, IEnumerable<SeaVariable> outside) =>
            outside.Union(bound.Untrained(sea)).Order().ToList() is { Count: > 0 } all
                ? figure.With(Reason.OutOfRange.Naming(all))
                : figure;

        if (missing.Length > 0)
        {
            return inference.Draw(missing, sea) is var (drawn, outOfRange)
                ? (
                    Flagged(
                        Figure
                            .Of(
                                structure,
                                (variant, tails) =>
                                    Problem(variant, LimitedInput.Of(drawn(tails), SeaLimits.Among(asset.Variables))),
                                random
                            )
                            .With(Reason.Inferred.Naming(missing)),
                        outOfRange
                    ),
                    null
                )
                : (Figure.Unknown(Reason.Missing.Naming(missing)), null);
        }

        var observed = FailureProbability.Of(Problem(structure), random, Effort.Fine);
        var figure =
            structure.Responses.Length == 0
                ? Figure.Of(observed)
                : Flagged(
                    Figure.Of(structure, (variant, _, central) =>
                        central is null
                            ? observed
                            : FailureProbability.Of(Problem(variant), random, Effort.Rough, observed.DesignPoints)
                    ),
                    []
                );
        return (
            structure.Caveats(sea.Values).Aggregate(figure, (flagged, caveat) => flagged.With(new Reason(caveat))),
            observed
        );
    }

    private RandomStream Random(SeedSource source, long time) => new(site.SeedOf(asset, source, time));

    /// <summary>The figures of the latest fits, and the definition of the asset that they belong to.</summary>
    private sealed record Standing(
        [property: JsonPropertyName("fingerprint")] string Fingerprint,
        [property: JsonPropertyName("window_time")] long WindowTime,
        [property: JsonPropertyName("window")] Figure Window,
        [property: JsonPropertyName("independent")] Figure Independent,
        [property: JsonPropertyName("year")] Figure Year
    );
}
