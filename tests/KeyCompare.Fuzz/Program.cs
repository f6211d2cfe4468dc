using System.Globalization;
using KeyCompare.Fuzz;

// Fuzzes the program's own parsers, outside CI. docs/file-forms.md says how to run it and what it found.
var targets = Target.All.Where(target => args.Length == 3 && (args[0] == "all" || args[0] == target.Name)).ToList();
if (targets.Count == 0 || !double.TryParse(args[1], CultureInfo.InvariantCulture, out var minutes))
{
    var names = string.Join(", ", Target.All.Select(target => target.Name));
    Console.Error.WriteLine($"Arguments: TARGET MINUTES FOLDER_FOR_FINDINGS. Targets: all, {names}.");
    return 2;
}

Environment.SetEnvironmentVariable("KEYCOMPARE_DEBUG", "1");
return targets.Sum(target => new Campaign(target, args[2]).Run(TimeSpan.FromMinutes(minutes))) == 0 ? 0 : 1;
