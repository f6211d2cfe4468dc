using System.Globalization;

namespace KeyCompare.Reports.Excel.Writing;

/// <summary>
/// A spreadsheet expression together with its present value. Building the text and computing the value are one step,
/// so every formula is saved with a cached value and no spreadsheet engine has to run.
/// </summary>
internal sealed class Formula
{
    private readonly Binding binding;

    private Formula(string text, double value, Binding binding = Binding.Atom)
    {
        Text = text;
        Value = value;
        this.binding = binding;
    }

    private enum Binding
    {
        Sum,
        Product,
        Atom,
    }

    /// <summary>The expression without its "=". Every reference names its sheet.</summary>
    public string Text { get; }

    public double Value { get; }

    public static implicit operator Formula(double value) =>
        new(value.ToString("R", CultureInfo.InvariantCulture), value, value < 0 ? Binding.Sum : Binding.Atom);

    public static Formula operator +(Formula a, Formula b) => new($"{a.Text}+{b.Text}", a.Value + b.Value, Binding.Sum);

    public static Formula operator -(Formula a, Formula b) => new($"{a.Text}-{b.Within(Binding.Product)}", a.Value - b.Value, Binding.Sum);

    public static Formula operator -(Formula a) => new($"-{a.Within(Binding.Atom)}", -a.Value, Binding.Sum);

    public static Formula operator *(Formula a, Formula b) =>
        new($"{a.Within(Binding.Product)}*{b.Within(Binding.Product)}", a.Value * b.Value, Binding.Product);

    public static Formula operator /(Formula a, Formula b) =>
        new($"{a.Within(Binding.Product)}/{b.Within(Binding.Atom)}", a.Value / b.Value, Binding.Product);

    /// <summary>A reference or a function call, with the value that a spreadsheet would give it.</summary>
    public static Formula Of(string text, double value) => new(text, value);

    public static Formula Sqrt(Formula a) => new($"SQRT({a.Text})", Math.Sqrt(a.Value));

    public static Formula Abs(Formula a) => new($"ABS({a.Text})", Math.Abs(a.Value));

    public static Formula Min(Formula a, Formula b) => new($"MIN({a.Text},{b.Text})", Math.Min(a.Value, b.Value));

    public static Formula Max(Formula a, Formula b) => new($"MAX({a.Text},{b.Text})", Math.Max(a.Value, b.Value));

    /// <summary>The terms added up; 0 if there are none.</summary>
    public static Formula Sum(IEnumerable<Formula> terms) => terms.DefaultIfEmpty(0).Aggregate((a, b) => a + b);

    public static Formula Sum(CellRange range) => new($"SUM({range})", range.Numbers.Sum());

    public static Formula Average(IReadOnlyList<Formula> terms) => terms.Count == 1 ? terms[0] : Sum(terms) / terms.Count;

    /// <summary>The sum of products of ranges of one shape. An empty cell counts as 0.</summary>
    public static Formula SumProduct(params CellRange[] ranges)
    {
        var sum = 0.0;
        for (var i = 0; i < ranges[0].Count; i++)
        {
            var product = 1.0;
            foreach (var range in ranges)
            {
                product *= range.NumberAt(i);
            }

            sum += product;
        }

        return new Formula($"SUMPRODUCT({string.Join<CellRange>(',', ranges)})", sum);
    }

    public static Formula IfPositive(Formula test, Formula then, Formula otherwise) =>
        new($"IF({test.Text}>0,{then.Text},{otherwise.Text})", test.Value > 0 ? then.Value : otherwise.Value);

    public Formula Squared() => new($"{Within(Binding.Atom)}^2", Value * Value, Binding.Product);

    public Formula ToThe(Formula exponent) =>
        new($"{Within(Binding.Atom)}^{exponent.Within(Binding.Atom)}", Math.Pow(Value, exponent.Value), Binding.Product);

    private string Within(Binding needed) => binding >= needed ? Text : $"({Text})";
}
