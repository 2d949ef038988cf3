using Ktmm.Reporting.Formats;

namespace Ktmm.Reporting.Notebooks;

/// <summary>What .NET Interactive calls, by the names of these members, to display a value.</summary>
internal sealed class NotebookFormatter
{
    // Held in a field, because a notebook calls only instance members.
    private readonly Func<object, string?> _view = Views.Of;

    public string MimeType { get; } = "text/html";

    public IEnumerable<object> CreateTypeFormatters() => [this];

    /// <summary>Says whether it knew the value, since it is offered values of every type.</summary>
    public bool Format(object instance, TextWriter writer)
    {
        string? html = _view(instance);
        writer.Write(html is null ? null : Html.Fragment(html));
        return html is not null;
    }
}
