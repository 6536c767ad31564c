\\ The 2-descent. descend(coefficients of F) prints one line of JSON, in which each structure of
\\ the certificate is the list of its fields.

MINKOWSKI_LIMIT = 100000;
PRIME_LIMIT = 2^32 - 1;
COFACTOR_LIMIT = 2^72;
\\ Larger numbers are slow to factor, and hardly ever within the two limits above.
FACTORING_LIMIT = 2^170;

giveup(reason, details) = error([reason, details]);

\\ [the bad primes, those and as many others as keep the rest of the discriminant in its limit].
badprimes(f) =
{
  my(discriminant = abs(poldisc(f)), bad = [2], simple = []);
  my(factors = factor(discriminant, 2^16), largest = vecmax(concat(factors[, 1], 1)));
  if (largest > FACTORING_LIMIT, giveup("discriminant_factor", [Str(largest), PRIME_LIMIT]));
  if (largest > 2^32, factors = factor(discriminant));
  for (i = 1, #factors~,
    my([p, e] = factors[i, ]);
    if (e > 1, bad = setunion(bad, [p]), p > 2, simple = concat(simple, p)));
  my(T = bad);
  while (vecprod(simple) >= COFACTOR_LIMIT, T = setunion(T, [simple[1]]); simple = simple[^1]);
  if (vecmax(T) > PRIME_LIMIT, giveup("discriminant_factor", [Str(vecmax(T)), PRIME_LIMIT]));
  [bad, T];
}

\\ A short fraction well inside the interval from a to b.
between(a, b) =
{
  my(scale = 2^max(0, 1 - exponent(b - a)));
  round((a + b) / 2 * scale) / scale;
}

\\ [T, places[i][j] of fields[i] above T[j], the result of tunits for each field], with small
\\ primes added to T until short elements give all the T-units.
enoughprimes(fields, T) =
{
  my(known = Map());
  while (1,
    foreach (T, p, if (!mapisdefined(known, p), mapput(known, p, [placesabove(nf, p) | nf <- fields])));
    my(places = vector(#fields, i, [mapget(known, p)[i] | p <- T]));
    my(units = vector(#fields, i, tunits(fields[i], T, concat(places[i]))));
    if (!vecsum([found === 0 | found <- units]), return([T, places, units]));
    T = setunion(T, setminus(primes(2*#T + 1), T)[1 .. 1 + #T \ 3]));
}

\\ The classes that are unramified at each of the places.
unramified(places) = matconcat(matdiagonal(vector(#places, i, Mat([0, 1]~))));

\\ The classes that J(R) has: equal signs at the 2nd and 3rd real roots, the 4th and 5th, and so on.
realimage(roots) =
{
  my(position = vecsort(vecsort(roots, , 1), , 1));
  matrix(#roots, #roots \ 2, i, j, position[i] \ 2 == j);
}

\\ The dimension of the space of T-units whose class at each prime lies in its image there.
\\ images[1] is the real one, and the rows of classes[i] are in the order of globalclass.
selmerdimension(fields, places, classes, images) =
{
  my(start = vector(#fields), conditions = List());
  for (j = 1, #images,
    my(rows = List());
    for (i = 1, #fields,
      my(count = if (j == 1, fields[i].r1, vecsum([classlength(place[1]) | place <- places[i][j - 1]])));
      for (r = 1, count,
        start[i]++;
        listput(rows, concat(vector(#fields, k, if (k == i, classes[i][start[i], ], vector(#classes[k])))))));
    my(local = Mat(Col(rows)));
    listput(conditions, if (#images[j], matker(images[j]~ * Mod(1, 2))~ * local, local)));
  vecsum([#M | M <- classes]) - rankmod2(matconcat(Col(conditions)));
}

descent(F) =
{
  my(c = pollead(F), f = c^(poldegree(F) - 1) * subst(F, 'x, 'x / c), [bad, T] = badprimes(f));
  my(fields = [nfinit([g, bad], 4) | g <- Vec(factor(f)[, 1])], found = vector(#fields));
  my(largest = vecmax(apply(minkowskibound, fields)), places, units);
  if (largest > MINKOWSKI_LIMIT, giveup("minkowski_bound", [Str(largest), MINKOWSKI_LIMIT]));
  for (i = 1, #fields, [T, found[i]] = relations(fields[i], T));
  [T, places, units] = enoughprimes(fields, T);

  my(basis = vector(#fields, i, [cleared(fields[i], a) | a <- units[i][1]]));
  my(roots = concat([real(nf.roots[1 .. nf.r1]) | nf <- fields]), images = [realimage(roots)]);
  my(primedata = vector(#T, j,
    my(p = T[j], above = [list[j] | list <- places], divisors = [], image);
    if (setsearch(bad, p),
      [divisors, image] = localimage(f, p, fields, above),
      image = unramified(concat(above)));
    images = concat(images, [image]);
    my(elements = [divisorimage(divisor, p) | divisor <- divisors]);
    my(k = vecmax(vector(#fields, i,
      leastprecision(fields[i], above[i], concat(basis[i], elements % fields[i].pol)))));
    [p, k, [[d[1], integers(d[2]), integers(d[3]), d[4]] | d <- divisors]]));

  my(fielddata = vector(#fields, i,
    my(nf = fields[i], needed = [entry[2] | entry <- found[i], !setsearch(T, entry[1])]);
    [integers(nf.pol), factorisation(nf.pol),
     vector(#T, j, completions(nf, places[i][j], primedata[j][2])), minkowskibound(nf),
     [integers(cleared(nf, a)) | list <- needed; a <- list], apply(integers, basis[i])]));
  roots = vecsort(roots);
  my(separators = vector(#roots - 1, i, Str(between(roots[i], roots[i + 1]))));
  my(dimension = selmerdimension(fields, places, [entry[2] | entry <- units], images));
  [dimension - (#fields - 1), [primedata, separators, fielddata]];
}

descend(coefficients) =
{
  setrand(1);
  my([key, value] = iferr(["bound", descent(Polrev(coefficients))], problem,
    if (errname(problem) == "e_USER", component(problem, 1)[1], ["error", errname(problem)])));
  print("{\"", key, "\":", if (type(value) == "t_STR", Str("\"", value, "\""), value), "}");
}

