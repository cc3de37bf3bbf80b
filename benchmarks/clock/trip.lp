% A courier drives from the depot, place 0, to each of some places, one road a step.
% Times are known to a thousandth of a minute, and are rounded to 1/unit minutes.

#const places = 9.
#const unit = 1.

place(0..places).

% Each place has roads to the two nearest on either side of a ring. A road takes 15 to 65 minutes.
link(X,Y) :- place(X), Y = (X + (1;2)) \ (places + 1).
road(X,Y,((15000 + (X * 37193 + Y * Y * 8779) \ 50000) * unit + 500) / 1000) :- link(X,Y).
road(Y,X,D) :- road(X,Y,D).

% Every third place opens late, and every fourth closes early.
goal(1..places).
opens(G,(G \ 5) * 35 * unit) :- goal(G), G \ 3 = 0.
due(G,(220 + 9 * G) * unit) :- goal(G), G \ 4 = 0.
due(G,50 * places * unit) :- goal(G), G \ 4 != 0.

at(0,0).
{ drive(X,Y,T) : road(X,Y,_), at(X,T-1) } = 1 :- T = 1..horizon.
at(Y,T) :- drive(_,Y,T).
duration(D,T) :- drive(X,Y,T), road(X,Y,D).
done(G,T) :- goal(G), at(G,T).

#minimize{ D,T : duration(D,T) }.
#show drive/3.
