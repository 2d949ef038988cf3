using Ktmm.Data.Text;

namespace Ktmm.Data.Tests;

public class AccentTests
{
    [Theory]
    [InlineData("Cafe\u0301", "Caf\u00E9")]
    [InlineData("I\u0307hracat bu\u0308yu\u0308kl\u00FCg\u0306\u00FC", "\u0130hracat b\u00FCy\u00FCkl\u00FC\u011F\u00FC")]
    [InlineData("Murang'a x\u0301", "Murang'a x\u0301")]
    public void JoinsLettersToTheirAccents(string written, string expected) => Assert.Equal(expected, Accents.Compose(written));
}
