@NFA-explicit
%Alphabet-enum a "b c" e
%Initial q0 | \
 q1
%Final !q0 & (true | q2) # c
%Epsilon e
q0 a q1
q1 "b c" q2
q2 e q0
