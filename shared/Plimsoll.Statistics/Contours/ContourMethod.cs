namespace Plimsoll.Statistics.Contours;

/// <summary>Which region of sea states holds a contour's exceedance probability.</summary>
public enum ContourMethod
{
    /// <summary>Inverse FORM: each half-plane tangent to the contour (Winterstein and others 1993).</summary>
    Iform,

    /// <summary>Inverse SORM: everything outside a circle of normal scores (Chai and Leira 2018).</summary>
    Isorm,

    /// <summary>Highest density: everything outside the smallest region (Haselsteiner and others 2017).</summary>
    Hdc,
}
