namespace Plimsoll.Reliability.Draws;

/// <summary>How the operands of an operation, or the causes of a gate, bring failure about.</summary>
internal enum Meeting
{
    /// <summary>They add up, or all are needed. It is worst if they peak together.</summary>
    Joint,

    /// <summary>Each can do it alone. It is worst if they peak apart.</summary>
    Either,

    /// <summary>Only one counts at a time, so their dependence does not matter.</summary>
    Exclusive,

    /// <summary>Either dependence may be the worse.</summary>
    Unclear,
}
