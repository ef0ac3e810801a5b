//! title: Partition, by guessing signs
//! gen: (#1)^n # 1^n
//! input: #1#11#1
// Can some unary numbers, each after a #, be split into two groups with equal sums? The machine
// guesses a sign for each, and keeps the signed sum as the position of its second head. It accepts
// if that head ends where it began, and its output is the signed numbers: +1-11+1.
// A run on N symbols takes at most N + 2 steps, but m numbers have 2^m runs.
choices: all
input: # 1
start: begin
accept: yes

begin #,_ -> plus  *,0 S,S

plus  #,* -> plus  +,* R,S
plus  #,* -> minus -,* R,S
plus  1,* -> plus  *,* R,R
plus  _,0 -> yes   *,* S,S

minus #,* -> plus  +,* R,S
minus #,* -> minus -,* R,S
minus 1,* -> minus *,* R,L
minus _,0 -> yes   *,* S,S
