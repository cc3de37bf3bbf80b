% Builds the alternating automata of reified constraints ":- not &del{ ... }."
%
%   clingo grammar.lp constraints.lp --output=reify > reified.lp
%   clingo reified.lp afw.lp -V0 --out-atomf=%s. | head -n 1 > automata.lp
%
% Grounding does all the work. There is one answer set, or none if a constraint
% has another form, a formula is malformed, or the automata are too large.

% Numbering takes quadratic time, so states and transitions together are bounded.
#const max_size = 3000.

#defined theory_atom/3. #defined theory_element/3. #defined theory_element_tuple/2.
#defined theory_function/3. #defined theory_sequence/3. #defined theory_tuple/3.
#defined theory_number/2. #defined theory_string/2.
#defined rule/2. #defined atom_tuple/2. #defined literal_tuple/2.

%%% The constraints

element(A,E) :- theory_atom(A,N,Es), theory_string(N,"del"), theory_element_tuple(Es,E).
root(I)      :- element(_,E), theory_element(E,Is,_), theory_tuple(Is,0,I).
required(-L) :- rule(disjunction(H),normal(B)), not atom_tuple(H,_), literal_tuple(B,L), #count { M : literal_tuple(B,M) } = 1.

refused :- element(A,_), not required(A).
refused :- element(_,E), theory_element(E,_,Condition), literal_tuple(Condition,_).
refused :- element(_,E), theory_element(E,Is,_), theory_tuple(Is,1,_).
refused :- root(I), not normal(I,pos,_).
:- refused.

%%% The syntax tree. Terms are known by their numbers I, J, K.

arity(Is,N)     :- theory_tuple(Is), N = #count { P : theory_tuple(Is,P,_) }.
unary(I,O,J)    :- theory_function(I,N,Is), theory_string(N,O), arity(Is,1), theory_tuple(Is,0,J).
binary(I,O,J,K) :- theory_function(I,N,Is), theory_string(N,O), arity(Is,2), theory_tuple(Is,0,J), theory_tuple(Is,1,K).
constant(I,C)   :- unary(I,"&",J), theory_string(J,C).

path_operator("?"; "*"; "+"; ";;"; "^").
operator(O) :- path_operator(O).
operator("&"; "~"; "|"; "->"; ".>?"; ".>*").

plain_path(I) :- theory_function(I,N,_), theory_string(N,O), path_operator(O).
plain_path(I) :- constant(I,("t"; "true")).

is_formula(I)    :- root(I).
is_formula(J)    :- is_formula(I), unary(I,"~",J).
is_formula(J; K) :- is_formula(I), binary(I,("&"; "|"; "->"),J,K).
is_formula(K)    :- is_formula(I), binary(I,(".>?"; ".>*"),_,K).
is_formula(J)    :- is_path(I), unary(I,"?",J).
is_formula(I)    :- is_path(I), not plain_path(I).
is_path(J)       :- is_formula(I), binary(I,(".>?"; ".>*"),J,_).
is_path(J)       :- is_path(I), unary(I,"*",J).
is_path(J)       :- is_path(I), binary(I,"^",J,_).
is_path(J; K)    :- is_path(I), binary(I,("+"; ";;"),J,K).

is_atom(I) :- is_formula(I), theory_string(I,_).
is_atom(I) :- is_formula(I), theory_function(I,N,_), theory_string(N,O), not operator(O).

%%% Names of atoms. ASP cannot join strings, so f(x,1) is ("f",("x",(1,()))).

arguments(I,O,Is)  :- theory_function(I,N,Is), theory_string(N,O).
arguments(I,"",Is) :- theory_sequence(I,tuple,Is).
named(I) :- is_atom(I).
named(J) :- named(I), arguments(I,_,Is), theory_tuple(Is,_,J).

name(I,X)         :- named(I), theory_string(I,X).
name(I,X)         :- named(I), theory_number(I,X).
name(I,(O,Xs))    :- named(I), arguments(I,O,Is), rest(Is,0,Xs).
rest(Is,N,())     :- arity(Is,N).
rest(Is,P,(X,Xs)) :- rest(Is,P+1,Xs), theory_tuple(Is,P,J), name(J,X).

last(L+1) :- L = #max { 0; I : is_atom(I) }.
prop(L,"last")      :- last(L).
prop(I,X)           :- is_atom(I), name(I,X), X != "last".
prop(I,("last",())) :- is_atom(I), name(I,"last").

%%% Negation normal form: normal(I,pos,F) of term I, and normal(I,neg,F) of its negation.

opposite(pos,neg; neg,pos).

normal(I,pos,p(I); I,neg,neg(p(I)))              :- is_atom(I).
normal(I,pos,top; I,neg,bot)                     :- constant(I,"true").
normal(I,pos,bot; I,neg,top)                     :- constant(I,"false").
normal(I,pos,box(stp,bot); I,neg,dia(stp,top))   :- constant(I,"final").
normal(I,S,F) :- unary(I,"~",J), normal(J,R,F), opposite(R,S).

% joins(I,S,Junctor,R): under the sign S, the left operand gets the sign R.
joins(I,pos,and,pos; I,neg,or,neg) :- binary(I,"&",_,_).
joins(I,pos,or,pos; I,neg,and,neg) :- binary(I,"|",_,_).
joins(I,pos,or,neg; I,neg,and,pos) :- binary(I,"->",_,_).
normal(I,S,and(F,G)) :- joins(I,S,and,R), binary(I,_,J,K), normal(J,R,F), normal(K,S,G).
normal(I,S,or(F,G))  :- joins(I,S,or,R), binary(I,_,J,K), normal(J,R,F), normal(K,S,G).

normal(I,S,dia(P,F)) :- binary(I,O,J,K), (O,S) = (".>?",pos; ".>*",neg), path(J,P), normal(K,S,F).
normal(I,S,box(P,F)) :- binary(I,O,J,K), (O,S) = (".>*",pos; ".>?",neg), path(J,P), normal(K,S,F).

path(I,stp)              :- constant(I,("t"; "true")).
path(I,test(F))          :- unary(I,"?",J), normal(J,pos,F).
path(I,str(P))           :- unary(I,"*",J), path(J,P).
path(I,alt(P,Q))         :- binary(I,"+",J,K), path(J,P), path(K,Q).
path(I,seq(P,Q))         :- binary(I,";;",J,K), path(J,P), path(K,Q).
path(I,rep(P,N))         :- binary(I,"^",J,K), path(J,P), theory_number(K,N), N >= 0.
path(I,seq(test(F),stp)) :- is_path(I), not plain_path(I), normal(I,pos,F).

negation(F,G) :- normal(I,pos,F), normal(I,neg,G).

%%% Transitions
%
% A goal is a formula, or walk(M,P,Stayed,Moved): follow the path P under the
% modality M, and then meet the goal Stayed if no step was taken, and the
% formula Moved otherwise. A round of a star that takes no step reaches nothing
% new, so it fails in a diamond and succeeds in a box. That ends the unfolding.

means(G,walk(dia,P,F,F)) :- goal(G), G = dia(P,F).
means(G,walk(box,P,F,F)) :- goal(G), G = box(P,F).

means(G,and(F,S)) :- goal(G), G = walk(dia,test(F),S,_).
means(G,or(N,S))  :- goal(G), G = walk(box,test(F),S,_), negation(F,N).

means(G,or(walk(dia,P,S,F),walk(dia,Q,S,F)))  :- goal(G), G = walk(dia,alt(P,Q),S,F).
means(G,and(walk(box,P,S,F),walk(box,Q,S,F))) :- goal(G), G = walk(box,alt(P,Q),S,F).

means(G,walk(dia,P,walk(dia,Q,S,F),dia(Q,F))) :- goal(G), G = walk(dia,seq(P,Q),S,F).
means(G,walk(box,P,walk(box,Q,S,F),box(Q,F))) :- goal(G), G = walk(box,seq(P,Q),S,F).

means(G,or(S,walk(dia,P,bot,dia(str(P),F))))  :- goal(G), G = walk(dia,str(P),S,F).
means(G,and(S,walk(box,P,top,box(str(P),F)))) :- goal(G), G = walk(box,str(P),S,F).

means(G,S)                             :- goal(G), G = walk(_,rep(_,0),S,_).
means(G,walk(M,P,S,F))                 :- goal(G), G = walk(M,rep(P,1),S,F).
means(G,walk(M,seq(P,rep(P,N-1)),S,F)) :- goal(G), G = walk(M,rep(P,N),S,F), N > 1.

goal(F)    :- reached(F).
goal(H)    :- means(_,H).
goal(G; H) :- goal(and(G,H)).
goal(G; H) :- goal(or(G,H)).

% way(G,W): W is a disjunct of the goal. It is a sorted list (Key,Demand,Rest) in
% which a proposition is in or out, and a state is next.
way(top,())                   :- goal(top).
way(p(I),(I,in,()))           :- goal(p(I)).
way(neg(p(I)),(I,out,()))     :- goal(neg(p(I))).
way(G,(L,out,(F,next,())))    :- goal(G), G = walk(_,stp,_,F), F != top, F != bot, last(L).
way(G,(L,out,()))             :- goal(G), G = walk(_,stp,_,top), last(L).
way(G,(L,in,()))              :- goal(G), G = walk(box,stp,_,_), last(L).
way(G,W)                      :- includes(G,H), way(H,W).
way(G,W)                      :- pair(G,U,V), merged(U,V,W).

includes(G,H)                  :- means(G,H).
includes(or(G,H),G; or(G,H),H) :- goal(or(G,H)).
conjunction(and(G,H),G,H)      :- goal(and(G,H)).
pair(C,U,V)                    :- conjunction(C,G,H), way(G,U), way(H,V).

% Lists that want a proposition both in and out have no merger.
merging(U,V) :- pair(_,U,V).
merging(U,V) :- takes(_,_,_,_,U,V).
takes((K,D,U),(K,D,V),K,D,U,V)       :- merging((K,D,U),(K,D,V)).
takes((K,D,U),(L,E,V),K,D,U,(L,E,V)) :- merging((K,D,U),(L,E,V)), K < L.
takes((K,D,U),(L,E,V),L,E,(K,D,U),V) :- merging((K,D,U),(L,E,V)), K > L.
merged((),V,V)      :- merging((),V).
merged(U,(),U)      :- merging(U,()).
merged(X,Y,(K,D,W)) :- takes(X,Y,K,D,U,V), merged(U,V,W).

reached(F)      :- root(I), normal(I,pos,F).
reached(F)      :- suffix(_,(F,next,_)).
transition(F,W) :- reached(F), way(F,W).
suffix(W,W)     :- transition(_,W).
suffix(W,Rest)  :- suffix(W,(_,_,Rest)).

%%% The facts

too_large :- #count { F : reached(F); F,W : transition(F,W) } > max_size.
:- too_large.

state(Q,F)       :- reached(F), not too_large, Q = #count { G : reached(G), G < F }.
numbered(Q,C,W)  :- state(Q,F), transition(F,W), C = #count { V : transition(F,V), V < W }.
initial_state(Q) :- root(I), normal(I,pos,F), state(Q,F).

delta(Q,C)     :- numbered(Q,C,_).
delta(Q,C,R)   :- numbered(Q,C,W), suffix(W,(F,next,_)), state(R,F).
delta(Q,C,D,P) :- numbered(Q,C,W), suffix(W,(P,D,_)), D != next.

format_version(1).

#show format_version/1. #show prop/2. #show state/2. #show initial_state/1.
#show delta/2. #show delta/3. #show delta/4.
