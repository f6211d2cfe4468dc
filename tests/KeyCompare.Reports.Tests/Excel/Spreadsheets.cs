using ClosedXML.Excel;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;

namespace KeyCompare.Reports.Tests.Excel;

/// <summary>Independent judges of a saved workbook: the Open XML SDK's validator and LibreOffice's calculation.</summary>
internal static class Spreadsheets
{
    public static XLWorkbook Open(byte[] file) => new(new MemoryStream(file));

    public static void AssertValid(byte[] file)
    {
        using var document = SpreadsheetDocument.Open(new MemoryStream(file), isEditable: false);
        var errors = new OpenXmlValidator(FileFormatVersions.Office2016).Validate(document, TestContext.Current.CancellationToken);
        Assert.Empty(errors.Select(error => $"{error.Part?.Uri} {error.Path?.XPath}: {error.Description}"));
    }

    /// <summary>The workbooks as LibreOffice saves them. Their cached values are removed first, so it has to calculate every formula.</summary>
    public static IReadOnlyList<byte[]> Recalculate(IReadOnlyList<byte[]> files)
    {
        var office = Needs.Program("soffice");
        using var scratch = new ScratchFolder();
        var paths = files.Select((file, index) => scratch.Write(Invariant($"{index}.xlsx"), WithoutCachedValues(file))).ToList();
        var profile = "-env:UserInstallation=" + new Uri(scratch.Path("profile")).AbsoluteUri;
        var run = Processes.Run(office, [profile, "--headless", "--convert-to", "xlsx", "--outdir", scratch.Path("out"), .. paths]);
        Assert.True(run.ExitCode == 0, run.Error);
        return [.. paths.Select(path => File.ReadAllBytes(scratch.Path("out", Path.GetFileName(path))))];
    }

    public static byte[] WithoutCachedValues(byte[] file)
    {
        using var copy = new MemoryStream();
        copy.Write(file);
        using (var document = SpreadsheetDocument.Open(copy, isEditable: true))
        {
            var cells = document.WorkbookPart.WorksheetParts.SelectMany(part => part.Worksheet.Descendants<DocumentFormat.OpenXml.Spreadsheet.Cell>());
            foreach (var cell in cells.Where(cell => cell.CellFormula is not null))
            {
                cell.CellValue = null;
                cell.DataType = null;
            }

            // Charts take most of LibreOffice's time, and calculate nothing.
            foreach (var part in document.WorkbookPart.WorksheetParts.Where(part => part.DrawingsPart is not null))
            {
                part.Worksheet.RemoveAllChildren<DocumentFormat.OpenXml.Spreadsheet.Drawing>();
                part.DeletePart(part.DrawingsPart);
            }
        }

        return copy.ToArray();
    }
}
