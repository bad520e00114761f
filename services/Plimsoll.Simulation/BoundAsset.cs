using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Models.History;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Reliability.Structures;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>
/// An asset's structure, bound to the present metamodels of its responses and to what is known of its components.
/// </summary>
internal sealed class BoundAsset
{
    private readonly Asset asset;
    private readonly IState state;
    private readonly Dictionary<string, StepSolver> solvers = [];

    // One for each of the asset's responses.
    private readonly StateKey<ResponseFit>[] fitKeys;

    // The structure before it is given an age, and with each age that this batch has asked for.
    private readonly Dictionary<double, Structure> byAge = [];
    private Structure? ageless;
    private long time;

    public BoundAsset(Asset asset, IState state)
    {
        this.asset = asset;
        this.state = state;
        fitKeys = Array.ConvertAll(asset.Responses, source => new StateKey<ResponseFit>(
            $"response/{asset.Name}/{source.Name}"
        ));
        Bind();
    }

    /// <summary>Null while a response has no model, and for an asset with no limit state.</summary>
    public Structure? Structure { get; private set; }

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

    /// <summary>The solver of <see cref="Structure"/>, or of one of its variants under the errors of its metamodels.</summary>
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
            solvers.Clear();
            Structure = aged;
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
                var isSeaVariable = slot < sea.Length;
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
        solvers.Clear();
        Evidence = KnownComponents.Read(asset, state);
        var models = asset.Responses.Select((_, index) => FitOf(index)?.Model).OfType<ResponseModel>().ToList();
        ageless = models.Count == asset.Responses.Length ? asset.Bind(models, Evidence) : null;
        byAge.Clear();
        Structure = StructureAt(time);
    }
}
