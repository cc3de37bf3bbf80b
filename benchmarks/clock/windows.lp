% Each goal is done by the time it is due, and not before it opens.

&clock{ duration }.

:- due(G,D), not &tel{ [0,D] >? done(G) }.
:- opens(G,D), &tel{ [0,D-1] >? done(G) }.
