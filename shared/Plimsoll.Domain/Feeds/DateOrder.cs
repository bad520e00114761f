namespace Plimsoll.Domain.Feeds;

/// <summary>Which comes first in a date such as 03/04/2020.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}
