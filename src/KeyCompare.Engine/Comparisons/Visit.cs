namespace KeyCompare.Engine.Comparisons;

/// <summary>One submission: a laboratory's weighings at one visit of the artefacts.</summary>
/// <param name="Name">Its file or folder within the comparison, such as "submissions/02-lab02".</param>
/// <param name="Laboratory">In the comparison's spelling.</param>
/// <param name="Date">The date it gives.</param>
internal sealed record Visit(string Name, string Laboratory, DateTime? Date);
