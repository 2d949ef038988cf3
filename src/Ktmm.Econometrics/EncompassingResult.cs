namespace Ktmm.Econometrics;

/// <summary>Two rival equations, each tested against the other.</summary>
[TypeFormatterSource]
public sealed class EncompassingResult
{
    internal EncompassingResult(EncompassingTests first, EncompassingTests second, double jointStandardError) =>
        (First, Second, JointStandardError) = (first, second, jointStandardError);

    /// <summary>The tests that the first equation encompasses the second.</summary>
    public EncompassingTests First { get; }

    /// <summary>The tests that the second equation encompasses the first.</summary>
    public EncompassingTests Second { get; }

    /// <summary>The standard error of the equation with the regressors of both.</summary>
    public double JointStandardError { get; }

    /// <summary>The tests in both directions, side by side.</summary>
    public override string ToString()
    {
        TextTable table = new("", "First encompasses second", "Second encompasses first");
        foreach ((TestResult first, TestResult second) in First.All.Zip(Second.All))
        {
            table.Add(first.Name, first.Brief, second.Brief);
        }

        table.Add("S.E. of regression", TextTable.Number(First.StandardError), TextTable.Number(Second.StandardError));
        return $"{table}\nS.E. of the joint model: {TextTable.Number(JointStandardError)}";
    }
}
