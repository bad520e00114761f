using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Motions;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.History;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Reliability.Structures;
using Plimsoll.Simulation.Motions;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>
/// An asset's structure, bound to the present metamodels of its responses, to the errors of its motions, and to what
/// is known of its components.
/// </summary>
internal sealed class BoundAsset
{
    private readonly Site site;
    private readonly Asset asset;
    private readonly IState state;
    private Dictionary<string, StepSolver> solvers = [];

    // One for each of the asset's responses.
    private readonly StateKey<ResponseFit>[] fitKeys;

    // The structure before it is given an age, and with each age that this batch has asked for.
    private readonly Dictionary<double, Structure> byAge = [];
    private Structure? ageless;
    private Structure? agelessAhead;
    private long time;

    public BoundAsset(Site site, Asset asset, IState state)
    {
        this.site = site;
        this.asset = asset;
        this.state = state;
        fitKeys = Array.ConvertAll(asset.Responses, source => new StateKey<ResponseFit>(
            $"response/{asset.Name}/{source.Name}"
        ));
        Bind();
    }

    /// <summary>Null while a response has no model, and for an asset with no limit state.</summary>
    public Structure? Structure { get; private set; }

    /// <summary>
    /// The same for a forecast, in which the error of a motion's assumed form lasts through several steps.
    /// </summary>
    public Structure? StructureAhead { get; private set; }

    /// <summary>Null unless a motion is called with the sea's own hs and tp.</summary>
    public ObservedMotions? Motions { get; private set; }

    /// <summary>What the figures that rest on assumed spectra must say.</summary>
    public Reason[] MotionRemarks { get; private set; } = [];

    /// <summary>By component: true for one that has failed, and false for one that is known to work.</summary>
    public SortedDictionary<string, bool> Evidence { get; private set; } = [];

    /// <summary>What stands for every figure while there is no <see cref="Structure"/>.</summary>
    public Figure UnknownFigure
    {
        get
        {
            if (asset.Structure.LimitStates.Count == 0)
            {
                return Figure.Unknown(Reason.NoLimitStates);
            }

            var withoutModel = asset.Responses.Where((_, index) => FitOf(index)?.Model is null);
            return Figure.Unknown(Reason.NoModel.Naming(withoutModel.Select(source => source.Name)));
        }
    }

    /// <summary>
    /// The solver of <see cref="Structure"/>, or of one of its variants under the errors of its metamodels.
    /// </summary>
    public StepSolver SolverOf(Structure variant)
    {
        var key = string.Join(' ', variant.Responses.Select(response => $"{response.Bias} {response.Extrapolates}"));
        if (!solvers.TryGetValue(key, out var solver))
        {
            solver = new StepSolver(variant);
            solvers[key] = solver;
        }

        return solver;
    }

    /// <summary>Gives <see cref="Structure"/> the age that the asset has in a step.</summary>
    public void MoveTo(long start)
    {
        time = start;
        var aged = StructureAt(start);
        if (!ReferenceEquals(aged, Structure))
        {
            Use(aged);
        }
    }

    /// <summary>The structure at the age that the asset has in any step. It is one instance for each age.</summary>
    public Structure? StructureAt(long start)
    {
        if (ageless is null || asset.Ageing.AgeSlot is null)
        {
            return ageless;
        }

        var age = asset.Ageing.AgeInStep(start);
        if (!byAge.TryGetValue(age, out var aged))
        {
            aged = asset.Ageing.AtAge(ageless, age);
            byAge[age] = aged;
        }

        return aged;
    }

    /// <summary>The asset as it is bound now, with another structure to solve.</summary>
    public BoundAsset With(Structure structure)
    {
        var copy = (BoundAsset)MemberwiseClone();
        copy.Structure = structure;
        copy.solvers = [];
        return copy;
    }

    /// <summary>Takes up an error that has been stored, if it is that of one of the asset's motions.</summary>
    public void Apply(FormErrorFit fit)
    {
        if (asset.Motions.Values.Any(motion => motion.ErrorFingerprint == fit.Motion))
        {
            Bind();
        }
    }

    public void Apply(ResponseFit fit)
    {
        var index = Array.FindIndex(asset.Responses, source => asset.KeyOf(source) == fit.Key);
        if (index >= 0)
        {
            state.Set(fitKeys[index], fit);
            Bind();
        }
    }

    public void Apply(Evidence evidence)
    {
        if (evidence.Asset == asset.Name)
        {
            KnownComponents.Record(state, evidence.Asset, evidence.Component, evidence.Failed);
            Bind();
        }
    }

    /// <summary>What every row of the asset must say of its metamodels and its network.</summary>
    public List<StatusNote> Notes()
    {
        var notes = new List<StatusNote>();
        for (var index = 0; index < fitKeys.Length; index++)
        {
            if (FitOf(index) is { Remark: { } remark } fit)
            {
                notes.Add(new StatusNote(fit.Key.Response, remark));
            }
        }

        foreach (var components in Evidence.GroupBy(known => known.Value, known => known.Key))
        {
            var haveFailed = components.Key;
            var reason = haveFailed ? Reason.OutOfService : Reason.KnownToWork;
            notes.Add(new StatusNote(StatusNote.Network, reason.Naming(components)));
        }

        if (asset.Network is { AsThesis: true })
        {
            notes.Add(new StatusNote(StatusNote.Network, Reason.ThesisConvention));
        }

        return notes;
    }

    /// <summary>The observed variables that lie beyond the runs of a response that reads them.</summary>
    public SortedSet<SeaVariable> VariablesBeyondRuns(double[] sea)
    {
        var beyond = new SortedSet<SeaVariable>();
        foreach (var response in Structure!.Responses)
        {
            foreach (var (input, slot) in response.Inputs.Index())
            {
                var isSeaVariable = slot < SeaVariables.All.Length;
                if (isSeaVariable && response.Model!.Space.IsOutside(input, sea[slot]))
                {
                    beyond.Add((SeaVariable)slot);
                }
            }
        }

        return beyond;
    }

    /// <summary>The stored fit of a response; null if there is none, or it is of an earlier definition.</summary>
    private ResponseFit? FitOf(int index)
    {
        var fit = state.Get(fitKeys[index]);
        return fit?.Key == asset.KeyOf(asset.Responses[index]) ? fit : null;
    }

    private void Bind()
    {
        Evidence = KnownComponents.Read(asset, state);
        var models = asset.Responses.Select((_, index) => FitOf(index)?.Model).OfType<ResponseModel>().ToList();
        Structure? BindWith(Asset version) =>
            models.Count == asset.Responses.Length ? version.Bind(models, Evidence) : null;
        var inOneStep = asset.UnderErrors(state, site.Step, lasting: site.Step);
        ageless = BindWith(inOneStep);
        if (asset.Motions.Count > 0)
        {
            agelessAhead = BindWith(asset.UnderErrors(state, site.Step, SiteMotions.ErrorLastsInForecasts(site)));
            MotionRemarks = inOneStep.MotionRemarks!;
        }

        byAge.Clear();
        Use(StructureAt(time));
    }

    private void Use(Structure? structure)
    {
        solvers.Clear();
        Structure = structure;
        StructureAhead = agelessAhead is null ? structure : asset.Ageing.InStep(agelessAhead, time);
        Motions = asset.Motions.Count > 0 ? ObserveMotions() : null;
    }

    private ObservedMotions? ObserveMotions()
    {
        var formulas = asset.Structure.LimitStates.Concat(asset.Published.Values.Select(value => value.Formula));
        var motions = MotionSlots.OwnCallsIn(formulas.Concat(asset.Network?.Graph.Loads ?? []));
        var errors = Array.ConvertAll(motions, motion => LearnedErrors.Of(state, motion));
        var slots = new MotionSlots(motions, errors, asset.Structure.NewBatch().SlotCount, site.Step);
        return motions.Length == 0 ? null : new ObservedMotions(this, slots);
    }
}
