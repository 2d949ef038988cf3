namespace Ktmm.Data.Text;

/// <summary>
/// Marks a type that Ktmm.Reporting displays in a notebook. .NET Interactive finds this attribute and its property by their names,
/// so nothing here depends on it, and nothing here runs outside a notebook.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class TypeFormatterSourceAttribute : Attribute
{
    /// <summary>Found by name, since Reporting is a later layer. Without it, a notebook displays the type in its usual way.</summary>
    public Type FormatterSourceType => field ??= Type.GetType("Ktmm.Reporting.Notebooks.NotebookFormatter, Ktmm.Reporting") ?? typeof(object);
}
