using System.Reflection;

namespace BnGen.Tests;

/// <summary>Generated states and <see cref="NetworkState"/>, through the interface that generic code has.</summary>
public class StateTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(130)]
    public void A_generated_state_parses_and_sorts_as_its_text(int count)
    {
        Type state = new TestProject("", new ModelText("net.bnet", Models.Lines(count, i => $"x{i}, x{i}"))).Build().Load()
            .GetType("App.Net+State")!;
        typeof(StateTests).GetMethod(nameof(Check), BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(state)
            .CreateDelegate<Action<string[]>>()(Texts(count));
    }

    [Fact]
    public void States_read_at_run_time_parse_and_sort_as_their_texts_whatever_their_lengths()
    {
        Check<NetworkState>([.. Texts(1), .. Texts(64), .. Texts(65), .. Texts(130)]);
        Assert.True(default(NetworkState) < NetworkState.Parse("0"));
    }

    [Fact]
    public void Variables_keep_the_names_that_the_new_members_could_have_taken()
    {
        string[] names = ["CompareTo", "IComparable", "IParsable", "System", "BnGen", "JsonConverter", "nameof", "obj", "s"];
        Build build = new TestProject(
            $$"""
            using System;
            using App;
            public static class User
            {
                public static string Run()
                {
                    var first = new Net.State { {{string.Join(", ", names.Skip(1).Select(name => name + " = true"))}} };
                    var second = new Net.State { CompareTo = true };
                    return $"{((IComparable<Net.State>)first).CompareTo(second)} {first < second} {Net.Variable.CompareTo:D}";
                }
            }
            """, new ModelText("net.bnet", string.Concat(names.Select(name => $"{name}, {name}\n")))).Build();
        Assert.Equal("-1 True 0", build.Load().GetType("User")!.GetMethod("Run")!.Invoke(null, null));
    }

    // A long shared start makes the later words decide.
    private static string[] Texts(int count)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, 24)
            .Select(i => string.Concat(Enumerable.Range(0, count).Select(v => v < i * count / 24 ? 0 : random.Next(2))))];
    }

    private static void Check<TState>(string[] texts)
        where TState : struct, IState<TState>
    {
        var operators = new[] { "LessThan", "LessThanOrEqual", "GreaterThan", "GreaterThanOrEqual" }
            .Select(name => typeof(TState).GetMethod("op_" + name)!.CreateDelegate<Func<TState, TState, bool>>()).ToList();
        foreach (string text in texts)
        {
            TState state = TState.Parse(text.AsSpan(), null);
            Assert.Equal(text, state.ToString());
            Assert.True(TState.TryParse(text.AsSpan(), null, out TState fromSpan) && fromSpan.Equals(state));
            Assert.Equal(new string('0', text.Length), (state ^ state).ToString());
            foreach (string otherText in texts)
            {
                TState other = TState.Parse(otherText, null);
                int order = Math.Sign(string.CompareOrdinal(text, otherText));
                Assert.Equal((order, order), (state.CompareTo(other), state.CompareTo((object)other)));
                Assert.Equal([order < 0, order <= 0, order > 0, order >= 0], operators.Select(holds => holds(state, other)));
            }
        }

        string wrong = texts[0][1..] + "x";
        Assert.False(TState.TryParse(wrong.AsSpan(), null, out _));
        Assert.Throws<FormatException>(() => TState.Parse(wrong.AsSpan(), null));
        CheckStrings<TState>(texts[0], wrong);
        Assert.Equal(1, default(TState).CompareTo(null));
        Assert.Throws<ArgumentException>(() => default(TState).CompareTo("0"));
    }

    // Under the wider constraint, C# would take the overloads for spans even for a string.
    private static void CheckStrings<TState>(string text, string wrong)
        where TState : struct, IParsable<TState>
    {
        Assert.Equal(text, TState.Parse(text, null).ToString());
        Assert.True(TState.TryParse(text, null, out TState state) && state.ToString() == text);
        Assert.False(TState.TryParse(wrong, null, out _) || TState.TryParse(null, null, out _));
        Assert.Throws<FormatException>(() => TState.Parse(wrong, null));
        Assert.Throws<ArgumentNullException>(() => TState.Parse(null!, null));
    }
}
