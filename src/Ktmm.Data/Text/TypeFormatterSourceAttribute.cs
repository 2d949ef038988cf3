using System.Diagnostics.CodeAnalysis;

namespace Ktmm.Data.Text;

/// <summary>
/// Marks a type that Ktmm.Reporting displays in a notebook. .NET Interactive finds this attribute and its property by their names,
/// so nothing here depends on it, and nothing here runs outside a notebook.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class TypeFormatterSourceAttribute : Attribute
{
    private readonly object[] _none = [];

    /// <summary>Found by name, since Reporting is a later layer. Without it, a notebook displays the type in its usual way.</summary>
    public Type FormatterSourceType
    {
        // A notebook refuses to load an assembly a second time unless it is asked for the very same version.
        [RequiresUnreferencedCode("Only a notebook reads this, and a notebook is never trimmed.")]
        get => Type.GetType($"Ktmm.Reporting.Notebooks.NotebookFormatter, Ktmm.Reporting, Version={GetType().Assembly.GetName().Version}, Culture=neutral, PublicKeyToken=null")
            ?? GetType();
    }

    /// <summary>Lets this type stand in, as a source of no formatters, where Reporting is absent.</summary>
    public IEnumerable<object> CreateTypeFormatters() => _none;
}
