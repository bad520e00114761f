namespace Plimsoll.Statistics.Signals;

/// <summary>A limit of one channel. One below 0 is a lower limit, which the channel's troughs approach.</summary>
internal readonly record struct ChannelLimit(string Channel, double Limit);
