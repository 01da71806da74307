namespace Rhoa;

/// <summary>How well some values stand up as what they are said to be.</summary>
internal enum Plausibility
{
    /// <summary>Nothing speaks against them.</summary>
    Plausible,

    /// <summary>Real ground could give them, but seldom does.</summary>
    Strained,

    /// <summary>No ground gives them.</summary>
    Impossible,
}
