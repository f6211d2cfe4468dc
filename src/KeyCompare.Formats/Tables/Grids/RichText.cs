using System.Text;
using System.Xml;
using KeyCompare.Engine;

namespace KeyCompare.Formats.Tables;

/// <summary>A workbook's text as its reader sees it: an m in the Symbol font is µ, and a raised digit is a superscript.</summary>
/// <param name="Text">In a cell of an ordinary font.</param>
/// <param name="InSymbolCell">In a cell whose own font is Symbol, which runs without a font inherit.</param>
internal readonly record struct RichText(string Text, string InSymbolCell)
{
    private const string Level = "0123456789+-−–";
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻";

    public static bool IsSymbol(string? font) => string.Equals(font, "Symbol", StringComparison.OrdinalIgnoreCase);

    /// <summary>Reads the shared or inline string on which the part stands.</summary>
    public static RichText Read(XmlPart part)
    {
        var (text, inSymbolCell) = (new StringBuilder(), new StringBuilder());
        bool? symbol = null;
        var raised = false;
        foreach (var element in part.Elements())
        {
            switch (element)
            {
                case "r":
                    (symbol, raised) = (null, false);
                    break;
                case "rFont":
                    symbol = IsSymbol(part["val"]);
                    break;
                case "vertAlign":
                    raised = part["val"] == "superscript";
                    break;
                case "rPh":
                    part.Skip();
                    break;
                case "t":
                    var run = XmlConvert.DecodeName(part.Text());
                    run = raised ? string.Concat(run.Select(c => Level.IndexOf(c) is >= 0 and var at ? Raised[at] : c)) : run;
                    text.Append(symbol == true ? Greek(run) : run);
                    inSymbolCell.Append(symbol == false ? run : Greek(run));
                    break;
            }

            if (text.Length > Limits.CellCharacters)
            {
                throw new InvalidDataException("A cell holds more text than Excel allows.");
            }
        }

        var plain = Names.Clean(text.ToString());
        return new RichText(plain, text.Equals(inSymbolCell) ? plain : Names.Clean(inSymbolCell.ToString()));
    }

    /// <summary>Only the m that stands for micro is turned, so that a word set in Symbol by accident stays legible.</summary>
    private static string Greek(string run)
    {
        run = run.Replace("mg", "µg", StringComparison.Ordinal).Replace('\uF06D', 'µ');
        return run.EndsWith('m') && (run.Length == 1 || !char.IsLetter(run[^2])) ? run[..^1] + "µ" : run;
    }
}
