namespace KeyCompare.Store;

/// <summary>A database or a backup cannot be used as asked. The message never repeats a connection string.</summary>
internal sealed class StoreException(string message, string remedy, Exception? cause = null) : Exception(message, cause)
{
    public string Remedy { get; } = remedy;
}
