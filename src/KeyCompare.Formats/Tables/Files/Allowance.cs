using KeyCompare.Engine;

namespace KeyCompare.Formats.Tables;

/// <summary>Counts the files and bytes of one input against <see cref="Limits"/>, before they are read. Safe on several threads.</summary>
internal sealed class Allowance
{
    private const int Mebibyte = 1024 * 1024;

    private long bytes;
    private int files;

    public static InputException TooLarge(Place place, string what, long limit) => new(
        place, Invariant($"{what} is larger than the limit of {limit / Mebibyte} MB."), "Leave out what the calculation does not need.");

    public static InputException TooManyFiles(Place place) => new(
        place, Invariant($"The input has more files than the limit of {Limits.Files}."), "Give a folder or zip that holds this input alone.");

    public void Take(Place place, long length)
    {
        if (length is < 0 or > Limits.FileBytes)
        {
            throw TooLarge(place, "The file", Limits.FileBytes);
        }

        if (Interlocked.Add(ref bytes, length) > Limits.UnpackedBytes)
        {
            throw TooLarge(place, "With this file the unpacked input", Limits.UnpackedBytes);
        }

        if (Interlocked.Increment(ref files) > Limits.Files)
        {
            throw TooManyFiles(place);
        }
    }
}
