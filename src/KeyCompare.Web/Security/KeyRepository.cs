using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace KeyCompare.Web.Security;

/// <summary>Keeps the data-protection keys in the database.</summary>
internal sealed class KeyRepository(Database database) : IXmlRepository
{
    public IReadOnlyCollection<XElement> GetAllElements() => [.. database.Read(ProtectionKey.All).Select(key => XElement.Parse(key.Content))];

    public void StoreElement(XElement element, string friendlyName) => database.WriteAsync(session =>
    {
        session.Insert(new ProtectionKey { Content = element.ToString(SaveOptions.DisableFormatting) });

        // Nobody's action, and it must not make a new database count as used.
        session.Accounted = true;
    }).GetAwaiter().GetResult();
}
