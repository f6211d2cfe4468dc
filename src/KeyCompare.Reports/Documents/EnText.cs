using KeyCompare.Engine.Equivalence;

namespace KeyCompare.Reports.Documents;

/// <summary>En as every report shows it.</summary>
internal static class EnText
{
    /// <summary>Two decimals, and more where a failure would otherwise read as 1.00.</summary>
    public static string Of(double en) => Deviation.Show(en);

    public static TableCell Cell(double en) => new(Of(en), Deviation.Passing(en) ? Emphasis.None : Emphasis.Alert);
}
