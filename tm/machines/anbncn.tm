//! title: The language a^n b^n c^n
//! gen: a^n b^n c^n
//! input: aaabbbccc
// The standard language that is not context-free, on one tape. Each pass turns one a, one b and
// one c into capitals, so a word in the language takes about 4n^2 steps.
input: a b c
start: find.a
accept: yes
reject: no

find.a a -> find.b A R
find.a B -> rest   * R
find.a _ -> yes    * S
find.a * -> no     * S

find.b a -> find.b * R
find.b B -> find.b * R
find.b b -> find.c B R
find.b * -> no     * S

find.c b -> find.c * R
find.c C -> find.c * R
find.c c -> back   C L
find.c * -> no     * S

back   A -> find.a * R
back   * -> back   * L

// The a's have run out, so only capitals may be left.
rest   B -> rest   * R
rest   C -> rest   * R
rest   _ -> yes    * S
rest   * -> no     * S
