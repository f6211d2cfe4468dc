using System.Text.RegularExpressions;

namespace KeyCompare.Formats.Logs;

/// <summary>Mettler Toledo's MT-SICS: <c>S S     100.00012 g</c> is stable and <c>S D</c> is not.</summary>
internal sealed partial class MtSicsFormat : SerialFormat
{
    public override string Name => "MT-SICS capture";

    [GeneratedRegex(@"^S\s+S\s+(?<sign>[+-]?)\s*(?<value>[0-9][0-9.,]*)\s*(?<unit>\p{L}+)$")]
    protected override partial Regex Stable { get; }

    [GeneratedRegex(@"^(?<marked>S\s+D)\s+[+-]?\s*[0-9][0-9.,]*\s*\p{L}+$")]
    protected override partial Regex Unstable { get; }

    /// <summary>Busy, overload and underload; the three errors; echoed commands; the replies to zero, tare and inquiries.</summary>
    [GeneratedRegex(@"^(S\s+[IL+-]|E[STL]|SI?|SI?R|[ZT]I?|@|I[0-9]+|([ZT]I?|TA|[IM][0-9]+)\s+[ABDILS+-](\s.*)?)$")]
    protected override partial Regex NoReading { get; }
}
