namespace Plimsoll.Domain.Figures;

/// <summary>The numeric columns of a site's rows, in the order of risk.csv.</summary>
internal sealed class ColumnSet(string[] names)
{
    private readonly Dictionary<string, int> positions = names
        .Index()
        .ToDictionary(column => column.Item, column => column.Index);

    public string[] Names => names;

    public int this[string name] => positions[name];

    /// <summary>A value for each column, all unknown.</summary>
    public double[] Unknown() => Array.ConvertAll(names, _ => double.NaN);
}
