using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace KeyCompare.Web.Security;

/// <summary>Keeps the data-protection keys in the database.</summary>
internal sealed class KeyRepository(Database database) : IXmlRepository
{
    private int known;

    public IReadOnlyCollection<XElement> GetAllElements()
    {
        var keys = database.Read(ProtectionKey.All);
        known = keys.Count;
        return [.. keys.Select(key => XElement.Parse(key.Content))];
    }

    /// <summary>
    /// Stores a key, unless another instance has just stored one. The framework reads all keys again after this and then uses
    /// that one. With a key each, the first instance would reject the second's cookies until it next looked, a day later.
    /// </summary>
    public void StoreElement(XElement element, string friendlyName) => database.WriteAsync(session =>
    {
        if (ProtectionKey.All(session).Count == known)
        {
            session.Insert(new ProtectionKey { Content = element.ToString(SaveOptions.DisableFormatting) });

            // Nobody's action, and it must not make a new database count as used.
            session.Accounted = true;
        }
    }).GetAwaiter().GetResult();
}
