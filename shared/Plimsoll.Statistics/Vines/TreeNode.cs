using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Copulas.Fitting;

namespace Plimsoll.Statistics.Vines;

/// <summary>A column of the data, with its conditional probabilities given some others.</summary>
/// <param name="Column">The column's number.</param>
/// <param name="Probabilities">Computed only if an edge of the next tree needs them.</param>
internal sealed record ConditionalColumn(int Column, Lazy<CopulaColumn> Probabilities);

/// <summary>A node of a tree: a variable in the first tree, and later an edge of the tree before.</summary>
/// <param name="Columns">The mask of the columns that the node involves, conditioning ones included.</param>
/// <param name="First">The first argument of the edge's copula, given all the node's other columns.</param>
/// <param name="Second">The second argument likewise. For a variable, both are the variable itself.</param>
internal record TreeNode(long Columns, ConditionalColumn First, ConditionalColumn Second)
{
    public static TreeNode ForVariable(int column, double[] values)
    {
        var variable = new ConditionalColumn(column, new Lazy<CopulaColumn>(new CopulaColumn(values)));
        return new TreeNode(ColumnMask.Single(column), variable, variable);
    }

    /// <summary>Whether an edge may join this node to another. Any two variables may be joined.</summary>
    public virtual bool CanJoin(TreeNode other) => true;

    /// <summary>The column that this node does not share with a neighbour.</summary>
    public ConditionalColumn NotSharedWith(TreeNode neighbour) =>
        ColumnMask.Contains(neighbour.Columns, First.Column) ? Second : First;
}

/// <summary>A fitted edge, which is a node of the next tree.</summary>
internal sealed record FittedEdge(
    long Columns,
    ConditionalColumn First,
    ConditionalColumn Second,
    CandidateEdge Ends,
    PairCopulaFit Fit
) : TreeNode(Columns, First, Second)
{
    /// <summary>The proximity condition: two edges may be joined only if they share a node.</summary>
    public override bool CanJoin(TreeNode other) =>
        other is FittedEdge edge && (Touches(edge.Ends.From) || Touches(edge.Ends.To));

    /// <summary>Whether a column is an argument of this edge's copula.</summary>
    public bool HasArgument(int column) => First.Column == column || Second.Column == column;

    private bool Touches(int node) => Ends.From == node || Ends.To == node;
}
