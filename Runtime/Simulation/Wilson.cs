namespace BnGen.Simulation;

/// <summary>Wilson's score interval for a proportion, which stays sound near 0 and 1.</summary>
internal static class Wilson
{
    public static double Lower(int successes, int trials, double z)
    {
        if (successes == 0)
            return 0;
        double centre = successes + (z * z / 2);
        double spread = z * Math.Sqrt(((double)successes * (trials - successes) / trials) + (z * z / 4));
        return (centre - spread) / (trials + (z * z));
    }

    public static double Upper(int successes, int trials, double z) => 1 - Lower(trials - successes, trials, z);

    /// <summary>The z for which a standard normal variate lies within ±z with this probability, by bisection.</summary>
    public static double Quantile(double confidence)
    {
        if (confidence is not (> 0 and < 1))
            throw new ArgumentOutOfRangeException(
                nameof(confidence), confidence, "A confidence level lies between 0 and 1, such as 0.95.");
        double low = 0, high = 9;
        for (int i = 0; i < 60; i++)
        {
            double middle = (low + high) / 2;
            (low, high) = Within(middle) < confidence ? (middle, high) : (low, middle);
        }

        return low;
    }

    // The series of the normal integral whose terms are all positive.
    private static double Within(double z)
    {
        double sum = 0;
        for (double term = z, k = 3; sum + term != sum; term *= z * z / k, k += 2)
            sum += term;
        return sum * Math.Exp(-z * z / 2) * Math.Sqrt(2 / Math.PI);
    }
}
