namespace Plimsoll.Common;

/// <summary>One item of a site's ordered stream. Its times are Unix seconds.</summary>
internal abstract record Message;
