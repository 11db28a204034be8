@NFA-explicit
%Alphabet-enum a b c
%Initial q0
%Final q1 q2
q0 a q1
q0 a q2
q1 b q1
q1 c q2
