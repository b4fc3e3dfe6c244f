namespace Bosonic.Exact;

/// <summary>A way to compute the coefficient of a block, with its predicted cost.</summary>
internal sealed record Route(Method Method, Cost Cost, Func<Workers, Coefficient> Run);
