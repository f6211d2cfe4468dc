namespace KeyCompare.Store;

/// <summary>Somebody else changed the same thing since it was read. Nothing was written.</summary>
internal sealed class ConflictException(string message) : Exception(message);
