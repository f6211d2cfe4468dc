namespace KeyCompare.Store;

/// <summary>
/// SQL that all three databases accept. A <see cref="Session"/> runs nothing else, and each statement is a static field
/// or belongs to a <see cref="RecordTable"/>, so that the tests can find and parse every one.
/// </summary>
internal sealed record Statement(string Text);
