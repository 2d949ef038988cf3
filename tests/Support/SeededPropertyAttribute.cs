using FsCheck.Xunit;

namespace Ktmm.Tests.Support;

/// <summary>An FsCheck property that tries the same cases on every run.</summary>
internal sealed class SeededPropertyAttribute : PropertyAttribute
{
    public SeededPropertyAttribute()
    {
        Replay = "20011974,1993";
        QuietOnSuccess = true;
    }
}
