using ClosedXML.Excel;

namespace KeyCompare.Reports.Excel.Writing;

/// <summary>The look of each kind of cell. Each is built once and then shared, which is what keeps ClosedXML fast.</summary>
internal sealed class CellStyles
{
    private static readonly XLColor Navy = XLColor.FromArgb(0x1F, 0x3A, 0x5F);

    private readonly Dictionary<(CellRole Role, string? Format, bool Left), IXLStyle> built = [];

    /// <summary>Bold as well as red, so that it shows on a grey print.</summary>
    public static void Highlight(IXLStyle style)
    {
        style.Font.Bold = true;
        style.Font.FontColor = XLColor.FromArgb(0x9C, 0x00, 0x06);
        style.Fill.BackgroundColor = XLColor.FromArgb(0xFF, 0xC7, 0xCE);
    }

    /// <param name="target">The cell to style.</param>
    /// <param name="cell">Its content.</param>
    /// <param name="left">Whether it is aligned as text rather than as a number.</param>
    public void Apply(IXLCell target, SheetCell cell, bool left)
    {
        if (built.TryGetValue((cell.Role, cell.Format, left), out var known))
        {
            target.Style = known;
            return;
        }

        var style = target.Style;
        style.Alignment.Vertical = cell.Role == CellRole.Header ? XLAlignmentVerticalValues.Bottom : XLAlignmentVerticalValues.Top;
        style.Alignment.Horizontal = left ? XLAlignmentHorizontalValues.Left : XLAlignmentHorizontalValues.Right;
        style.Alignment.Indent = left ? 1 : 0;
        style.Alignment.WrapText = cell.Role is CellRole.Header or CellRole.Paragraph or CellRole.Wrapped;
        if (cell.Format is not null)
        {
            style.NumberFormat.Format = cell.Format;
        }

        Colour(style, cell.Role);
        built[(cell.Role, cell.Format, left)] = style;
    }

    private static void Colour(IXLStyle style, CellRole role)
    {
        switch (role)
        {
            case CellRole.Input:
                style.Font.FontColor = XLColor.FromArgb(0x00, 0x00, 0xC0);
                style.Fill.BackgroundColor = XLColor.FromArgb(0xFF, 0xF9, 0xDB);
                break;
            case CellRole.Constant:
                style.Font.Italic = true;
                style.Fill.BackgroundColor = XLColor.FromArgb(0xE4, 0xE4, 0xE4);
                break;
            case CellRole.Title or CellRole.Heading:
                style.Font.Bold = true;
                style.Font.FontSize = role == CellRole.Title ? 15 : 12;
                style.Font.FontColor = Navy;
                break;
            case CellRole.Paragraph:
                style.Font.FontColor = XLColor.FromArgb(0x44, 0x44, 0x44);
                break;
            case CellRole.Header:
                style.Font.Bold = true;
                style.Font.FontColor = XLColor.White;
                style.Fill.BackgroundColor = Navy;
                break;
            case CellRole.Link:
                style.Font.Underline = XLFontUnderlineValues.Single;
                style.Font.FontColor = Navy;
                break;
        }
    }
}
