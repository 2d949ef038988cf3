namespace Ktmm.Model.Algebra;

/// <summary>A name at a lag (negative offset) or a lead (positive).</summary>
internal readonly record struct Reference(string Name, int Offset)
{
    public bool Equals(Reference other) => Offset == other.Offset && Names.Same(Name, other.Name);

    public override int GetHashCode() => HashCode.Combine(Names.Comparer.GetHashCode(Name), Offset);

    public override string ToString() => Offset == 0 ? Name : Invariant($"{Name}({Offset:+0;-0})");
}
