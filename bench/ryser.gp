\\ The exact baseline: Ryser's formula reduced for repeated columns, over integers of a quadratic field.
ryser(U, n, m) =
{
  my(total = 0, binomials = [binomial(c) | c <- m]);
  forvec(z = [[0, c] | c <- m],
    my(sums = U * z~);
    total += (-1)^(vecsum(m) - vecsum(z)) * prod(l = 1, #m, binomials[l][z[l] + 1]) * prod(k = 1, #n, sums[k]^n[k]));
  total;
}

\\ Prints the seconds taken and the permanent.
timed(U, n, m) = my(start = getwalltime(), value = ryser(U, n, m)); print((getwalltime() - start) / 1000.); print(value);
