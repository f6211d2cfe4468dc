using KeyCompare.Engine;
using KeyCompare.Engine.Subdivision;
using KeyCompare.Formats.Tables;

namespace KeyCompare.Formats.Logs;

/// <summary>Adds the results that exports and certificates declare, one for each artefact and in the submission's quantity.</summary>
internal static class DeclaredJoin
{
    public static Submission Join(Submission submission, IReadOnlyList<ComparatorLog> logs, InputLog log)
    {
        var declared = submission.Declared.ToList();
        var listed = submission.Declared.Select(result => result.Artefact).ToHashSet();
        var weights = submission.Weights.ToList();
        foreach (var read in logs)
        {
            foreach (var results in read.Content.Declared.GroupBy(result => result.Artefact))
            {
                var result = results.FirstOrDefault(one => one.Quantity == submission.Quantity) ?? results.First();
                var own = read.Content.Weights.First(weight => weight.Name == result.Artefact);
                var weight = read.Content.HasWeighings || submission.Weights.Count == 0 ? own : Match(read, own, submission, log);
                if (weight is null)
                {
                    continue;
                }

                if (weight.Role is WeightRole.Reference or WeightRole.Check && weights.IndexOf(weight) is >= 0 and var at)
                {
                    weights[at] = Certify(weight, result, log);
                }
                else if (listed.Contains(weight.Name))
                {
                    log.Note(
                        "log-overridden",
                        $"The result of {Names.Quote(weight.Name)} is taken from the table 'results', not from here.",
                        result.Place);
                }
                else if (declared.Find(other => other.Artefact == weight.Name) is { } earlier)
                {
                    log.Refuse(
                        result.Place,
                        $"{Names.Quote(weight.Name)} is also declared in {earlier.Place}.",
                        "Type the result that counts into the table 'results'.");
                }
                else if (InQuantity(result, weight, submission.Quantity, log) is { } converted)
                {
                    declared.Add(converted with { Artefact = weight.Name });
                }
            }
        }

        return submission with { Weights = weights, Declared = declared };
    }

    /// <summary>The weight that a certificate is of: by any of its names, else the only test weight of its nominal.</summary>
    private static Weight? Match(ComparatorLog read, Weight certified, Submission submission, InputLog log)
    {
        var names = read.Aliases[certified.Name].Prepend(certified.Name).Select(Names.Fold).ToList();
        var alike = submission.Weights.Where(weight => Math.Abs((weight.NominalGrams / certified.NominalGrams) - 1) < 1e-9).ToList();
        if (names.SelectMany(name => alike.Where(weight => Names.Fold(weight.Name) == name)).FirstOrDefault() is { } named)
        {
            return named;
        }

        if (read.Content.Weights.Count(other => other.NominalGrams == certified.NominalGrams) == 1
            && alike.FindAll(weight => weight.Role == WeightRole.Test) is [var only])
        {
            log.Warn(
                "name-matched",
                $"The result of {Names.Quote(certified.Name)} is taken for that of {Names.Quote(only.Name)}, "
                + "the only test weight of its nominal.",
                certified.Place);
            return only;
        }

        log.Refuse(
            certified.Place,
            $"This result is of {Names.Quote(certified.Name)} ({Figures.General(certified.NominalGrams, 9)} g), "
            + "which is none of the submission's weights.",
            "Give the weight that name and nominal in the table 'weights', or take the file out of the submission.");
        return null;
    }

    /// <summary>The certificate of a reference or check standard is no result of this calibration.</summary>
    private static Weight Certify(Weight weight, DeclaredResult result, InputLog log)
    {
        if (weight.Certificate is not null)
        {
            log.Note(
                "log-overridden",
                $"The correction of {Names.Quote(weight.Name)} is taken from the table 'weights', not from here.",
                result.Place);
            return weight;
        }

        log.Note("certificate-read", $"The correction of {Names.Quote(weight.Name)} is taken from this certificate.", result.Place);
        var certificate = new Certificate(result.Quantity ?? Quantity.Mass, result.Value, result.U) { Place = result.Place };
        return weight with { Certificate = certificate };
    }

    private static DeclaredResult? InQuantity(DeclaredResult result, Weight weight, Quantity quantity, InputLog log)
    {
        if (result.Quantity != quantity.Other())
        {
            return result;
        }

        var gives = $"The file gives the {quantity.Other().Name()} of {Names.Quote(weight.Name)}, "
            + $"and the submission's quantity is {quantity.Name()}";
        if (result.ConvertedWith(weight) is not { } converted)
        {
            log.Refuse(
                result.Place,
                $"{gives}.",
                $"Set 'quantity' to '{quantity.Other().Name()}' in 'about', or give the weight's volume in 'weights'.");
            return null;
        }

        log.Note(
            "quantity-converted", $"{gives}. The value was converted with the weight's volume, and its uncertainty kept.", result.Place);
        return converted;
    }
}
