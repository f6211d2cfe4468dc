namespace KeyCompare.Engine.Subdivision;

internal static class DeclaredConversion
{
    /// <summary>
    /// A result that states its quantity, in the other one and with the same u. Null if the weight has neither volume nor density.
    /// </summary>
    public static DeclaredResult? ConvertedWith(this DeclaredResult result, Weight weight) =>
        result.Quantity is { } from && (
            weight.Volume?.Value ?? (((weight.NominalGrams * 1000) + result.Value) / weight.Density?.Value)) is { } volume
            ? result with { Quantity = from.Other(), Value = from.Convert(result.Value, weight.NominalGrams, volume) }
            : null;
}
