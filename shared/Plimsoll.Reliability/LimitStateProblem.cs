using System.Collections.ObjectModel;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability;

/// <summary>
/// A limit state of random variables, given by a formula or a delegate. It fails where that margin is 0 or less, or
/// NaN. Threads may share an instance.
/// </summary>
public sealed class LimitStateProblem
{
    private readonly JointDistribution variables;

    // The inputs that the margin depends on. The slot of a variable is its place among the variables.
    private readonly IRandomInput[] inputs;

    // A problem has one of these two.
    private readonly Structure? structure;
    private readonly Func<VariableValues, double>? margin;

    /// <summary>A formula of independent variables.</summary>
    /// <param name="formula">
    /// A margin such as "capacity - load", with + - * / ^, min, max, abs, sqrt, exp, log, sin, cos and if.
    /// </param>
    /// <param name="variables">The distribution of each name in the formula.</param>
    /// <exception cref="ArgumentException">The formula has a fault. The message names the place.</exception>
    public LimitStateProblem(string formula, IReadOnlyDictionary<string, Distribution> variables)
        : this(formula, InOrderOfNames(variables)) { }

    /// <summary>A formula of variables that may depend on each other.</summary>
    /// <param name="formula">
    /// A margin such as "capacity - load", with + - * / ^, min, max, abs, sqrt, exp, log, sin, cos and if.
    /// </param>
    /// <param name="variables">The joint distribution of the names in the formula.</param>
    /// <exception cref="ArgumentException">The formula has a fault. The message names the place.</exception>
    public LimitStateProblem(string formula, JointDistribution variables)
    {
        ArgumentNullException.ThrowIfNull(formula);
        ArgumentNullException.ThrowIfNull(variables);
        this.variables = variables;
        structure = new Structure(
            [ParseMargin(formula, [.. variables.Names])],
            variables.Names.Count,
            constants: [],
            lasting: InputsOf(variables),
            perStep: [],
            responses: []
        );
        inputs = structure.Lasting;
    }

    /// <summary>A margin that your own code computes.</summary>
    /// <param name="margin">
    /// Falls to 0 at failure, and goes on falling beyond it: a search cannot follow a mere yes or no. It must give the
    /// same result for the same point, also far out in the tails. Whatever it throws reaches the caller.
    /// </param>
    /// <param name="variables">The joint distribution of its variables.</param>
    public LimitStateProblem(Func<VariableValues, double> margin, JointDistribution variables)
    {
        ArgumentNullException.ThrowIfNull(margin);
        ArgumentNullException.ThrowIfNull(variables);
        this.margin = margin;
        this.variables = variables;
        inputs = InputsOf(variables);
    }

    /// <summary>
    /// The probability of failure alone, to about 3.5%, by <see cref="ReliabilityMethod.Auto"/>. The same seed gives
    /// the same result.
    /// </summary>
    /// <returns>The estimate, and what must be known before trusting it.</returns>
    public (Estimate Failure, IReadOnlyList<string> Warnings) Solve(long seed = 0)
    {
        var result = Analyze(new ReliabilityOptions { Seed = seed });
        return (result.Failure, result.Warnings);
    }

    /// <summary>Finds the probability of failure, the design point, and the importance of each variable.</summary>
    /// <param name="options">The method and its settings; null for the defaults.</param>
    /// <param name="cancellationToken">Is checked before each call of a delegate, and each batch of a formula.</param>
    /// <exception cref="ArgumentOutOfRangeException">An option is outside its range.</exception>
    /// <exception cref="FitException">The method does not suit the problem. Auto suits any.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public ReliabilityResult Analyze(ReliabilityOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new ReliabilityOptions();
        Check(options);
        var called = margin is null ? null : new DelegateMargin(margin, variables, cancellationToken);
        ReliabilityProblem NewProblem() => called?.NewProblem(inputs) ?? structure!.InOneStep(structure.NewBatch());

        var solver = new NamedMethodSolver(
            NewProblem,
            options.Seed,
            options.Samples,
            options.MaxThreads,
            cancellationToken
        );
        var solved = solver.Solve(NamedMethodSolver.NameOf(options.Method));

        var searched = NewProblem();
        searched.Cancellation = cancellationToken;
        var designPoint = FindDesignPoint(searched, solved, options);
        return new ReliabilityResult(solved.Estimate, ByName(solved.Importance), solved.Warnings.AsReadOnly())
        {
            IsUpperBound = solved.IsBound || solved.Estimate.IsOnlyBound(),
            LeftDomain = solved.LeftDomain,
            DesignPoint = designPoint is null ? null : ByName(designPoint),
            Calls = called?.Calls ?? solved.Calls + searched.Calls,
        };
    }

    private static JointDistribution InOrderOfNames(IReadOnlyDictionary<string, Distribution> variables)
    {
        ArgumentNullException.ThrowIfNull(variables);
        return new JointDistribution(
            variables.Keys.Order(StringComparer.Ordinal).Select(name => (name, variables[name]))
        );
    }

    private static IRandomInput[] InputsOf(JointDistribution variables)
    {
        IndependentInput Alone(int slot) => new(slot, variables.Marginals[slot]);

        var joined = variables.Groups.SelectMany(vine => vine.Order);
        var independent = Enumerable.Range(0, variables.Names.Count).Except(joined).Select(Alone);
        var groups = variables.Groups.Select(vine =>
            VineInput.Create(vine, given: [], Array.ConvertAll(vine.Order, Alone))
        );
        return [.. independent, .. groups];
    }

    private static Expression ParseMargin(string formula, string[] names)
    {
        var parsed = ExpressionParser.Parse(formula, names, out var errors);
        if (parsed is null || errors.Count > 0)
        {
            var messages = errors.Select(error => $"At character {error.Column}: {error.Message}");
            throw new ArgumentException(string.Join(' ', messages), nameof(formula));
        }

        if (parsed.IsComparison)
        {
            throw new ArgumentException(
                "It is a comparison. Write a margin that falls to 0 at failure: for 'load > 12', write '12 - load'.",
                nameof(formula)
            );
        }

        return parsed;
    }

    private static void Check(ReliabilityOptions options)
    {
        Ensure.Defined(options.Method);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.MaxThreads);
        Ensure.That(
            options.Samples is null or (>= NamedMethodSolver.FewestSamples and <= NamedMethodSolver.MostSamples),
            options.Samples,
            $"from {NamedMethodSolver.FewestSamples} to {NamedMethodSolver.MostSamples}"
        );
    }

    /// <summary>The variables at the design point, in the order of the scores.</summary>
    private static double[]? FindDesignPoint(
        ReliabilityProblem problem,
        FailureProbability solved,
        ReliabilityOptions options
    )
    {
        var searches = options.Method is ReliabilityMethod.Auto or ReliabilityMethod.ImportanceSampling;
        var scores = solved.DesignScores;
        if (searches && problem.Dimension > 0)
        {
            scores = FirstOrder.FindNearest(problem, RandomStream.For("design point", options.Seed));
        }

        if (scores is null)
        {
            return null;
        }

        var columns = problem.Variables(Array.ConvertAll(scores, score => new[] { score }), count: 1);
        return Array.ConvertAll(columns, column => column[0]);
    }

    private ReadOnlyDictionary<string, double> ByName(double[] valuesByScore)
    {
        var names = inputs.SelectMany(input => input.Slots).Select(slot => variables.Names[slot]);
        return names.Zip(valuesByScore).ToDictionary().AsReadOnly();
    }
}
